"""The commands, the Beam graph and runner set-up."""
