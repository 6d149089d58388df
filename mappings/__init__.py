"""The crosswalk: rules, profiles and validation."""
