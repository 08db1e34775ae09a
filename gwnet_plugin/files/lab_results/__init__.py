"""Laboratory results, read from tables as they are really saved."""
