"""The one table and the one report of a review."""
