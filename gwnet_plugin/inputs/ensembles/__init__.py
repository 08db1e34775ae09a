"""The inputs of an ensemble, whether it is simulated or imported."""
