"""Money and rates as exact decimals: read as typed, rounded and shown."""

import re
from decimal import ROUND_HALF_UP, Decimal

CENT, ZERO = Decimal("0.01"), Decimal("0.00")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}((,\d{3})+\.\d*|(,\d{3}){2,}|( \d{3})+([.,]\d*)?)")


def cents(amount: Decimal) -> Decimal:
    return amount.quantize(CENT, ROUND_HALF_UP) + 0


def exact(listed: float) -> Decimal:
    """A catalogue keeps its prices as JSON numbers; this gives back the digits that were stored."""
    return Decimal(repr(listed))


def dollars(amount: Decimal | str) -> str:
    amount = Decimal(amount)
    return f"{'−' * (amount < 0)}${abs(amount):,.2f}"


def plain(number: Decimal | str) -> str:
    return f"{Decimal(number).normalize():f}"


def parse_decimal(text: str, places: int) -> Decimal:
    """As people type money and rates: `$1,250.00`, `1 250,00 $`, `9,975 %`."""
    typed = " ".join(text.replace("−", "-").replace("$", " ").replace("%", " ").split()).replace("- ", "-")
    if _GROUPED.fullmatch(typed):
        typed = typed.replace(" " if " " in typed else ",", "")
    elif places < 3 and re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", typed):
        typed = typed.replace(",", "")
    if not re.fullmatch(r"-?(\d{1,12}([.,]\d{0,12})?|[.,]\d{1,12})", typed, re.ASCII):
        raise ValueError("is not a number, such as 12.50")
    number = Decimal(typed.replace(",", "."))
    if number != (kept := round(number, places)):
        raise ValueError(f"has more than {places} decimal places")
    return kept + 0
