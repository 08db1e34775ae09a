"""An estimated plume in words, tables and figures."""
