"""Place, publisher, printer and dates."""
