"""Ensembles of plumes: Monte Carlo realizations, and their statistics."""
