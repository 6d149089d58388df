"""Spreadsheets, as xlsx or CSV."""
