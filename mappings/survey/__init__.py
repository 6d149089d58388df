"""Decides how a source was catalogued, from a sample."""
