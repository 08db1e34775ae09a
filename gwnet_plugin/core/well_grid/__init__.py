"""Grids of wells from an aquifer's statistics alone. Axis 1 is along the flow, 2 across, 3 down."""
