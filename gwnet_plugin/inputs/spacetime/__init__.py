"""The inputs of the jobs that sample an ensemble in space and time."""
