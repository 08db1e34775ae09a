"""Functions and a command line for the jobs, on GIS files and without QGIS."""
