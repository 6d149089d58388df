"""What any field may need: clean text, a defined tag, indicators and subfield codes."""
