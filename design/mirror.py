"""A truss file turned end for end. What does not depend on the way it faces stays as it was typed."""

import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from copy import deepcopy
from typing import Any

from .core import InputError
from .core.errors import refusal
from .core.fields import parsed
from .core.geometry import extent, left_of
from .core.lumber import parse_lumber
from .core.shapes.outline import Outline, outline_of
from .core.spec import Bearing
from .core.spec.shape import Cathedral, Common, Custom, Flat, Hip, Mono, Scissor, Shape, parse_shape
from .core.units import parse_force, parse_length, parse_line_load, parse_number
from .outlines import custom_shape, listed_bearings

Json = dict[str, Any]
USUAL_DEPTH = 88.9
_OTHER_SIDE = {"left": "right", "right": "left"}
_PAIRS = ("pitch", "overhang", "heel", "stub", "cantilever", "depth", "bearing")
_HANDED = ["drifts", "exposed_ends"]
_LOAD_KINDS = ("dead", "soil", "snow", "live", "wind", "uplift", "earthquake")


def mirrored(
    definition: Mapping[str, Any], geometry: Mapping[str, Any] | None = None, job_loads: Mapping[str, Any] | None = None
) -> Json:
    """The definition must be one that the engine reads.

    `geometry` is the truss's result or sketch, whose chords settle a heel height that the definition leaves open.
    Of `job_loads`, those that have a left and a right are copied in, mirrored.
    """
    truss: Json = _given(definition)
    shape = _shape_of(truss)
    top, bottom = (_depth(truss, geometry, role, shape.lumber_on_flat) for role in ("top", "bottom"))
    outline = outline_of(shape, top, bottom)
    if isinstance(shape, Mono):
        # These rise to the right, so their mirror images have no name.
        truss.setdefault("bearings", listed_bearings(outline.bearings))
        truss["shape"] = custom_shape(outline, bottom)
        shape = parse_shape(truss["shape"])
    elif isinstance(shape, Common) and not shape.heel and geometry and _depths(geometry, "top")[-1] != top:
        truss["shape"] = _with_heels_given(truss["shape"], shape, top)
    truss["shape"] = _turned_shape(truss["shape"], shape, outline, top)
    mirror = _Mirror(outline.span, outline.underside[-1][1])
    mirror.framing(truss)
    mirror.pins(truss)
    mirror.quality(truss, (geometry or {}).get("joints", ()))
    mirror.carried(truss)
    own, job = mirror.site(truss.pop("loads", {})), _given(job_loads or {})
    turned = mirror.site(deepcopy(job))
    wind = _over_the_job(own.pop("wind", {}), job.get("wind", {}), turned.get("wind", {}), ["pressures"])
    if loads := _over_the_job(own, job, turned, _HANDED) | ({"wind": wind} if wind else {}):
        truss["loads"] = loads
    return truss


def following(
    definition: Mapping[str, Any], span: float, before: Mapping[str, Any], after: Mapping[str, Any], is_mirrored: bool
) -> Mapping[str, Any]:
    """The job's loads have changed, and with them any mirror image of them that the truss holds."""
    truss, mirror = _given(definition), _Mirror(span, 0.0)
    own = truss.pop("loads", {})
    wind = own.pop("wind", {})
    old, new = _handed(_given(before)), _handed(_given(after))
    old_image, new_image = (_handed(mirror.site(_given(loads))) for loads in (before, after))
    changed = False
    for key in (key for key in old if old[key] != new[key]):
        holder = wind if key == "pressures" else own
        if holder.get(key, old[key]) == old_image[key] and (is_mirrored or old_image[key] != old[key]):
            changed = True
            holder.pop(key, None)
            holder |= {key: new_image[key]} if new_image[key] != new[key] else {}
    loads = own | ({"wind": wind} if wind else {})
    return truss | ({"loads": loads} if loads else {}) if changed else definition


def _handed(loads: Json) -> Json:
    return {key: loads.get(key) for key in _HANDED} | {"pressures": loads.get("wind", {}).get("pressures")}


def _over_the_job(own: Json, job: Json, turned: Json, handed: list[str]) -> Json:
    """The truss keeps only what differs from its job's, so that it goes on following the job in all else."""
    whole = {key: turned[key] for key in handed if key in turned} | own
    return {key: value for key, value in whole.items() if key not in handed or value != job.get(key)}


