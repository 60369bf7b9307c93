"""A truss file's `catalogue`: all that there is to build with. docs/catalogues.md is its reference."""

import json
from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, SerializeAsAny, TypeAdapter, ValidationInfo, model_validator

from ..catalogue import Stock
from ..errors import quoted, refusal
from ..fields import Section, choose, no_repeats, suggestion
from ..lumber import Lumber, sawn_names, squeezed
from ..standards.o86 import RELATIVE_DENSITY
from .plates import Series
from .sample import SAMPLE_SERIES, SAMPLE_STOCK
from .stock import CompositeProduct, StockItem
from .us_rules import PlantQuality

MOST_STOCK, MOST_SERIES, MOST_COMPOSITES = 100, 20, 20
_STOCK: TypeAdapter[tuple[StockItem, ...]] = TypeAdapter(
    Annotated[tuple[StockItem, ...], Field(min_length=1, max_length=MOST_STOCK)]
)

MOST_REMEMBERED = 8
_RECENT: dict[str, "Catalogue"] = {}


def _stock(value: object, info: ValidationInfo) -> tuple[StockItem, ...]:
    if "composites" not in info.data:  # they were refused, and stock made of them would only repeat that
        return ()
    return _STOCK.validate_python(value, context=[size for each in info.data["composites"] for size in each.lumber])


class Catalogue(Section):
    composites: Annotated[tuple[CompositeProduct, ...], Field(max_length=MOST_COMPOSITES)] = ()
    lumber: Annotated[SerializeAsAny[tuple[StockItem, ...]], PlainValidator(_stock)] = _STOCK.validate_python(
        SAMPLE_STOCK
    )
    plates: Annotated[tuple[Series, ...], Field(min_length=1, max_length=MOST_SERIES)] = (
        Series.model_validate(SAMPLE_SERIES),
    )
    C_q: PlantQuality | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        no_repeats("composites[{}].name", [product.name for product in self.composites], squeezed)
        no_repeats("lumber[{}].name", [item.stock.lumber.name for item in self.lumber])
        no_repeats("plates[{}].name", [series.name for series in self.plates], squeezed)
        products = {squeezed(product.name): product.name for product in self.composites}
        for number, series in enumerate(self.plates):
            for index, group in enumerate(series.groups):
                path = f"plates[{number}].groups[{index}]"
                if group.sawn:
                    continue
                if squeezed(group.species) not in products:
                    hint = suggestion(group.species, [*RELATIVE_DENSITY, *products.values()])
                    raise refusal(f"{path}.species", f"{quoted(group.species)} is no species or composite; {hint}")
                for key in ("K_mu_sawn", "K_ms_sawn"):
                    if getattr(group, key) is None:
                        raise refusal(f"{path}.{key}", "is required for composite lumber (TPIC 7.2.2, 7.2.5)")
        return self

    @model_validator(mode="wrap")
    @classmethod
    def _remembered(cls, data: Any, read: Any) -> Any:
        """Every truss of a plant brings the same catalogue, which takes longer to read than the rest of its file."""
        try:
            key = json.dumps(data)
        except (TypeError, ValueError, RecursionError):
            return read(data)
        if (catalogue := _RECENT.get(key)) is None:
            if len(_RECENT) >= MOST_REMEMBERED:
                _RECENT.clear()
            catalogue = _RECENT[key] = read(data)
        return catalogue

    @cached_property
    def stock(self) -> dict[Lumber, Stock]:
        """Cheapest first, and the same whatever order it was listed in."""
        every = sorted((item.stock for item in self.lumber), key=lambda stock: (stock.price, stock.lumber.name))
        return {stock.lumber: stock for stock in every}

    @cached_property
    def composite_lumber(self) -> tuple[Lumber, ...]:
        return tuple(size for product in self.composites for size in product.lumber)

    @property
    def lumber_names(self) -> tuple[str, ...]:
        """Every lumber that can be named, the stock first."""
        own = (*(item.stock.lumber for item in self.lumber), *self.composite_lumber)
        return tuple(dict.fromkeys([*(lumber.name for lumber in own), *sawn_names()]))

    def series_named(self, name: object) -> Series:
        """The first series is the default."""
        series = {each.name: each for each in self.plates}
        if name is None:
            return self.plates[0]
        return series[name if isinstance(name, str) and name in series else choose(name, series)]

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json", by_alias=True, exclude_none=True, warnings=False)


SAMPLE_CATALOGUE = Catalogue.model_validate({})
