"""Reads a profile from its TOML file, and refuses a mistake before any record is touched."""

from .loading import BUILT_IN, load_profile

__all__ = ["BUILT_IN", "load_profile"]
