"""The readings format, read once and checked against the design that it describes."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, StrictBool, ValidationError, ValidationInfo, model_validator

from design.core.errors import InputError, Problem, quoted, refusal
from design.core.fields import Section, bounded, length, problems_of, suggestion, whole
from design.core.lumber import Lumber, parse_lumber
from design.core.units import INCH, in_inches, parse_number

from .blocks import blocks_at
from .limits import Measured
from .spots import spots_of

FORMAT = 1
MOST_READ = 1000  # joints, or pieces
Json = Mapping[str, Any]


@dataclass(frozen=True)
class OtherLumber:
    """Wood with no stamp, or a product that the design has no values for."""

    name: str = "other"


def specified_lumber(result: Json) -> dict[str, Lumber]:
    return {name: Lumber(**values) for name, values in result["basis"]["lumber"].items()}


def _stamp(value: object, info: ValidationInfo) -> Lumber | OtherLumber:
    """A stamp does not say which way its piece lies."""
    if isinstance(value, str) and value.strip().lower() == OtherLumber.name:
        return OtherLumber()
    return parse_lumber(value, info.context or ()).on_edge()


def _measured(low: float, high: float) -> PlainValidator:
    return PlainValidator(lambda value: Measured(length(low, high)(value), in_inches(value)))


def _degrees(value: object) -> float:
    plain = re.sub(r"\s*(°|deg(rees?)?)\s*$", "", value[:80], flags=re.IGNORECASE) if isinstance(value, str) else value
    return bounded(parse_number, -180, 180, " degrees")(plain)


def _offset(value: object) -> tuple[Measured, Measured]:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError("must be [along, across]")
    along, across = (Measured(length(-1000, 1000)(each), in_inches(each)) for each in value)
    return along, across


def _plate_size(value: object) -> tuple[float, float]:
    number = r"\s*(\d{1,2}(?:\.\d{1,6})?)\s*"
    match = re.fullmatch(rf"{number}[xX\u00d7]{number}", value) if isinstance(value, str) else None
    if not match or min(float(match[1]), float(match[2])) <= 0:
        raise ValueError(f"{quoted(value)} is not a width by length in inches, such as 3x4")
    return float(match[1]) * INCH, float(match[2]) * INCH


Count = Annotated[int, whole(0, 10_000)]
Gap = Annotated[Measured, _measured(0, 100)]
Dimension = Annotated[Measured, _measured(0, 50_000)]


class Embedment(Section):
    gap: Gap
    teeth: Count
    old_holes: Count = 0

    @model_validator(mode="after")
    def _holes_are_among_the_teeth(self) -> Self:
        if self.old_holes > self.teeth:
            raise refusal("old_holes", f"{self.old_holes} is more than the {self.teeth} teeth with this gap")
        return self


class Teeth(Section):
    counted: Count | None = None
    defect: Count = 0
    finger_joint: Count = 0
    flattened_slots: Count = 0
    old_holes: Count = 0
    embedment: Annotated[tuple[Embedment, ...], Field(max_length=10)] = ()

    @property
    def marked(self) -> int:
        """The teeth that something was noted about; each is in one part only."""
        lost = self.defect + self.finger_joint + 2 * self.flattened_slots
        return lost + self.old_holes + sum(each.teeth for each in self.embedment)

    @model_validator(mode="after")
    def _parts_fit_the_count(self) -> Self:
        if self.counted is not None and self.marked > self.counted:
            raise refusal("counted", f"{self.marked} teeth have defects, but only {self.counted} were counted")
        return self


class Plate(Section):
    series: Annotated[str, Field(max_length=60, strict=True)] | None = None
    gauge: Annotated[int, whole(1, 40)] | None = None
    size: Annotated[tuple[float, float], PlainValidator(_plate_size)] | None = None


class Face(Section):
    offset: Annotated[tuple[Measured, Measured], PlainValidator(_offset)] | None = None
    rotation: Annotated[float, PlainValidator(_degrees)] | None = None
    teeth: Annotated[dict[str, Teeth], Field(max_length=50)] = {}
    plate: Plate = Plate()
    missing: StrictBool = False


class Joint(Section):
    joint: Annotated[str, Field(max_length=20, strict=True)]
    member_gap: Gap | None = None
    web_gap: Gap | None = None
    missing_block: StrictBool = False
    front: Face | None = None
    back: Face | None = None

    @property
    def faces(self) -> dict[str, Face | None]:
        return {"front": self.front, "back": self.back}


class Piece(Section):
    lumber: Annotated[Lumber | OtherLumber, PlainValidator(_stamp)] | None = None
    split: StrictBool = False


class Dimensions(Section):
    length: Dimension | None = None
    height: Dimension | None = None
    left_heel: Dimension | None = None
    right_heel: Dimension | None = None
    left_overhang: Dimension | None = None
    right_overhang: Dimension | None = None


Offsets = Annotated[dict[str, Annotated[Measured, _measured(0, 1000)]], Field(max_length=MOST_READ)]


class Site(Section):
    """Each check's readings, by the spot where they were taken."""

    bow: Offsets = {}
    plumb: Offsets = {}
    position: Offsets = {}
    bearing_gap: Offsets = {}

    def of(self, check: str) -> dict[str, Measured]:
        readings: dict[str, Measured] = getattr(self, check)
        return readings


