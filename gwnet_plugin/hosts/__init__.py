"""The two ways to run a job: in QGIS, and from Python or the command line."""
