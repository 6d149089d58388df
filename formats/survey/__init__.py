"""Decides what a file is, from a sample."""
