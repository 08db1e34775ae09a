"""Layers of water levels."""
