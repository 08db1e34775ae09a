"""The wells that may be retired: one survey of them, or their whole record."""
