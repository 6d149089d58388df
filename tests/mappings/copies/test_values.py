"""Dates and prices as people typed them."""

from datetime import date

import pytest

from marcal.mappings.copies.dates import lacks_day, read_date
from marcal.mappings.copies.numbers import bare_digits
from marcal.mappings.copies.prices import read_price

TODAY = date(2026, 1, 15)


@pytest.mark.parametrize(
    ("day", "spellings"),
    [
        ("1998-03-05", ["05/03/98", "5-3-1998", "5 de marzo de 1998", "05-MAR-98", "March 5th, 1998"]),
        (
            "2016-10-12",
            ["12.10.2016", "12-10.16", "2016/10/12", "2016-10-12 00:00:00", "12/10/16 3:05 p. m."],
        ),
        ("2015-11-13", ["20151113", "13112015", "2015-11-13T09:30:00Z", "13 / 11 / 2015."]),
        ("1927-01-01", ["1/1/27", "1º de janeiro de 1927"]),
        (None, ["2017", "10/2017", "30/02/2019", "12/25/2019", "070417", "42655", "5/3/198", "1/1/2091"]),
        (None, ["05/03/98?", "ca. 5/3/98", "5/3/98 y 6/3/98", "00000000", "1/1/0001", "marzo/abril/98"]),
    ],
)
def test_dates(day, spellings):
    due = day and date.fromisoformat(day)
    assert {text: read_date(text, "dmy", TODAY) for text in spellings} == dict.fromkeys(spellings, due)


@pytest.mark.parametrize(
    ("order", "text"), [("mdy", "3/5/98"), ("mdy", "5-Mar-98"), ("mdy", "1998-03-05"), ("ymd", "980305")]
)
def test_another_order(order, text):
    assert read_date(text, order, TODAY) == date(1998, 3, 5)


def test_a_date_with_no_day():
    assert all(map(lacks_day, ["2017", "02/2019", "2019-02", "Diciembre de 2016"]))
    assert not any(map(lacks_day, ["13/2019", "05/03", "s.f.", "2016-2017"]))


@pytest.mark.parametrize(
    ("price", "spellings"),
    [
        (("1250.50", ""), ["$ 1.250,50", "1,250.50", "1250,5", "1 250,50 $", "$1.250, 50", "1250.5000"]),
        (("45.00", ""), ["$ 45.-", "45", "45,--", "$45.oo", "045.00", "45."]),
        (("1250000.00", ""), ["1.250.000", "1,250,000", "1.250.000,00"]),
        (("0.50", ""), ["0,50", ".50", "$ .50"]),
        (("186.49", "u$s"), ["U$S186,49", "u$s 186.49"]),
        (("43.93", "libras"), ["43,93 libras"]),
        (("20.00", "s/"), ["S/. 20", "S/ 20.00"]),
        (
            None,
            ["1.250", "$ 1,250", "1.25.50", "12,34,56", "1,250,50", "-45", "(45)", "45-50", "20 30", "1E+3"],
        ),
        (None, ["$", "donación", "$90 los dos", "$10 USD 2", "45?", "2 mil", "12.3456", "$.5"]),
    ],
)
def test_prices(price, spellings):
    assert {text: read_price(text) for text in spellings} == dict.fromkeys(spellings, price)


def test_a_stated_decimal_mark_decides_only_what_is_doubtful():
    amounts = [read_price(text, ",") for text in ("1.250", "1,250", "1,255", "12.50")]
    assert [price and price.amount for price in amounts] == ["1250.00", "1.25", None, "12.50"]


def test_a_number_that_a_spreadsheet_took_for_an_amount():
    assert set(map(bare_digits, ["5519.0", "5519,00", "5,519", "5.519,00", "5 519", "\uff15519"])) == {"5519"}
    others = ["005519", "5519.1", "55.19", "3 1234 00567", "1.234,567", "A-5,519"]
    assert list(map(bare_digits, others)) == others
