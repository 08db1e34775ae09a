"""Networks of wells scored side by side on one ensemble."""
