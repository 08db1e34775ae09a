"""The methods as Python functions, for use without QGIS. They are reached as `gwnet.NAME`."""
