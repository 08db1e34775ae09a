"""The inputs of the grids that are laid out before there are data."""
