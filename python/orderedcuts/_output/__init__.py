"""From plain arrays to a file, a picture or another library's graph."""
