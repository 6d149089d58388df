"""The exit codes of every command."""

OK = 0
FAILED = 1
WRONG_USAGE = 2
SOME_REJECTED = 3
