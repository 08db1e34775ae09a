"""The inputs of adding wells by kriging variance."""
