"""What the algorithms with a transport model share on the QGIS side."""
