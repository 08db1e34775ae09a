"""Flow and transport in plan, by finite volumes: single runs, calibration and ensembles."""
