"""A catalogue's lumber: what is in stock, and the composite products that can be named."""

import re
from contextlib import suppress
from typing import Annotated, Self

from pydantic import AfterValidator, Field, PlainSerializer, PlainValidator, StrictBool, ValidationInfo, model_validator

from ..catalogue import Stock
from ..errors import quoted
from ..fields import Section, bounded, length, line, no_repeats, number, parse_money, text
from ..lumber import DEPTHS, Composite, Lumber, parse_lumber, parse_species
from ..units import FOOT, INCH, parse_length

SHORTEST_STOCK, LONGEST_STOCK, MOST_LENGTHS = 1800, 20_000, 20
_PRICE = bounded(parse_money, 0.01, 1000, " dollars a metre")
_PER = re.compile(r"(.*?) ?(?:/|per) ?(m|ft|mbf|mfbm)", re.IGNORECASE)


def _named_lumber(value: object, info: ValidationInfo) -> Lumber:
    return parse_lumber(value, info.context or ())


# The composites that may be named are the validation's context.
NamedLumber = Annotated[Lumber, PlainValidator(_named_lumber), PlainSerializer(lambda lumber: lumber.name)]


def _listed(typed: str) -> list[str]:
    """A bare number takes the unit of the last length. Between semicolons, a comma is a decimal mark."""
    if ";" not in typed and re.search(r"\d,\d", typed) and (", " in typed or typed.count(",") == 1):
        raise ValueError(f"{quoted(typed)} is ambiguous: write 8, 10 ft or 2.4, 3.6 m")
    *others, last = (part.strip() for part in typed.strip(" ,;").split(";" if ";" in typed else ","))
    unit = match[1] if (match := re.fullmatch(r"[\d.,]+\s*(\D*)", last)) else ""
    return [*(f"{part} {unit}" if re.fullmatch(r"[\d.,]+", part) else part for part in others), last]


def parse_lengths(value: object) -> tuple[float, ...]:
    """A list, or text such as `8, 10, 12 ft`."""
    if isinstance(value, str) and len(value) <= 400:
        value = _listed(value)
    if not isinstance(value, list | tuple) or not 1 <= len(value) <= MOST_LENGTHS:
        raise ValueError(f"must be 1 to {MOST_LENGTHS} lengths, such as 8, 10, 12 ft")
    return tuple(sorted(set(map(length(SHORTEST_STOCK, LONGEST_STOCK), value))))


def board_feet_a_metre(lumber: Lumber) -> float:
    return 2 * lumber.nominal / 12 * 1000 / FOOT


def price_a_metre(value: object, lumber: Lumber) -> float:
    """From a price for a metre, a foot, or a thousand board feet."""
    match = isinstance(value, str) and len(value) <= 60 and _PER.fullmatch(" ".join(value.split()))
    if not match:
        return _PRICE(value)
    per = match[2].lower()
    if lumber.composite and per not in ("m", "ft"):
        raise ValueError("composite lumber is priced by the metre or the foot")
    units_a_metre = {"m": 1.0, "ft": 1000 / FOOT}.get(per, board_feet_a_metre(lumber) / 1000)
    return _PRICE(round(parse_money(match[1]) * units_a_metre, 4))


def _price(value: object, info: ValidationInfo) -> float:
    return price_a_metre(value, info.data["name"]) if "name" in info.data else 0.0


class StockItem(Section):
    name: Annotated[NamedLumber, AfterValidator(Lumber.on_edge)]
    lengths: Annotated[tuple[float, ...], PlainValidator(parse_lengths)]
    price: Annotated[float, PlainValidator(_price)]

    @property
    def stock(self) -> Stock:
        return Stock(self.name, self.lengths, self.price)


def _side(low: float, high: float, why: str) -> PlainValidator:
    def read(value: object) -> float:
        if not low <= (mm := parse_length(value)) <= high:
            raise ValueError(f"must be from {low:.0f} to {high:.0f} mm ({why}), not {mm:g} mm")
        return mm

    return PlainValidator(read)


class CompositeSize(Section):
    thickness: Annotated[float, _side(38, 89, "TPIC 4.1")]
    depth: Annotated[float, _side(3.5 * INCH, 286, "TPIC 4.1 and Table 7.1.7")]
    K_Zb: Annotated[float, number(0.5, 1.5)]
    K_Zt: Annotated[float, number(0.5, 1.5)]


def _product_name(value: object) -> str:
    name = line(value, 40)
    with suppress(ValueError):
        name = parse_lumber(f"2x4 {name}").species
    if parse_species(name):
        raise ValueError(f"{quoted(value)} is sawn lumber; give the product's own name")
    return name


class CompositeProduct(Section):
    """Specified strengths in MPa, limit states values from the maker's evaluation report (6.4.3)."""

    name: Annotated[str, PlainValidator(_product_name)]
    maker: Annotated[str, text(60)]
    listing: Annotated[str, text(60)]
    f_b: Annotated[float, number(5, 60, " MPa")]
    f_v: Annotated[float, number(0.5, 8, " MPa")]
    f_c: Annotated[float, number(5, 50, " MPa")]
    f_cp: Annotated[float, number(1, 15, " MPa")]
    f_t: Annotated[float, number(2, 40, " MPa")]
    E: Annotated[float, number(5000, 20_000, " MPa")]
    narrow_edge: StrictBool = False
    sizes: Annotated[tuple[CompositeSize, ...], Field(min_length=1, max_length=20)]

    @model_validator(mode="after")
    def _distinct_sizes(self) -> Self:
        no_repeats("sizes[{}].depth", [lumber.name for lumber in self.lumber])
        return self

    @property
    def lumber(self) -> tuple[Lumber, ...]:
        strengths = self.f_b, self.f_v, self.f_c, self.f_cp, self.f_t, self.E
        return tuple(
            Lumber(
                next(nominal for nominal, (_, d) in DEPTHS.items() if d >= round(size.depth)),
                self.name,
                "",
                *strengths,
                E_05=0.87 * self.E,  # 6.5.3.4
                composite=Composite(**dict(size), narrow_edge=self.narrow_edge, maker=self.maker, listing=self.listing),
            )
            for size in self.sizes
        )
