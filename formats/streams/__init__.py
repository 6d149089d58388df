"""Bytes as streams, in bounded memory: compression, archives and windows."""
