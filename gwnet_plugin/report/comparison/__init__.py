"""Compared networks in words, tables and figures."""
