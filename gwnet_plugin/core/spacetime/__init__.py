"""Where and when to sample, from an ensemble: Herrera, Guarnaccia and Pinder."""

# The dialog needs this, also where SciPy is missing.
MOST_SAMPLES = 2000