def _given(value: Any) -> Any:
    """A key set to null counts as left out."""
    if isinstance(value, Mapping):
        return {key: _given(each) for key, each in value.items() if each is not None}
    return [_given(each) for each in value] if isinstance(value, list | tuple) else value


def _shape_of(truss: Json) -> Shape:
    try:
        return parse_shape(truss.get("shape"))
    except InputError:
        raise
    except ValueError:
        raise refusal("shape", "must be sound before the truss can be mirrored") from None


def _depth(truss: Json, geometry: Mapping[str, Any] | None, role: str, on_flat: bool) -> float:
    if geometry:
        return _depths(geometry, role)[0]
    with suppress(ValueError):
        lumber = parse_lumber(truss.get("lumber", {}).get(role) or truss.get("kept", {}).get(role) or "2x4 SPF No.2")
        return (lumber.on_flat() if on_flat else lumber).depth
    return USUAL_DEPTH


def _depths(geometry: Mapping[str, Any], role: str) -> list[float]:
    """As cut, from left to right."""
    pieces = (piece for piece in geometry["pieces"] if piece["role"] == role)
    return [round(high - low, 2) for low, high in (extent(each["outline"], left_of(each["grain"])) for each in pieces)]


def _with_heels_given(typed: Json, shape: Common, top_depth: float) -> Json:
    """A heel that is left open follows the left end's top chord, which is about to be another."""
    whole = outline_of(shape.model_copy(update={"stub": (0.0, 0.0)}), top_depth, top_depth)
    heels = [_plain(height) for height in whole.heel_heights]
    return {key: value for key, value in typed.items() if key != "butt_cut"} | {"heel": heels}


def _turned_shape(typed: Json, shape: Shape, outline: Outline, top_depth: float) -> Json:
    turned: Json = {
        key: value[::-1] if key in _PAIRS and isinstance(value, list) else value for key, value in typed.items()
    }
    for key, faces in (("room", outline.room), ("chase", outline.chase)):
        if faces and "from" in typed.get(key, {}):
            turned[key] |= {"from": _plain(outline.span - faces[1]), "width": _plain(faces[1] - faces[0])}
    if isinstance(shape, Custom):
        base = outline.underside[-1][1]
        for key, edge in (("top", outline.top), ("bottom", outline.underside)):
            turned[key] = [[_plain(outline.span - x), _plain(y - base)] for x, y in edge[::-1]]
        if shape.open_end:
            turned["open_end"] = _OTHER_SIDE[shape.open_end]
    elif isinstance(shape, Flat) and shape.rise:
        turned["rise"] = -shape.rise
    elif isinstance(shape, Hip | Scissor):
        turned |= _measured_from_the_left(shape, top_depth)
    return turned


def _measured_from_the_left(shape: Hip | Scissor, top_depth: float) -> Json:
    if isinstance(shape, Cathedral):
        start = shape.vault.start or 0.0
        width = shape.vault.width or (shape.span - start) * 2 / 3
        return {"vault": {"from": max(0.0, _plain(shape.span - start - width)), "width": _plain(width)}}
    if shape.pitch[0] == shape.pitch[1] and len(set(shape.heel or ())) < 2:
        return {}
    whole = outline_of(shape.model_copy(update={"stub": (0.0, 0.0)}), top_depth, top_depth)
    if isinstance(shape, Hip):
        return {} if shape.height else {"setback": _plain(shape.span - whole.top[2][0])}
    apex, height = max(whole.bottom, key=lambda point: point[1])
    return {"bottom_pitch": round(math.degrees(math.atan2(height, shape.span - apex)), 8)}


def _plain(number: float) -> float:
    return round(number, 6) + 0.0


def _word(value: object) -> str:
    return str(value).strip().lower()


