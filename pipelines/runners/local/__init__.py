"""The DirectRunner, and its worker processes on this machine."""
