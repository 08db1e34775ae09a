"""The solver core: arrays and dataclasses in and out, with no QGIS and no files."""
