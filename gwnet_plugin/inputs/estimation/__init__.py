"""What a plume is estimated from: the wells, and what else is known of the site."""
