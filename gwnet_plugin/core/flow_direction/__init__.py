"""The direction and gradient of flow, from water levels at wells."""
