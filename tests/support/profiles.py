"""Profiles written inline, and records catalogued in a given language."""

from marcal.mappings.profiles.loading import load_profile


def own_profile(folder, text):
    path = folder / "biblioteca.toml"
    path.write_text(text, encoding="utf-8")
    return load_profile(str(path))


def catalogued_in(language):
    return rf"=040  \\$aBN$b{language}$cBN"


def leader(kind):
    """The line of a leader with this type of record and, if given, bibliographic level."""
    return rf"=LDR  00000n{kind.ljust(2, 'm')}\a2200000\a\4500"


def fixed_data(at, value):
    """The line of a book's 008 with this value from this position."""
    data = "771205s1977    mx            000 0 spa d"
    return "=008  " + (data[:at] + value + data[at + len(value) :]).replace(" ", "\\")
