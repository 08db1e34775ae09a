"""Lab tables and model output, read without QGIS."""
