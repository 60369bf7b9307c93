"""What a tablet needs to draw one truss and judge readings of it with no server."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import product
from typing import Any

from pydantic import BaseModel

from design.core.as_built import StoredJoint
from design.core.lumber import DEPTHS, GRADES, Lumber, lumber_of
from design.core.spec.plates import size_name
from design.core.standards import o86
from design.core.standards.editions import edition_of
from design.core.standards.tpic2019 import joints as tpic
from design.core.units import INCH

from ..rules import limits
from ..rules.dimensions import specified_dimensions
from ..rules.materials import WRONG_SIZE, moisture_limit, shortfall
from ..rules.readings import Json, OtherLumber, parse_readings, specified_lumber
from .joint_pack import joint_pack


def truss_pack(result: Json) -> dict[str, Any]:
    series = result["basis"]["plate"]
    lumber = specified_lumber(result)
    return {
        "plies": result["plies"],
        "pieces": [
            {key: piece[key] for key in ("id", "outline", "grain")} | {"lumber": lumber[piece["lumber"]].on_edge().name}
            for piece in result["pieces"]
        ],
        "joints": [joint_pack(StoredJoint(result, entry["id"])) for entry in result["joints"]],
        "series": {key: series[key] for key in ("name", "gauge", "teeth_per_mm2")}
        | {"sizes": [size_name(size) for size in series["sizes"]]},
        "dimensions": [
            {"name": name, "specified": specified, "limit": limits.dimension_limit(name, specified)._asdict()}
            for name, specified in specified_dimensions(result).items()
        ],
        "limits": {
            "web_gap": limits.gap_limit(butts_in_compression=False)._asdict(),
            "embedment": [
                {"from": gauge._asdict(), "share": limits.embedded_share(limits.Measured(gauge.mm, in_inches=False))}
                for gauge in (limits.THIRTY_SECOND, limits.SIXTEENTH)
            ],
            "most_teeth": {"share": limits.most_teeth(1) - limits.most_teeth(0), "extra": limits.most_teeth(0)},
            "face_share": limits.LEAST_FACE_SHARE,
            "old_holes": tpic.OLD_HOLES,
            "moisture": moisture_limit(result),
            "moisture_clause": edition_of(result).dry_clause,
        },
        "lumber": {
            "species": list(o86.RELATIVE_DENSITY),
            "grades": {f"2x{size}": [each.grade for each in _stamps(size) if each.species == "SPF"] for size in DEPTHS},
            "shortfalls": {each.on_edge().name: _shortfalls(each, lumber.values()) for each in lumber.values()},
            "otherwise": WRONG_SIZE,
        },
    }


def plain_readings(readings: Json, result: Json) -> Any:
    """Stored readings, however they were spelt, in the few forms that the tablet writes."""
    return _plain(parse_readings(readings, result))


def _plain(value: Any, key: str = "") -> Any:
    if isinstance(value, BaseModel):
        return {name: _plain(getattr(value, name), name) for name in sorted(value.model_fields_set)}
    if isinstance(value, limits.Measured):
        return f"{round(value.mm / INCH, 8):.8f} in" if value.in_inches else value.mm
    if isinstance(value, Lumber | OtherLumber):
        return value.name
    if isinstance(value, dict):
        return {name: _plain(each) for name, each in value.items()}
    if key == "size":
        return size_name(value)
    return [_plain(each) for each in value] if isinstance(value, tuple) else value


def _stamps(nominal: int) -> Iterator[Lumber]:
    for species, grade in product(o86.RELATIVE_DENSITY, GRADES):
        with suppress(ValueError):  # not every grade is made in every size
            yield lumber_of(nominal, species, grade)


def _shortfalls(specified: Lumber, lumber: Iterable[Lumber]) -> dict[str, str]:
    """Why each stamp would not do; empty if it would. Any that is left out is the wrong size."""
    sizes = DEPTHS if specified.composite else [specified.nominal]
    stamps: list[Lumber | OtherLumber] = [OtherLumber(), *(each.on_edge() for each in lumber)]
    stamps += [stamp for size in sizes for stamp in _stamps(size)]
    return {stamp.name: shortfall(stamp, specified) or "" for stamp in stamps}
