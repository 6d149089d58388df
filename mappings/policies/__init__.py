"""Rules that a profile turns on: the policies of a network, and a library's own."""

from ..rule import Rule

RULES: tuple[Rule, ...] = ()
