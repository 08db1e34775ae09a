"""A detection network in words, tables and figures."""
