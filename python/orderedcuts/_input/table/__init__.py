"""The one model of a table of edges, for files and for data frames alike.

`columns` decides which columns are the ends and the weight, `rows` what mirrored and repeated rows mean, and
`labels` whether labels that look alike are one node. Each tells what it has assumed to a `Report`.
"""
