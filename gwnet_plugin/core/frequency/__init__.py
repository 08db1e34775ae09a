"""How often to sample each well, the calendar of its visits, and the back-test of both."""
