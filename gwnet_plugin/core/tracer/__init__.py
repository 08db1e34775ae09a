"""Tracer tests: where and from when to sample, after Cleveland and Yeh (1991)."""
