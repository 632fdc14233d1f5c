"""Reads graph files and saved trees.

A graph file goes one way: `source` (bytes), `text` (UTF-8), `formats` (one reader, which gives a `Listing` of
rows), the table model (each edge once), `read_graph`. Edge lists have their `layout` worked out first, and
`table` reads the rows of every format that has columns.
"""
