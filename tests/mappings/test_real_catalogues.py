"""What holds for every record of the sample, and of the real files that may lie beside the checkout."""

import re
from functools import cache
from itertools import groupby

import pytest

from marcal.formats.messages.findings import status_of
from marcal.formats.reading import read_source
from marcal.formats.record import Change, fields_by_tag
from marcal.formats.source import Ledger
from marcal.formats.text.notation import from_line
from marcal.mappings.draft import is_described_in_rda
from marcal.mappings.engine.catalogue import RULES
from marcal.mappings.engine.converter import Conversion, Converter
from marcal.mappings.legacy.punctuation import folded
from marcal.mappings.profiles.loading import load_profile
from marcal.mappings.survey.decisions import survey
from marcal.mappings.validation import is_error, validate
from support.outside import ROOT, shared
from support.records import RUN_DATE, record
from support.sources import Files

SAMPLE = "the sample"
CORPUS = (
    *("already-rda.mrc", "bibun-spanish.xml", "bne-rda.xml", "mixed-encodings.mrc", "oclc-1970s.xml"),
    *("public-library.mrc", "thomas-mann.xml", "uva-marc8.mrc"),
    *("isis/abcd.iso", "isis/catalis.iso", "isis/espabiblio.mrc"),
)
RUNS = [
    *((SAMPLE, profile) for profile in ("default", "rnbp", "pjf")),
    *((name, "default") for name in CORPUS),
    ("bibun-spanish.xml", "rnbp"),
]
TOKEN = re.compile(r"\d+|[^\W\d_]+")
TABLE_WORDS = {
    word
    for path in (ROOT / "mappings/tables").rglob("*.toml")
    for word in TOKEN.findall(folded(re.sub(r"(?m)^#.*", "", path.read_text(encoding="utf-8"))))
    if word.isalpha()
}
# Words that a rule writes as a sign, a figure or another letter.
REWRITTEN = {
    "cleanup.character-references": "quot|apos|amp|[lg]t",
    "cleanup.double-encoding": r"\w*a",
    "link.880": r"\d{3}",
    "rda.collation": "[ivxl]+",
    "rda.imprint": "ca|cop|[cp]+",
    "rda.life-dates": "[bdmn]",
    "rda.relators": "joint",
    "rnbp.edition": r"\d\d?",
    "subfield.binding": "dpa",
    "subfield.slipped-indicator": "a",
}
# All that a rule which declares a loss may lose, besides words of the tables.
DROPPED = {"heading.et-al": "et|al", "leader.from-fields": r"\d+|[a-z]{3}", "stamp.005": r"\d+"}


def converted(records, profile):
    profile = load_profile(profile)
    return Converter(profile, survey(records[:500], profile), RUN_DATE).convert_all(
        records, [()] * len(records)
    )[0]


@cache
def records_of(name):
    path = ROOT / "data-samples/catalogue.mrc" if name == SAMPLE else shared(f"corpus/{name}")
    files = Files(path.read_bytes())
    return [reading.record for reading in read_source(files.survey()[0], files, Ledger()) if reading.record]


@cache
def conversions(name, profile):
    return [conversion for conversion in converted(records_of(name), profile) if conversion.record]


def words(fields):
    return set(in_order(fields))


def in_order(fields):
    """Of a field of coded positions, only the years."""
    texts = (
        " ".join(re.findall(r"[12]\d{3}", f"{field.data[7:11]} {field.data[11:15]}"))
        if field.tag in ("LDR", "006", "007", "008")
        else re.sub("\x1f.", " ", field.data)
        for field in fields
        if field
    )
    return TOKEN.findall(folded(" ".join(texts)))


def losses(conversion):
    """Each word that a rule neither kept, regrouped, replaced by way of a table nor declared that it drops."""
    for rule, group in groupby(conversion.changes, lambda change: change.rule):
        changes = list(group)
        before, after = words(each.before for each in changes), words(each.after for each in changes)
        declares = RULES[rule].drops is not None
        allowed = f"{REWRITTEN.get(rule, '')}|{DROPPED.get(rule, '') * declares}"
        for word in before - after:
            if re.fullmatch(allowed, word) or (word in TABLE_WORDS and (declares or after - before)):
                continue
            run_together = "".join(in_order(each.after for each in changes))
            if word not in run_together and word not in words(conversion.record.fields):
                yield rule, word


@pytest.mark.parametrize(("name", "profile"), RUNS)
def test_nothing_vanishes_unannounced(name, profile):
    assert conversions(name, profile)
    assert [loss for conversion in conversions(name, profile) for loss in losses(conversion)] == []


@pytest.mark.parametrize(
    ("before", "after", "lost"),
    [
        (r"=650  \7$aAmparo$2lemb", r"=650  \4$aAmparo", "lemb"),
        (r"=740  02$aCantos$h[microforma]", r"=740  02$aCantos", "microforma"),
        (r"=008  771205s19891969mx", r"=008  771205t19891989mx", "1969"),
    ],
)
def test_a_loss_would_be_seen(before, after, lost):
    change = Change("subject.source", before[1:4], from_line(before), from_line(after))
    assert list(losses(Conversion(record(after), [change], [], "spa"))) == [("subject.source", lost)]


@pytest.mark.parametrize(("name", "profile"), RUNS)
def test_a_second_pass_changes_nothing(name, profile):
    again = converted([conversion.record for conversion in conversions(name, profile)], profile)
    assert [change for conversion in again for change in conversion.changes] == []


def test_valid_rda_records_are_left_alone():
    sound = [
        each for each in records_of("already-rda.mrc") if is_described_in_rda(fields_by_tag(each.fields))
    ]
    sound = [each for each in sound if not validate(each) and each.first("001")]
    assert len(sound) > 400
    assert {change.rule for each in converted(sound, "default") for change in each.changes} <= {
        *("cleanup.control-characters", "cleanup.subfields", "cleanup.blanks", "stamp.005", "stamp.884")
    }


@pytest.mark.parametrize("name", ["bibun-spanish.xml", "public-library.mrc"])
def test_few_records_are_for_review_and_nearly_all_are_valid(name):
    findings = [conversion.findings for conversion in conversions(name, "default")]
    assert sum(status_of(each) == "review" for each in findings) <= 0.05 * len(findings)
    assert sum(any(map(is_error, each)) for each in findings) <= 0.03 * len(findings)
