import pytest
from lxml import html
from playwright.sync_api import sync_playwright

from marcal.audit.report.changes import topic_of
from marcal.audit.report.charts import period_columns, year_columns
from marcal.audit.writing.examples import clipped
from marcal.audit.writing.tally import Tally
from marcal.mappings.corrections.corrector import RULE_ID
from marcal.mappings.engine.catalogue import RULES
from support.outside import program
from support.records import record
from support.runs import SAMPLE, manifest, marcal, migrate, table, write_records

MARKUP = "</code><script>document.title='ran'</script><img src=x.png onerror=\"document.title='ran'\">"


@pytest.fixture(scope="module")
def browser():
    flags = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
    ]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program("chromium"), args=flags)
        yield browser
        browser.close()


@pytest.fixture
def page(browser):
    with browser.new_page() as page:
        yield page


@pytest.fixture(scope="module")
def network_run(tmp_path_factory):
    """Two libraries, with their copies."""
    run, folder = tmp_path_factory.mktemp("network") / "run", SAMPLE.parent
    marcal("migrate", SAMPLE, folder / "second-library.mrk", "-o", run, "--profile", folder / "network.toml")
    return run


def read_in(language, run):
    """The page, less what is in the other language."""
    page = html.parse(run / "report.html").getroot()
    for span in page.xpath(f"//span[@lang and @lang!='{language}']"):
        span.drop_tree()
    return page


def texts(element, path):
    return [each.text_content() for each in element.xpath(path)]


def test_record_text_stays_text(page, tmp_path):
    marked_up = record(f"=001  {MARKUP}", rf"=503  \\$a{MARKUP}", rf"=651  \4$aMéxico.$b{MARKUP}")
    source = write_records(tmp_path / "<img src=y.png>.mrc", marked_up, marked_up)
    report = (migrate(source, tmp_path / "run") / "report.html").as_uri()
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(report, wait_until="networkidle")
    assert requests == [report]
    assert page.title().startswith("marcal")
    assert page.locator("script, img").count() == 0
    assert MARKUP in page.text_content("main")


def test_both_languages_fit_a_telephone_with_everything_unfolded(page, network_run):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto((network_run / "report.html").as_uri())
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    for language, title in (("es", "Informe de migración"), ("en", "Migration report")):
        page.click(f"label[for={language}]")
        assert page.inner_text("h1") == title
        assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_answer_is_on_the_first_screen_and_the_rest_is_folded_except_on_paper(page, network_run):
    page.set_viewport_size({"width": 1100, "height": 720})
    page.emulate_media(color_scheme="dark")
    page.goto((network_run / "report.html").as_uri())
    assert page.evaluate("document.querySelector('nav').getBoundingClientRect().bottom") <= 720
    assert page.evaluate("document.documentElement.scrollHeight") <= 4500
    paper, last_example = (
        "getComputedStyle(document.body).backgroundColor",
        page.locator("#person .example").last,
    )
    assert (page.evaluate(paper), last_example.is_visible()) == ("rgb(20, 24, 30)", False)
    page.emulate_media(media="print")
    assert page.evaluate(paper) == "rgb(255, 255, 255)"
    assert last_example.evaluate("each => each.checkVisibility()")


def test_the_figures_are_the_manifests_and_every_rule_and_finding_is_there(network_run):
    page, stored = read_in("en", network_run), manifest(network_run)
    assert list(map(int, texts(page, "//*[@id='records']//b"))) == list(stored["counts"].values())
    copies = [stored["copies"][key] for key in ("read", "written", "reported")]
    assert list(map(int, texts(page, "//*[@id='copies']//b"))) == copies
    assert texts(page, "//*[@class='next']//code")[0] == "marcal review FOLDER"
    sections = ["What needs a person", "Charts", "Sources", "Changes", "Notes"]
    assert texts(page, "//h2") == texts(page, "//nav/a") == sections
    assert {link[1:] for link in page.xpath("//@href[starts-with(., '#')]")} <= set(page.xpath("//@id"))
    ids = {*texts(page, "//*[@class='id']"), "copies.repeated-barcode"}
    assert ids == {*stored["rules"], *stored["findings"]}


def test_a_repeated_barcode_is_shown_with_each_record_that_has_it(network_run):
    [matter] = read_in("en", network_run).xpath("//*[@id='barcodes']/..")
    repeated = table(network_run, "barcodes")
    titles = {row["record_key"]: row["title"] for row in table(network_run, "records")}
    assert texts(matter, ".//cite") == [titles[row["record_key"]] for row in repeated]
    assert texts(matter, ".//code[mark]") == [row["field"][1:] for row in repeated]
    assert texts(matter, ".//mark") == [row["barcode"] for row in repeated]


