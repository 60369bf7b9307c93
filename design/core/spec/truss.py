"""The whole truss file."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field, PlainValidator, SerializeAsAny

from ..errors import quoted, refusal
from ..fields import length, one_of, parsed, whole
from ..standards.edition import Edition
from ..standards.editions import EDITIONS
from .framing import Bearing, Heels, Splices, Web, parse_heels, parse_webs
from .shape import Shape, parse_shape
from .supplies import SupplyKeys
from .us_rules import UsKeys

FORMAT = 1


def _name(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise ValueError("must be text")
    name = " ".join(str(value).split())
    if len(name) > 100 or not name.isprintable():
        raise ValueError("must be at most 100 printable characters")
    return name


class Spec(SupplyKeys, UsKeys):
    format: Annotated[int, whole(FORMAT, FORMAT)] = FORMAT
    name: Annotated[str, PlainValidator(_name)] = ""
    shape: Annotated[SerializeAsAny[Shape], PlainValidator(parse_shape)]
    webs: Annotated[SerializeAsAny[str | tuple[Web, ...]], PlainValidator(parse_webs)] | None = None
    bearings: Annotated[tuple[Bearing, ...], Field(max_length=12)] | None = None
    heels: Annotated[Heels, PlainValidator(parse_heels)] | None = None
    spacing: Annotated[float, PlainValidator(length(100, 6000))] = 610.0
    plies: Annotated[int, whole(1, 10)] | None = None
    splices: Splices = Splices()
    plate_method: Annotated[str, one_of("net", "gross")] = "net"
    joint_standard: Annotated[str, one_of(*EDITIONS)] = "tpic2019"

    @property
    def edition(self) -> Edition:
        return EDITIONS[self.joint_standard]

    @property
    def _on_flat(self) -> bool:
        return self.shape.lumber_on_flat

    def to_dict(self) -> dict[str, Any]:
        """A truss file in plain numbers that reads back to this same Spec."""
        return self.model_dump(mode="json", by_alias=True, exclude_none=True, warnings=False)


def parse_spec(mapping: object) -> Spec:
    if not isinstance(mapping, Mapping):
        raise refusal("truss", f"must be an object, not {quoted(mapping)}")
    return parsed(Spec, mapping)
