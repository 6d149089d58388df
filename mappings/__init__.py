"""The crosswalk: rules, profiles and validation."""

from .api import ConvertedRecord, FieldChange, Note, convert_record

__all__ = ["ConvertedRecord", "FieldChange", "Note", "convert_record"]
