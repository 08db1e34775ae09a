"""QGIS layers to and from arrays, and what all algorithms share on the QGIS side."""
