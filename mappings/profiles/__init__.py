"""A library's choices: the Profile, the built-in ones, and their loading from TOML."""
