"""The report of a tracer test."""
