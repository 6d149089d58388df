"""The forms that give a field as named parts: XML and JSON."""
