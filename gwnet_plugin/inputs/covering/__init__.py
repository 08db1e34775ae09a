"""What the covering algorithms share on the QGIS side."""
