"""A reduced network in words, tables and figures."""
