"""Equally likely plumes that honour the wells."""
