"""Simulations and calibrations in words, tables and figures."""
