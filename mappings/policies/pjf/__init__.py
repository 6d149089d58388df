"""The cataloguing policies of Mexico's federal judiciary (PJF)."""
