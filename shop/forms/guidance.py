"""What the truss form learns from the truss in its picture."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from design.core.loads.code import outside_part_9
from design.core.lumber import DEPTHS
from design.core.shapes.outline import Outline, Room
from design.core.shapes.pitched import cap_span
from design.core.spec import Bearing, Spec
from design.core.spec.quantities import SHORTEST_SPAN
from design.core.spec.shape import PiggybackBase
from design.core.units import format_length

Geometry = Mapping[str, Any]


def why_loads_are_needed(spec: Spec, geometry: Geometry) -> str:
    """Why the truss takes Part 4 loads and what it lacks for them, or nothing."""
    problems = spec.loads.site_problems()
    if not problems or not (cause := why_part_4(spec, geometry)):
        return ""
    needs = {
        "loads.building": _("the building's length, width and eave height"),
        "loads.wind.q50": _("the wind pressure, q50"),
        "loads.building.eave_height": _("given wind pressures, since the building is not a low one"),
    }
    lacks = _(", and ").join(needs.get(problem.field, str(problem)) for problem in problems)
    return _("%(cause)s They need %(lacks)s.") % {"cause": cause, "lacks": lacks}


def why_part_4(spec: Spec, geometry: Geometry) -> str:
    """Why a truss of a Part 9 job moves to Part 4, or nothing."""
    drawn = geometry["outline"]
    room = Room(**drawn["room"]) if drawn.get("room") else None
    outline = Outline(drawn["top"], drawn["bottom"], drawn["overhang"], room=room, floor=spec.shape.is_floor)
    bearings = [Bearing.model_validate({"from": each["from"], "width": each["width"]}) for each in geometry["bearings"]]
    causes = {
        "attic": _("An attic frame takes Part 4 loads."),
        "span": _("A clear span past 12.2 m takes Part 4 loads."),
        "spacing": _("Trusses more than 610 mm apart take Part 4 loads."),
        "bowstring": _("A bowstring past 6 m takes Part 4 loads."),
        "area": _("A roof over 4550 m² takes Part 4 loads."),
        "importance": _("A building above normal importance takes Part 4 loads."),
    }
    return next((causes[reason] for reason in outside_part_9(spec, outline, bearings)), "")


def starting_rows(geometry: Geometry, imperial: bool) -> dict[str, list[list[str]]]:
    def bearing(each: Mapping[str, Any]) -> list[str]:
        return [_exact(each["from"], imperial), _exact(each["width"], imperial), "top" * (each["chord"] == "top")]

    edges = {
        f"{edge}_points": [[format_length(mm, imperial) for mm in point] for point in geometry["outline"][edge]]
        for edge in ("top", "bottom")
    }
    return {**edges, "bearings": [bearing(each) for each in geometry["bearings"]]}


def as_custom(spec: Spec, geometry: Geometry, imperial: bool) -> dict[str, Any]:
    """What to put in each field to make this same truss a custom outline."""
    outline, rows = geometry["outline"], starting_rows(geometry, imperial)
    span, (left, right), studs = outline["span"], outline["overhang"], getattr(spec.shape, "studs", None)
    stands = [(round(each["from"], 3), each["width"], each["chord"]) for each in geometry["bearings"]]
    if stands == [(0, 140, "bottom"), (round(span - 140, 3), 140, "bottom")]:
        del rows["bearings"]
    elif any(chord == "top" and not 0 <= start < span for start, _width, chord in stands):
        # Rounding the span could widen the gap to a seat past what Appendix E allows.
        for edge in ("top", "bottom"):
            rows[f"{edge}_points"][-1][0] = _exact(span, imperial)
    room, chase = outline["room"], outline["chase"]
    fields = {
        "open_end": dict(zip(outline["ends"], ("left", "right"), strict=True)).get("open", ""),
        "purlined": "true" if outline["purlined"] else "",
        "floor": "true" if outline["floor"] else "",
        "custom_on_flat": "true" if outline["on_flat"] else "",
        "studs": _exact(studs, imperial) if studs else "",
    }
    if room:
        fields["room_width"] = _exact(room["right"] - room["left"], imperial)
    else:
        fields |= dict.fromkeys(("room_width", "room_height", "room_from", "room_post"), "")
    if not chase:
        fields |= dict.fromkeys(("chase_width", "chase_from"), "")
    fields["overhang"] = _exact(left, imperial) if left else ""
    fields["overhang_right"] = "" if left == right else _exact(right, imperial)
    return {**rows, **fields}


def cap_hint(spec: Spec, geometry: Geometry, imperial: bool) -> str:
    if not isinstance(spec.shape, PiggybackBase) or any(spec.shape.stub):
        return ""
    span = cap_span(geometry["outline"]["top"], DEPTHS[4][0])
    hint = _("A 2x4 cap that carries on these slopes from purlins laid flat spans %s.")
    return hint % format_length(span, imperial) if span >= SHORTEST_SPAN else ""


def _exact(mm: float, imperial: bool) -> str:
    """In sixteenths where they lose next to nothing."""
    sixteenths = mm / 25.4 * 16
    return format_length(mm, imperial and abs(sixteenths - round(sixteenths)) < 0.03)
