"""A delineation in words, tables and figures."""
