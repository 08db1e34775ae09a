"""Integer programs, and the solvers that prove them."""
