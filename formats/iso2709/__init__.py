"""ISO 2709 and its CDS/ISIS variant: finding records in a stream, and fields in a record."""
