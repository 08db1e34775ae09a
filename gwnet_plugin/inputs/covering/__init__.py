"""The inputs of maximal covering."""
