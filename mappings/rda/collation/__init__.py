"""The physical description (300), and the pages that a bibliography note (504) cites."""
