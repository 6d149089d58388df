"""CDS/ISIS bases as they lie on disk: a master file, read through its cross-reference file."""
