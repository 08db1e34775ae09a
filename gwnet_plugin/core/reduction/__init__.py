"""Which wells can be retired, in what order, and at what loss to the map."""
