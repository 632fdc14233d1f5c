"""The public solver functions. Each converts its graph once, calls the extension, and wraps the result."""
