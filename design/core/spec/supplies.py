"""The keys of a truss file that say what to build with, and what follows from them for one truss."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import Field, PlainValidator, SerializeAsAny, ValidationInfo, model_validator

from ..catalogue import PlateSeries, Stock
from ..checks import Message
from ..errors import refusal
from ..fields import Section, length
from ..lumber import Lumber
from .catalogue import SAMPLE_CATALOGUE, Catalogue
from .members import UseKeys
from .pins import Kept, Pins, size_name
from .plates import Series
from .stock import LONGEST_STOCK, SHORTEST_STOCK, NamedLumber

# Between pieces under one plate. It lets 1.5 in, which is 38.1, stand beside the standard's 38.
THICKNESS_TOLERANCE = 0.5
USUAL_LENGTH = 6096.0


class LumberChoice(Section):
    top: NamedLumber | None = None
    bottom: NamedLumber | None = None
    webs: NamedLumber | None = None


def _catalogue_so_far(info: ValidationInfo) -> Catalogue | None:
    """None if it was refused, since names in it would only repeat that."""
    return (info.data["catalogue"] or SAMPLE_CATALOGUE) if "catalogue" in info.data else None


def _lumber(value: object, info: ValidationInfo) -> LumberChoice:
    catalogue = _catalogue_so_far(info)
    return LumberChoice.model_validate(value, context=catalogue.composite_lumber) if catalogue else LumberChoice()


def _pins(value: object, info: ValidationInfo) -> Pins:
    catalogue = _catalogue_so_far(info)
    return Pins.model_validate(value, context=catalogue.composite_lumber) if catalogue else Pins()


def _series_name(value: object, info: ValidationInfo) -> str:
    catalogue = _catalogue_so_far(info)
    return catalogue.series_named(value).name if catalogue else ""


class SupplyKeys(UseKeys):
    catalogue: Catalogue | None = None
    lumber: Annotated[SerializeAsAny[LumberChoice], PlainValidator(_lumber)] = LumberChoice()
    stock_length: Annotated[float, PlainValidator(length(SHORTEST_STOCK, LONGEST_STOCK))] | None = None
    plate_series: Annotated[str, PlainValidator(_series_name)] = Field(None, validate_default=True)
    pins: Annotated[SerializeAsAny[Pins], PlainValidator(_pins)] | None = None
    kept: Kept | None = None

    @model_validator(mode="after")
    def _flat_only_where_the_shape_is(self) -> Self:
        for field, lumber in self.named_lumber.items():
            if lumber.flat and not self._on_flat:
                cause = f"{lumber.name} is on flat, but this shape's lumber is on edge; write {lumber.on_edge().name}"
                raise refusal(field, cause)
        return self

    @model_validator(mode="after")
    def _pinned_plates_are_made(self) -> Self:
        for index, pin in enumerate(self.pins.plates if self.pins else ()):
            if pin.size and pin.size not in self.series.sizes:
                cause = f"{self.plate_series} has no {size_name(pin.size)} plate; its sizes are "
                raise refusal(f"pins.plates[{index}].size", cause + ", ".join(map(size_name, self.series.sizes)))
        return self

    @property
    def named_lumber(self) -> dict[str, Lumber]:
        """All that the file insists on, by its field."""
        pins = enumerate(self.pins.lumber if self.pins else ())
        by_role = {f"lumber.{role}": lumber for role, lumber in self.lumber if lumber}
        return by_role | {f"pins.lumber[{index}].lumber": pin.lumber for index, pin in pins}

    @property
    @abstractmethod
    def _on_flat(self) -> bool: ...

    @property
    def _catalogue(self) -> Catalogue:
        return self.catalogue or SAMPLE_CATALOGUE

    @property
    def _listing(self) -> Series:
        return self._catalogue.series_named(self.plate_series)

    @property
    def stock(self) -> tuple[Stock, ...]:
        """What the search may choose from, cheapest first. If nothing can be used, all of it, to fail with reasons."""
        every = tuple(self._catalogue.stock.values())
        dry_and_plain = self.service == "dry" and self.treatment == "none"
        series, on_flat = self._listing, self._on_flat

        def is_usable(lumber: Lumber) -> bool:
            suited = not lumber.composite or (dry_and_plain and (lumber.composite.narrow_edge or not on_flat))
            return suited and series.group_for(lumber) is not None

        usable = [stock for stock in every if is_usable(stock.lumber)] or every
        pinned = (lumber.on_edge() for lumber in self.named_lumber.values())
        thickness = next(pinned, usable[0].lumber).b
        return tuple(stock for stock in usable if abs(stock.lumber.b - thickness) <= THICKNESS_TOLERANCE) or every

    def stock_of(self, lumber: Lumber) -> Stock:
        """Lumber that is named but not stocked is taken to cost as much by volume as the dearest that is."""
        stock, lumber = self._catalogue.stock, lumber.on_edge()
        if lumber in stock:
            return stock[lumber]
        dearest = max(each.price / each.lumber.area for each in stock.values())
        return Stock(lumber, (self.stock_length or USUAL_LENGTH,), round(dearest * lumber.area, 2))

    def longest(self, lumber: Lumber) -> float:
        return min(self.stock_length or LONGEST_STOCK, self.stock_of(lumber).lengths[-1])

    @property
    def series(self) -> PlateSeries:
        """With the least tooth values of all its groups; `series_for` has those of a truss's own lumber."""
        return self._listing.values_in(())

    def series_for(self, lumber: Iterable[Lumber]) -> PlateSeries:
        return self._listing.values_in(lumber)

    def unplatable(self, lumber: Iterable[Lumber]) -> list[Message]:
        """Why the series' values do not hold in a truss of this lumber."""
        series, kinds, errors = self._listing, list(dict.fromkeys(lumber)), []
        for each in kinds:
            if not series.group_for(each):
                errors.append(_no_values(series, each))
            if each.composite and each.flat and not each.composite.narrow_edge:
                text = f"Not checked: the maker of {each.species} does not approve plates in its narrow edge."
                errors.append(("7.1.1(3)", f"{text} Use it on edge, or use sawn lumber."))
        thin, thick = min(kinds, key=lambda each: each.b), max(kinds, key=lambda each: each.b)
        if thick.b - thin.b > THICKNESS_TOLERANCE:
            text = f"{thick.name} is {thick.b:g} mm from face to face and {thin.name} is {thin.b:g} mm,"
            errors.append(("7.1.2", f"{text} so no plate can be pressed flat on both. Use one thickness throughout."))
        return [Message("error", *error) for error in dict.fromkeys(errors)]


def _no_values(series: Series, lumber: Lumber) -> tuple[str, str]:
    missing = f"Not checked: {series.name} plates have no values for {lumber.name}"
    if lumber.composite:
        return "7.2.2", f"{missing}. Add the values from tests in that product, or use sawn lumber."
    listed = " and ".join(group.species for group in series.groups if group.sawn)
    return "7.2.1", f"{missing}, which is less dense than {listed}. Use a denser species." if listed else f"{missing}."
