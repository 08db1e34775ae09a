"""Wells that settle where a plume ends."""
