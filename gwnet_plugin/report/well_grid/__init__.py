"""The reports of grids that are laid out before there are data."""
