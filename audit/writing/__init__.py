"""Writes a run's tables and parts."""