class _Mirror:
    """Each method changes its part of a truss file in place."""

    def __init__(self, span: float, base: float) -> None:
        self.span, self.base = span, base  # the right end's underside becomes y = 0

    def x(self, typed: object) -> float:
        return _plain(self.span - parse_length(typed))

    def place(self, entry: Json, *keys: str) -> None:
        """On the truss itself, which a length typed in sixteenths may just miss."""
        entry |= {key: max(0.0, self.x(entry[key])) for key in keys if key in entry}

    def stretch(self, entry: Json, start: str = "from", end: str = "to") -> None:
        ends = {other: self.x(entry.pop(key)) for key, other in ((end, start), (start, end)) if key in entry}
        entry |= ends

    def framing(self, truss: Json) -> None:
        if isinstance(truss.get("webs"), list):
            truss["webs"].reverse()
            for web in truss["webs"]:
                self.place(web, "top", "bottom")
        truss.get("bearings", []).reverse()
        for bearing in truss.get("bearings", ()):
            bearing["from"] = self.x(parsed(Bearing, bearing).end)
        for chord, splices in truss.get("splices", {}).items():
            truss["splices"][chord] = [
                each | {"at": self.x(each["at"])} if isinstance(each, dict) else self.x(each) for each in splices[::-1]
            ]
        for holder in (truss, truss.get("kept", {})):
            if isinstance(holder.get("heels"), list):
                holder["heels"].reverse()

    def pins(self, truss: Json) -> None:
        pins = truss.get("pins", {})
        for pin in (*pins.get("lumber", ()), *truss.get("kept", {}).get("pieces", ())):
            self.place(pin, "at", "top", "bottom")
            self.side(pin)
        for pin in pins.get("plates", ()):
            pin["at"] = self.x(pin["at"])
            if "y" in pin:
                pin["y"] = _plain(parse_length(pin["y"]) - self.base)
            if "centre" in pin:
                pin["centre"][0] = _plain(-parse_length(pin["centre"][0]))
            if "angle" in pin:
                pin["angle"] = 0.0 - parse_number(pin["angle"])

    def quality(self, truss: Json, joints: Iterable[Json]) -> None:
        """Joints are numbered from the left, so one that is named is given by its place instead."""
        places = {_word(joint["id"]): joint["at"] for joint in joints}
        for index, entry in enumerate(truss.get("us_rules", {}).get("joints", ())):
            if "joint" in entry and _word(entry["joint"]) not in places:
                cause = "must be a joint of the finished design before the truss can be mirrored"
                raise refusal(f"us_rules.joints[{index}].joint", cause)
            x, y = places[_word(entry.pop("joint"))] if "joint" in entry else (entry["x"], entry["y"])
            entry |= {"x": round(self.x(x), 1), "y": round(parse_length(y) - self.base, 1)}

    def side(self, entry: Json) -> None:
        if _word(entry.get("side")) in _OTHER_SIDE:
            entry["side"] = _OTHER_SIDE[_word(entry["side"])]

    def carried(self, truss: Json) -> None:
        for load in truss.get("point_loads", ()):
            load["at"] = self.x(load["at"])
            _reverse_if_sideways(load, parse_force)
        for load in truss.get("line_loads", ()):
            self.stretch(load)
            load |= {kind: load[kind][::-1] for kind in _LOAD_KINDS if isinstance(load.get(kind), list)}
            _reverse_if_sideways(load, parse_line_load)
        for entry in (*truss.get("walls", ()), *truss.get("drag_loads", ()), *truss.get("tributary_zones", ())):
            entry |= {"at": self.x(entry["at"])} if "at" in entry else {}
            self.stretch(entry)
            self.stretch(entry, "resisted_from", "resisted_to")

    def site(self, loads: Json) -> Json:
        for drift in loads.get("drifts", ()):
            self.side(drift)
            drift |= {"at": self.x(drift["at"])} if "at" in drift else {}
        if isinstance(loads.get("exposed_ends"), list):
            loads["exposed_ends"].reverse()
        for pressures in loads.get("wind", {}).get("pressures", ()):
            sided = {key: pressures.pop(key) for key in list(pressures) if key.partition("_")[0] in _OTHER_SIDE}
            for key, value in sided.items():
                side, _, surface = key.partition("_")
                pressures[f"{_OTHER_SIDE[side]}_{surface}"] = value
        return loads


def _reverse_if_sideways(load: Json, parse: Callable[[object], float]) -> None:
    if _word(load.get("direction")) != "right":
        return
    for kind in (kind for kind in _LOAD_KINDS if kind in load):
        value = load[kind]
        load[kind] = [0.0 - parse(each) for each in value] if isinstance(value, list) else 0.0 - parse(value)
    for kind in ("snow", "live") if "least" in load else ():
        # An envelope's least becomes its most.
        load[kind], load["least"][kind] = 0.0 - parse(load["least"].get(kind, 0)), load.get(kind, 0.0)
