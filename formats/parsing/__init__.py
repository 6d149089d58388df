"""What the reader of every form shares: spans of bytes, and the assembly of a sound record."""
