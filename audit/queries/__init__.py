"""What can be asked of a finished run: a module for each question."""
