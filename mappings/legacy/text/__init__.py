"""The text of any field: its characters, and the marks that cards and typewriters left in it."""
