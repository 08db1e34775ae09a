"""The colours that the map layers and the report share. They hold up in colour blindness."""

INK = "#1b2a38"
NEW_WELL = "#ffd21f"
SENTINEL_WELL = "#c2308f"
BACKGROUND_WELL = "#5fd4e8"
EXISTING_WELL = "#ffffff"
SUPPLY_WELL = "#0b5cad"
RETIRED_WELL = "#e8833a"
EXCLUDED = "#6b7480"
ACCENT = "#0b5cad"

COVER = ("#eef1f3", "#7fb2dc", "#3fae8c", "#e8833a")
"""Clean, covered by existing wells, newly covered, uncovered: the order of `Cover`."""

CONCENTRATION = ("#fff3d1", "#fdc876", "#f58a4b", "#cf3f4a", "#6e1350")
UNCERTAINTY = ("#f4f7fa", "#c6d7e8", "#8ea9cf", "#5f6fae", "#3b2c72")
DIFFERENCE = ("#0b5cad", "#8fbbe0", "#f7f7f5", "#f5ae7c", "#b5381b")
"""Ramps, from low to high."""

SERIES = ("#0b5cad", "#e8833a", "#3fae8c", "#a03a8c")
