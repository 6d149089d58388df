"""The run folder: its Parquet tables, and what writes and reads them."""
