"""The one covariance model, its fitting, and kriging."""
