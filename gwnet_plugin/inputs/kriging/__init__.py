"""The inputs of every method that has a covariance model."""
