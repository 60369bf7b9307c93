"""The whole truss file."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field, PlainValidator, SerializeAsAny, ValidationError

from ..catalogue import PLATE_SERIES, SAMPLE_PLATE, STOCK, PlateSeries, Stock
from ..errors import InputError, quoted, refusal
from ..fields import Section, length, one_of, problems_of, whole
from ..lumber import Lumber
from .framing import Bearing, Heels, Splices, Web, parse_heels, parse_webs
from .loads import LoadKeys
from .members import UseKeys
from .quantities import NamedLumber
from .shape import Shape, parse_shape

FORMAT = 1


class LumberChoice(Section):
    top: NamedLumber | None = None
    bottom: NamedLumber | None = None
    webs: NamedLumber | None = None


def _name(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise ValueError("must be text")
    name = " ".join(str(value).split())
    if len(name) > 100 or not name.isprintable():
        raise ValueError("must be at most 100 printable characters")
    return name


class Spec(UseKeys, LoadKeys):
    format: Annotated[int, whole(FORMAT, FORMAT)] = FORMAT
    name: Annotated[str, PlainValidator(_name)] = ""
    shape: Annotated[SerializeAsAny[Shape], PlainValidator(parse_shape)]
    webs: Annotated[SerializeAsAny[str | tuple[Web, ...]], PlainValidator(parse_webs)] | None = None
    bearings: Annotated[tuple[Bearing, ...], Field(max_length=12)] | None = None
    heels: Annotated[Heels, PlainValidator(parse_heels)] | None = None
    spacing: Annotated[float, PlainValidator(length(100, 6000))] = 610.0
    lumber: LumberChoice = LumberChoice()
    plies: Annotated[int, whole(1, 10)] | None = None
    splices: Splices = Splices()
    stock_length: Annotated[float, PlainValidator(length(1800, 20_000))] = 6096.0
    plate_series: Annotated[str, one_of(*PLATE_SERIES)] = SAMPLE_PLATE.name
    plate_method: Annotated[str, one_of("net", "gross")] = "net"
    joint_standard: Annotated[str, one_of("tpic2019")] = "tpic2019"

    @property
    def stock(self) -> tuple[Stock, ...]:
        return STOCK

    @property
    def series(self) -> PlateSeries:
        return PLATE_SERIES[self.plate_series]

    def longest(self, lumber: Lumber) -> float:
        return self.stock_length

    def to_dict(self) -> dict[str, Any]:
        """A truss file in plain numbers that reads back to this same Spec."""
        return self.model_dump(mode="json", by_alias=True, exclude_none=True, warnings=False)


def parse_spec(mapping: object) -> Spec:
    if not isinstance(mapping, Mapping):
        raise refusal("truss", f"must be an object, not {quoted(mapping)}")
    try:
        return Spec.model_validate(mapping)
    except ValidationError as error:
        raise InputError(*problems_of(error)[:10]) from None
