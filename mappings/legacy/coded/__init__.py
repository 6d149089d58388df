"""The leader, the control fields, and the numbers and codes of 0XX."""
