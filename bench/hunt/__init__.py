"""A search for graphs on which the library's calls scan many arcs for each edge."""
