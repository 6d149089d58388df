"""Titles, names, subjects and series."""
