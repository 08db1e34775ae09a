"""The finding, the tables and the report of a plume's stability."""