class Readings(Section):
    format: Annotated[int, whole(FORMAT, FORMAT)] = FORMAT
    dimensions: Dimensions = Dimensions()
    moisture: Annotated[float, PlainValidator(bounded(parse_number, 0, 200, "%"))] | None = None
    pieces: Annotated[dict[str, Piece], Field(max_length=MOST_READ)] = {}
    joints: Annotated[tuple[Joint, ...], Field(max_length=MOST_READ)] = ()
    site: Site | None = None


def parse_readings(mapping: object, result: Json) -> Readings:
    if not isinstance(mapping, Mapping):
        raise refusal("readings", f"must be an object, not {quoted(mapping)}")
    try:
        readings = Readings.model_validate(mapping, context=specified_lumber(result).values())
    except ValidationError as error:
        raise InputError(*problems_of(error)[:20]) from None
    found = _site_mismatches(readings, readings.site, result) if readings.site else _mismatches(readings, result)
    if problems := list(found):
        raise InputError(*problems[:20])
    return readings


def _site_mismatches(readings: Readings, site: Site, result: Json) -> Iterator[Problem]:
    for key in sorted(readings.model_fields_set - {"format", "site"}):
        yield Problem(key, "is read in the plant, so it cannot be in the same inspection as site")
    spots = spots_of(result, site.plumb)
    for check in Site.model_fields:
        known = [spot.name for spot in spots if spot.check == check]
        for name in (name for name in site.of(check) if name not in known):
            if not known:
                yield Problem(f"site.{check}", "this truss does not hang from its top chord beside a web")
                continue
            also = ", or a distance from the left end within the span" if check == "plumb" else ""
            yield Problem(f"site.{check}", f"this truss has no {quoted(name)}; use one of {', '.join(known)}{also}")


def _mismatches(readings: Readings, result: Json) -> Iterator[Problem]:
    pieces, joints = [piece["id"] for piece in result["pieces"]], {joint["id"]: joint for joint in result["joints"]}
    for name in readings.pieces:
        if name not in pieces:
            yield Problem("pieces", f"this truss has no piece {quoted(name)}; {suggestion(name, pieces)}")
    for index, joint in enumerate(readings.joints):
        path, name = f"joints[{index}]", joint.joint
        if name not in joints:
            yield Problem(f"{path}.joint", f"this truss has no joint {quoted(name)}; it has {', '.join(joints)}")
        elif name in (earlier.joint for earlier in readings.joints[:index]):
            yield Problem(f"{path}.joint", f"{name} is read twice")
        else:
            if joint.missing_block and not blocks_at(result, joints[name]):
                yield Problem(f"{path}.missing_block", f"{name} has no wedge, slider or block")
            for side, face in joint.faces.items():
                if face:
                    yield from _face_mismatches(face, f"{path}.{side}.teeth", joints[name], result["basis"]["plate"])


def _face_mismatches(face: Face, path: str, joint: Json, series: Json) -> Iterator[Problem]:
    held = [contact["piece"] for contact in joint["contacts"]]
    for name in face.teeth:
        if name not in held:
            yield Problem(path, f"{quoted(name)} is not at {joint['id']}, which holds {', '.join(held)}")
    width, plate_length = face.plate.size or (joint["plate"]["width"], joint["plate"]["length"])
    most = 0 if face.missing else round(width * plate_length * series["teeth_per_mm2"])
    counts = {name: max(teeth.counted or 0, teeth.marked) for name, teeth in face.teeth.items() if name in held}
    if sum(counts.values()) > most:
        has = "the plate is missing" if face.missing else f"the whole plate has only {most}"
        field = f"{path}.{max(counts, key=counts.__getitem__)}.counted"
        yield Problem(field, f"{sum(counts.values())} teeth were counted on this face, but {has}")
