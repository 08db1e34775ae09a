"""Where and when to sample, from an ensemble: Herrera, Guarnaccia and Pinder."""
