"""Ensembles as CF NetCDF files."""
