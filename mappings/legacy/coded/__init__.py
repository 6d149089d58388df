"""The leader, the control fields, and the codes for language, place and period."""
