"""Everything behind the Processing algorithms."""
