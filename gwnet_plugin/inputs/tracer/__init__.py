"""The inputs of a tracer test."""
