"""Laboratory results at wells, and what may make them mislead."""
