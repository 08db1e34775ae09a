"""The review of a network: one decision for each well, and the gaps to fill."""
