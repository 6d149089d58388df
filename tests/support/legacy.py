"""Converts with the format changes alone, so that their tests do not depend on RDA's wording."""

from marcal.formats.text.notation import to_lines
from marcal.mappings import rda
from marcal.mappings.profiles.profile import Profile

from .records import convert, record


def format_only(**settings):
    return Profile(disabled=frozenset(rule.id for rule in rda.RULES), **settings)


def reformat(*lines, profile=None, **options):
    return convert(*lines, profile=profile or format_only(), **options)


def changed(*lines, **options):
    """The lines that a conversion wrote, stamps aside."""
    given = to_lines(record(*lines, without=options.get("without", ())))
    return [
        line for line in reformat(*lines, **options).lines() if line not in given and line[1:4] not in STAMPS
    ]


STAMPS = ("005", "884")


def coded(tag, *edits):
    """The usual leader or 008 with codes put in, as in coded("008", "06 c1976"). `#` is a blank."""
    line = next(line for line in to_lines(record()) if line[1:4] == tag)
    for edit in edits:
        at, codes = 6 + int(edit[:2]), edit[3:].replace("#", "\\")
        line = line[:at] + codes + line[at + len(codes) :]
    return line
