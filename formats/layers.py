"""The values that each layer of a source can take. Light, so that `--help` can list them."""

FORMS = ("iso2709", "isis", "marcxml", "mrk", "json", "aleph")
CONTAINERS = ("none", "simh", "e11", "tpc", "aws")
LABELS = ("none", "ansi", "ibm")
BLOCKINGS = ("none", "lc-1977", "lc-pre-1977", "ansi-d", "ansi-s", "fixed", "vb", "vbs", "rdw")

# Other names by which people know a value.
SYNONYMS = {
    "form": {"marc": "iso2709", "mrc": "iso2709", "xml": "marcxml"},
    "container": {"het": "aws", "flat": "none"},
    "labels": {},
    "blocking": {"f": "fixed", "fb": "fixed", "v": "vb", "vs": "vbs", "u": "none", "d": "ansi-d", "s": "ansi-s"},
}
