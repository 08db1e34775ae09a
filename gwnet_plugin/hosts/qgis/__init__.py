"""Processing algorithms for the jobs: QGIS's layers in and out, styles, the menu."""
