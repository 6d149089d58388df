import pytest
from lxml import html
from playwright.sync_api import sync_playwright

from marcal.audit.report.charts import period_columns, year_columns
from marcal.audit.writing.tally import Tally
from support.outside import program
from support.records import record
from support.runs import SAMPLE, manifest, marcal, migrate, write_records

MARKUP = "</code><script>document.title='ran'</script><img src=x.png onerror=\"document.title='ran'\">"


@pytest.fixture
def page():
    flags = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
    ]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program("chromium"), args=flags)
        yield browser.new_page()
        browser.close()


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
    assert MARKUP in page.inner_text("main")


def test_both_languages_fit_a_telephone(page, sample_run):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto((sample_run / "report.html").as_uri())
    assert page.inner_text("h1") == "Informe de migración"
    page.click("label[for=en]")
    assert page.inner_text("h1") == "Migration report"
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_verdict_comes_first_and_every_rule_and_finding_is_there(sample_run):
    page, stored = html.parse(sample_run / "report.html").getroot(), manifest(sample_run)
    assert [int(cell.text) for cell in page.xpath("//section[1]//div[@class='sum']//b")] == list(
        stored["counts"].values()
    )
    assert page.xpath("//h2/span[@lang='en']/text()") == [
        *("Sources", "Changes, by rule", "Findings, by code", "Repeated control numbers", "Validity"),
        *("Tags before and after", "Years of publication", "Periods decoded from 045"),
    ]
    assert set(page.xpath("//h3//code/text()")) == {*stored["rules"], *stored["findings"]}


def test_evidence_and_refusals_are_in_both_languages(tmp_path):
    (tmp_path / "old.pdf").write_bytes(b"%PDF-1.4\n" + bytes(200))
    marcal("migrate", SAMPLE, tmp_path / "old.pdf", "-o", tmp_path / "run", "--limit", 5)
    page = html.parse(tmp_path / "run" / "report.html").getroot()
    english, spanish = (" ".join(page.xpath(f"//span[@lang='{lang}']/text()")) for lang in ("en", "es"))
    assert "leaders and directories" in english
    assert "cabeceras y directorios" in spanish
    refusals = page.text_content().count("This is a PDF")
    assert english.count("This is a PDF") == spanish.count("Es un documento PDF") == refusals > 0


def test_an_example_with_nothing_to_show_is_only_its_key(sample_run):
    page = html.parse(sample_run / "report.html")
    assert all(code.text_content().strip() for code in page.xpath("//div[@class='example']//code"))
    assert page.xpath("//p[@class='key-only']")[0].text_content().startswith("catalogue.mrc:")


def test_it_does_not_grow_with_the_run(sample_run, tmp_path):
    (tmp_path / "many.mrc").write_bytes(SAMPLE.read_bytes() * 10)
    larger = migrate(tmp_path / "many.mrc", tmp_path / "run") / "report.html"
    assert larger.stat().st_size < 1.2 * (sample_run / "report.html").stat().st_size


def test_a_miskeyed_year_does_not_stretch_the_chart():
    tally = Tally()
    tally.years.update({"1970": 500, "1972": 499, "9172": 1})
    assert year_columns(tally) == [("1970", 500), ("1971", 0), ("≥1972", 500)]


def test_a_period_counts_in_each_century_that_it_touches():
    tally = Tally()
    tally.periods.update({"-99 39": 2, "1 199": 1})
    assert period_columns(tally) == [("−1", 2), ("1", 3), ("2", 1)]
