"""report.html: one offline page in Spanish and English, with no script, whose size does not grow with the run."""

from importlib.resources import files

from ..run import Run
from ..writing.tally import Tally
from .changes import changes
from .charts import charts
from .findings import matters, needs_a_person, notes
from .markup import Html, say, tag
from .overview import overview
from .sources import sources

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
_LANGUAGES = {"es": "Español", "en": "English"}


def render_report(run: Run, tally: Tally) -> str:
    language = "en" if all(source.language in ("eng", None) for source in run.sources.values()) else "es"
    open_matters = matters(run, tally)
    sections = {
        "person": needs_a_person(open_matters),
        "charts": charts(tally),
        "sources": sources(run),
        "changes": changes(run, tally),
        "notes": notes(run, tally),
    }
    shown = {name: content for name, content in sections.items() if content}
    main = tag(
        "main",
        _header(run),
        tag("section", overview(run, tally, bool(open_matters)), id="overview"),
        tag("nav.contents", [tag("a", say(name), href=f"#{name}") for name in shown]),
        [tag("section", tag("h2", say(name)), content, id=name) for name, content in shown.items()],
    )
    # The language switch is two radio buttons, so that the page needs no script.
    switch = [tag("input", type="radio", name="language", id=id, checked=id == language) for id in _LANGUAGES]
    return f"<!doctype html>\n{tag('html', _head(language), tag('body', switch, main), lang=language)}\n"


def _head(language: str) -> Html:
    return tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=_POLICY),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("link", rel="icon", href="data:,"),
        tag("title", f"marcal: {say('title').said_in(language)}"),
        tag("style", Html((files(__package__) / "report.css").read_text(encoding="utf-8"))),
    )


def _header(run: Run) -> Html:
    settings = run.manifest["settings"]
    made = say("made", run.manifest["marcal_version"], settings["date"], settings["profile"]["name"])
    return tag(
        "header",
        tag("div", tag("h1", say("title")), tag("p.note", made)),
        tag("div.languages", [tag("label", name, for_=id) for id, name in _LANGUAGES.items()]),
    )
