"""Network augmentation by maximal covering (Hudak and Loaiciga 1992)."""
