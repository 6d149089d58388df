"""The public names, which every later release keeps."""

import datetime
from importlib import import_module

import pymarc
import pytest

from marcal.mappings import convert_record
from marcal.mappings.engine.pymarc_bridge import to_pymarc
from marcal.pipelines import MarcalError, migrate
from support.records import RUN_DATE, record
from support.runs import SAMPLE, marc_bytes

PUBLIC = {
    "marcal.mappings": {"ConvertedRecord", "FieldChange", "Note", "convert_record"},
    "marcal.pipelines": {"MarcalError", "Migration", "migrate"},
    "marcal.transforms": {"ConvertToMarc21", "LegacyRecord", "ReadFromLegacy", "WriteToMarc"},
}


@pytest.mark.parametrize("package", PUBLIC)
def test_the_names(package):
    module = import_module(package)
    assert {getattr(module, name).__name__ for name in module.__all__} == PUBLIC[package]


def test_one_record_is_converted_and_left_as_it_was():
    given = to_pymarc(record(r"=503  \\$aAntes: Otro."))
    before = given.as_marc()
    result = convert_record(given, date=datetime.date(2001, 2, 3))
    assert given.as_marc() == before
    assert (result.record["500"]["a"], result.record["005"].data[:8]) == ("Antes: Otro.", "20010203")
    assert (r"=503  \\$aAntes: Otro.", r"=500  \\$aAntes: Otro.") in [
        (c.before, c.after) for c in result.changes
    ]


def test_a_rejected_record_says_why():
    result = convert_record(pymarc.Record())
    assert (result.record, result.status, result.findings[-1].code) == (None, "rejected", "title.missing")


@pytest.mark.parametrize("wrong", [{"dialect": "marcl"}, {"language": "es"}, {"profile": "rnpb"}])
def test_a_wrong_argument_is_refused(tmp_path, wrong):
    with pytest.raises(MarcalError):
        convert_record(to_pymarc(record()), **wrong)
    with pytest.raises(MarcalError):
        migrate(SAMPLE, tmp_path / "run", **wrong)


def test_migrate_gives_the_commands_bytes_and_prints_nothing(sample_run, tmp_path, capsys):
    done = migrate([SAMPLE], tmp_path / "run", date=RUN_DATE)
    assert (done.rejected, marc_bytes(tmp_path / "run")) == (1, marc_bytes(sample_run))
    assert capsys.readouterr().out == ""