def test_an_example_has_its_title_its_number_and_the_whole_field_with_the_fault_marked(tmp_path):
    fixed = "=008  " + "771205s1977    mx            000 0 spa d".replace(" ", "\\")
    lines = ("=001  A7", fixed, r"=020  \\$a9681600012$qrústica", r"=041  0\$afre", "=245  10$aLa noche")
    page = read_in("es", migrate(write_records(tmp_path / "a.mrc", record(*lines)), tmp_path / "run"))
    [conflict], [isbn] = (
        page.xpath(f"//*[code='{code}']/div") for code in ("language.conflict", "isbn.invalid")
    )
    assert texts(conflict, "p/*")[:2] == texts(isbn, "p/*")[:2] == ["La noche", "n.º A7"]
    assert texts(conflict, "code") == [fixed[1:], r"041  0\$afre"]
    assert texts(conflict, "code/mark") == ["spa", "fre"]
    assert texts(conflict, "p")[-1] == "El 008 dice spa y el 041 dice fre."
    assert (texts(isbn, "code"), texts(isbn, "code/mark")) == ([lines[2][1:]], ["9681600012"])


def test_a_rule_shows_its_commonest_shapes_from_the_whole_run(tmp_path):
    extents = ["5 h."] * 60 + ["300 p."] * 240
    books = [record(f"=001  {at}", "=245  00$aObra", rf"=300  \\$a{text}") for at, text in enumerate(extents)]
    run = migrate(write_records(tmp_path / "a.mrc", *books), tmp_path / "run", "--language", "spa")
    split = migrate(tmp_path / "a.mrc", tmp_path / "split", "--language", "spa", "--shard-size", 7000)
    assert (split / "report.html").read_bytes() == (run / "report.html").read_bytes()
    [rule] = read_in("en", run).xpath("//div[p//span='rda.collation']")
    assert [shape.split()[2:] for shape in texts(rule, "p[@class='shape']")] == [
        ["300", "$a9", "p.", "→", "300", "$a9", "páginas"],
        ["300", "$a9", "h.", "→", "300", "$a9", "hojas"],
    ]
    assert texts(rule, "div[1]/code/mark") == ["p.", "páginas"]


def test_every_rule_has_a_topic():
    assert [rule for rule in (*RULES, RULE_ID) if topic_of(rule) == "other"] == []


def test_evidence_and_refusals_are_in_both_languages(tmp_path):
    (tmp_path / "old.pdf").write_bytes(b"%PDF-1.4\n" + bytes(200))
    marcal("migrate", SAMPLE, tmp_path / "old.pdf", "-o", tmp_path / "run", "--limit", 5)
    english, spanish = (read_in(language, tmp_path / "run").text_content() for language in ("en", "es"))
    for en, es in (("leaders and directories", "cabeceras y directorios"), ("is a PDF", "un documento PDF")):
        assert (en in english, es in spanish, en in spanish, es in english) == (True, True, False, False)
    assert "Not all of the input could be read" in english


def test_it_does_not_grow_with_the_records_or_the_sources(tmp_path):
    def size(count):
        folder = tmp_path / str(count)
        folder.mkdir()
        for at in range(count):
            write_records(folder / f"{at}.mrc", record(f"=001  {at}", "=245  00$aObra", r"=440  \0$aSerie"))
        return (migrate(folder, tmp_path / f"run-{count}") / "report.html").stat().st_size

    assert size(120) < 1.05 * size(30)


def test_a_very_long_field_is_cut_around_its_fault():
    shown = clipped("=505  0\\$a" + "x" * 5000 + "fault" + "y" * 5000, 5010)
    assert shown.startswith("=505  0\\$a…") and "xfaulty" in shown and len(shown) < 2000


def test_a_miskeyed_year_does_not_stretch_the_chart():
    tally = Tally()
    tally.years.update({"1970": 500, "1972": 499, "9172": 1})
    assert year_columns(tally) == [("1970", 500), ("1971", 0), ("≥1972", 500)]


def test_a_period_counts_in_each_century_that_it_touches():
    tally = Tally()
    tally.periods.update({"-99 39": 2, "1 199": 1})
    assert period_columns(tally) == [("−1", 2), ("1", 3), ("2", 1)]
