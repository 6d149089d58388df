"""The forms that have a field to a line: their framing, and one reader driven by a table of layouts."""
