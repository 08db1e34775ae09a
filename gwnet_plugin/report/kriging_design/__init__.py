"""A kriging design in words, tables and figures."""
