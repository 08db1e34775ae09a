"""A network reduced on its record of samples, as words, tables and a page."""
