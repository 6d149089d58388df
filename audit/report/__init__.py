"""report.html: one offline page in Spanish and English, with no script, whose size does not grow with the run."""

import json
from importlib.resources import files
from itertools import islice

from ...formats.toml_tables import read_table
from .. import names
from ..run import Run
from ..writing.tally import Tally
from . import charts
from .examples import marked_pair

_SOURCES_DESCRIBED, _SOURCE_FINDINGS_SHOWN, _DUPLICATES_SHOWN = 25, 20, 12
_FILES = files(__package__)


def render_report(run: Run, tally: Tally) -> str:
    import jinja2  # slow to import, and no worker needs it

    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(lambda name: (_FILES / name).read_text(encoding="utf-8")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": _number, "from_json": json.loads}
    sources = list(run.sources.values())
    troubled_first = sorted(sources, key=lambda source: source.refusal is None)
    grave = (finding for finding in run.source_findings() if finding.severity != "info")
    return environment.get_template("report.html").render(
        words=read_table(__package__, "words"),
        first_language="en" if all(source.language in ("eng", None) for source in sources) else "es",
        manifest=run.manifest,
        counts=run.manifest["counts"],
        tally=tally,
        sources=sources,
        described=sources if len(sources) <= _SOURCES_DESCRIBED else troubled_first[:_SOURCES_DESCRIBED],
        refusals_es={source.refusal: source.refusal_es for source in sources if source.refusal},
        source_findings=list(islice(grave, _SOURCE_FINDINGS_SHOWN)),
        rules=sorted(tally.changes.items(), key=lambda pair: (-pair[1], pair[0])),
        findings=run.findings_by_weight(),
        duplicates=list(islice(run.rows(names.DUPLICATES, "duplicates"), _DUPLICATES_SHOWN)),
        tags=charts.tag_rows(tally),
        years=charts.year_columns(tally),
        periods=charts.period_columns(tally),
        marked_pair=marked_pair,
    )


def _number(value: int) -> str:
    """Grouped by thin spaces, which read the same in both languages."""
    return f"{value:,}".replace(",", "\u202f")
