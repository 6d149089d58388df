"""The rules that run last, after RDA, a profile's own rules and a cataloguer's corrections."""
