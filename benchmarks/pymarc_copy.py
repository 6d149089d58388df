"""The peer: read each record with pymarc and write it again. It converts and audits nothing."""

import sys

import pymarc

with open(sys.argv[1], "rb") as source, open(sys.argv[2], "wb") as target:
    for record in pymarc.MARCReader(source, hide_utf8_warnings=True):
        if record is not None:
            target.write(record.as_marc())
