"""What the algorithms that read an ensemble share on the QGIS side."""
