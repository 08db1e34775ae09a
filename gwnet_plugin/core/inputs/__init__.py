"""The rules for a user's inputs, once they are arrays and numbers. `gis` and `api` share them."""
