"""The words, tables and figures of the covering algorithms."""
