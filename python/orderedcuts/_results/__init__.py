"""The answers that the solvers return, and the questions that can be asked of them."""
