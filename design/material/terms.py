"""What a manager sets: the plant's rates, and one quote's terms. Amounts are stored as text, never as floats."""

import unicodedata
from decimal import Decimal
from typing import Annotated, Any, Self

from pydantic import Field, PlainSerializer, PlainValidator, StrictBool, model_validator

from ..core.errors import quoted
from ..core.fields import Section, length, no_repeats, text, whole
from .money import parse_decimal

MOST_TAXES, MOST_EXTRAS, LONGEST_TEXT = 3, 40, 4000


def _decimal(low: str, high: str, places: int) -> PlainValidator:
    def read(value: object) -> Decimal:
        if isinstance(value, bool) or not isinstance(value, str | int | float | Decimal) or len(str(value)) > 40:
            raise ValueError("must be a number, such as 12.50")
        try:
            number = parse_decimal(str(value), places)
        except ValueError as error:
            raise ValueError(f"{quoted(value)} {error}") from None
        if not Decimal(low) <= number <= Decimal(high):
            raise ValueError(f"must be from {Decimal(low):,} to {Decimal(high):,}")
        return number

    return PlainValidator(read)


def _paragraphs(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError("must be text")
    lines = [" ".join(each.split()) for each in unicodedata.normalize("NFC", value).strip().splitlines()]
    if len(words := "\n".join(lines)) > LONGEST_TEXT or not all(map(str.isprintable, lines)):
        raise ValueError(f"must be at most {LONGEST_TEXT} printable characters")
    return words


_AS_TEXT = PlainSerializer(str, return_type=str)
Rate = Annotated[Decimal, _decimal("0", "10000", 2), _AS_TEXT]
Percent = Annotated[Decimal, _decimal("0", "100", 3), _AS_TEXT]
Paragraphs = Annotated[str, PlainValidator(_paragraphs)]


class Tax(Section):
    name: Annotated[str, text(20)]
    rate: Percent
    registration: Annotated[str, text(40)] | None = None


class Extra(Section):
    description: Annotated[str, text(120)]
    quantity: Annotated[Decimal, _decimal("0.01", "100000", 2), _AS_TEXT] = Decimal("1.00")
    price: Annotated[Decimal, _decimal("-1000000", "1000000", 2), _AS_TEXT]
    taxable: StrictBool = True


class Labour(Section):
    """Dollars for each. Until a manager sets them, these are only plausible."""

    piece: Rate = Decimal("0.60")
    joint: Rate = Decimal("0.40")
    ply: Rate = Decimal("4.00")
    setup: Rate = Decimal("15.00")
    nail: Rate = Decimal("0.04")
    bolt: Rate = Decimal("2.50")


class Defaults(Section):
    """What a new quote takes from the plant."""

    markup: Annotated[Decimal, _decimal("0", "1000", 2), _AS_TEXT] = Decimal("30.00")
    taxes: Annotated[tuple[Tax, ...], Field(max_length=MOST_TAXES)] = ()
    valid_days: Annotated[int, whole(1, 365)] = 30
    conditions: Paragraphs = ""

    @model_validator(mode="after")
    def _each_tax_once(self) -> Self:
        no_repeats("taxes[{}].name", [tax.name for tax in self.taxes], str.lower)
        return self

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_none=True, warnings=False)


class Rates(Defaults):
    labour: Labour = Labour()
    kerf: Annotated[float, PlainValidator(length(0, 20))] = 5.0


class Terms(Defaults):
    discount: Percent = Decimal("0.000")
    extras: Annotated[tuple[Extra, ...], Field(max_length=MOST_EXTRAS)] = ()
    note: Paragraphs = ""
