"""The direction of flow in words, tables and figures."""
