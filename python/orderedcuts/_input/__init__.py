"""From anything that a user has to a `Graph`: arrays, other libraries' graphs, tables and files."""
