"""A library's copies: found in a field or a sheet, read part by part, and written as items."""
