"""Proves a run from its folder alone."""
