"""The values that each layer of a source can take. Light, so that `--help` can list them."""

FORMS = ("iso2709", "isis", "marcxml", "mrk", "json", "aleph")
CONTAINERS = ("none", "simh", "e11", "tpc", "aws", "het")
LABELS = ("none", "ansi", "ibm")
BLOCKINGS = ("none", "lc-1977", "lc-pre-1977", "ansi-d", "ansi-s", "fixed", "vb", "vbs", "rdw", "undefined")

# Other names by which people know a value.
SYNONYMS: dict[str, dict[str, str]] = {
    "form": {"marc": "iso2709", "mrc": "iso2709", "xml": "marcxml"},
    "container": {"flat": "none"},
    "labels": {},
    "blocking": {
        "f": "fixed",
        "fb": "fixed",
        "v": "vb",
        "vs": "vbs",
        "u": "undefined",
        "d": "ansi-d",
        "s": "ansi-s",
    },
}
