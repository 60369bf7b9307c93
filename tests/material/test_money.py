from decimal import Decimal as D  # noqa: N817

import pytest

from design.core import InputError
from design.core.fields import parsed
from design.core.spec.catalogue import SAMPLE_CATALOGUE
from design.material.batch import batch_of
from design.material.money import cents, dollars, parse_decimal
from design.material.pricing import Line, Prices, costs_of, marked_up, totals_of
from design.material.terms import Labour, Rates, Terms
from tests.material.made_up import order, piece


def test_a_half_cent_goes_away_from_zero_where_a_float_would_lose_it():
    assert [str(cents(D(each))) for each in ("1.005", "2.675", "-1.005", "-0.004")] == ["1.01", "2.68", "-1.01", "0.00"]
    assert marked_up(D("10.05"), D(30)) == D("13.07")
    assert dollars("-1234.50") == "−$1,234.50"


def test_a_truss_pays_for_its_share_of_the_boards_its_plates_and_its_labour():
    first = order(piece("A", 2000), plates=[(3, 4)], plies=2, quantity=3)
    second = order(piece("B", 430), quantity=6)
    batch = batch_of([first, second], SAMPLE_CATALOGUE.stock, 5)
    # 48 ft at $1.50 a metre is $21.9456 for the 14,580 mm used: 4000 mm is $6.0207, and 430 mm is $0.6472.
    assert batch.piles[0].bought == pytest.approx(48 * 304.8)
    costs = costs_of(batch, Prices(SAMPLE_CATALOGUE), Labour())
    # Four plates at $0.29. Two pieces at 0.60, two joints at 0.40, two plies at 4.00, and a third of a 15.00 set-up.
    assert costs == [(D("6.02"), D("1.16"), D("15.00")), (D("0.65"), D("0.00"), D("7.10"))]


def test_the_discount_is_off_the_trusses_and_no_tax_is_on_another():
    trusses = [Line(D(3), D("133.33")), Line(D(1), D("600.01"))]
    extras = [Line(D("2.5"), D("40.01")), Line(D(1), D("250.00"), taxable=False)]
    totals = totals_of(trusses, extras, D("2.5"), [D(5), D("9.975")])
    # 1000.00 - 25.00 + 100.03 = 1075.03 is taxed: 53.7515 and 107.2342.
    assert totals == (D(1000), D(25), D("1325.03"), D("1075.03"), (D("53.75"), D("107.23")), D("1486.01"))


@pytest.mark.parametrize(
    ("typed", "places", "value"),
    [
        ("$1,250.00", 2, "1250.00"),
        ("1\N{NARROW NO-BREAK SPACE}250,5 $", 2, "1250.50"),
        ("1,250", 2, "1250.00"),
        ("12,50", 2, "12.50"),
        ("9,975 %", 3, "9.975"),
        ("-$50", 2, "-50.00"),
        (".5", 2, "0.50"),
    ],
)
def test_amounts_are_read_as_people_type_them(typed, places, value):
    assert str(parse_decimal(typed, places)) == value


@pytest.mark.parametrize("typed", ["", "NaN", "1e3", "1.005", "1,2,3", "12 5", "1.250,00", "9" * 30, True, [1]])
def test_what_is_no_amount_is_refused_by_its_field(typed):
    with pytest.raises(InputError, match=r"^extras\[0\]\.price: "):
        parsed(Terms, {"extras": [{"description": "Delivery", "price": typed}]})


@pytest.mark.parametrize(
    ("model", "key", "allowed", "refused"),
    [
        (Terms, "discount", ["0", "100"], ["-0.001", "100.001"]),
        (Terms, "markup", ["0", "1000"], ["-0.01", "1000.01"]),
        (Terms, "valid_days", [1, "365"], [0, 366, 1.5]),
        (Terms, "note", ["a" * 4000], ["a" * 4001, "a\0", 1]),
        (Terms, "taxes", [[{"name": "HST", "rate": 13}]], [[{"name": "HST", "rate": 1}, {"name": "hst", "rate": 1}]]),
        (Rates, "kerf", [0, "3/16 in", 20], [-0.1, 20.1]),
    ],
)
def test_limits(model, key, allowed, refused):
    for value in allowed:
        stored = parsed(model, {key: value}).to_dict()
        assert parsed(model, stored).to_dict() == stored
    for value in refused:
        with pytest.raises(InputError, match=f"^{key}"):
            parsed(model, {key: value})
