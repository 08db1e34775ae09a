"""Simulations, calibrations and ensembles in words, tables and figures."""
