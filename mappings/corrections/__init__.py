"""A cataloguer's corrections: read from a review sheet, and applied to their records."""
