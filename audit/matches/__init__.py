"""A matches folder: its tables, and what reads them."""
