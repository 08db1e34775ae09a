"""What the algorithms with a covariance model share on the QGIS side."""
