"""Reads graph files and saved trees.

A graph file goes one way: `source` (bytes), `text` (UTF-8), one format's reader (a `listing` of rows),
`mirrors` (each edge once), `read_graph`. Edge lists have their `layout` worked out first, and `table` reads
the rows of every format that has columns.
"""
