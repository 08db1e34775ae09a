"""Network augmentation by maximal covering (Hudak and Loaiciga 1992)."""

# The dialogs need these, also where SciPy is missing.
MOST_WELLS = 500
USUAL_GOAL = 67.0
