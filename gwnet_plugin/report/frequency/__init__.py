"""A sampling schedule in words, tables and figures."""
