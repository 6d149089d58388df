"""The cataloguing guide of Colombia's public libraries (RNBP)."""
