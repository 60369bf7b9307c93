"""Web layouts for any outline, and how awkward each would be to build."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ..geometry import degrees_of, heading, point_at
from .opening import SAME_PLACE, Layout, Opening, WebLine
from .stations import (
    CLOSEST,
    LONGEST_ON_FLAT,
    Scheme,
    bearings_needing_joints,
    is_near_end,
    low_verticals,
    narrowest_slot,
    stations_of,
)
from .studs import stud_layout
from .triangulation import angle_between, mirror_of, parted, triangulated

PANELS = (4300.0, 3550.0, 2950.0, 2450.0, 2050.0, 1700.0, 1400.0, 1170.0, 970.0, 800.0, 650.0)
PANELS_ON_FLAT = (LONGEST_ON_FLAT - 20, 640.0, 550.0, 460.0, 380.0)
LONGEST_TOP_PANEL, LONGEST_IN_A_GIRDER = 3550.0, 2600.0
SHARPEST, SHARPEST_IN_A_SLIM_TRUSS, SHARPEST_BETWEEN_WEBS = 20.0, 11.0, 15.0
SHARPEST_AT_AN_END = 8.5
MOST_AT_A_JOINT, SHORTEST_WEB = 4, 60.0


def layout_of_scheme(opening: Opening, scheme: Scheme) -> Layout:
    return parted(opening, lines_of(opening, scheme))


def refitted(lines: Layout, old: Opening, new: Opening) -> Layout | None:
    """The same webs between chords of other lumber, stretched evenly; None if the ends are no longer alike."""
    used = {x for web in lines for x in web}
    held = [x for x in (*old.supports, *(load.at for load in old.loads)) if x in used and x is not None]
    before, after = (
        [each.start, each.end, *each.breaks("top"), *each.breaks("bottom"), *each.posts] for each in (old, new)
    )
    if len(before) != len(after) or any((before[n] in old.uprights) != (after[n] in new.uprights) for n in (0, 1)):
        return None
    moves = {x: x for x in [*held, *(old.span - x for x in held if old.is_symmetric)]}
    moves |= dict(zip(before, after, strict=True))
    anchors = sorted(moves.items())
    if any(b[1] - a[1] < (b[0] - a[0]) / 2 for a, b in pairwise(anchors)):
        return None
    return tuple(WebLine(*(moves.get(x, point_at(anchors, x)[1]) for x in web)) for web in lines)


def lines_of(opening: Opening, scheme: Scheme) -> Layout:
    """From joint to joint, before any are moved aside."""
    if scheme.style == "studs":
        return stud_layout(opening, scheme.top_panel)
    symmetric = opening.is_symmetric
    webs: set[WebLine] = set()
    for left, right in opening.bays:
        middle = abs(left + right - opening.span) <= SAME_PLACE
        if symmetric and not middle and left + right > opening.span:
            continue
        found = triangulated(opening, *stations_of(opening, scheme, left, right), scheme.struts, symmetric and middle)
        webs.update(found, (mirror_of(opening, web) for web in found if symmetric and not middle))
    plumb = {web.top for web in webs if web.top == web.bottom} | {*opening.uprights}
    slots = [web for web in webs if scheme.slots and {*web} <= plumb and 0 < abs(web.top - web.bottom) < CLOSEST]
    return tuple(sorted(webs - {*slots}))


def top_panels(opening: Opening) -> tuple[float, ...]:
    """The lengths worth trying, longest first."""
    return PANELS_ON_FLAT if opening.on_flat else tuple(panel for panel in PANELS if panel <= LONGEST_TOP_PANEL)


def schemes_at(opening: Opening, panel: float) -> Iterator[Scheme]:
    """Every way to web the outline with this top panel."""
    if opening.is_fully_carried:
        yield Scheme("studs", min(panel, opening.studs or panel), panel)
        if opening.studs:
            return
    loaded = any(load.chord == "bottom" for load in opening.loads)
    cantilevered = any(is_near_end(opening, x) for x in bearings_needing_joints(opening))
    corners = sorted({*opening.uprights, *opening.breaks("top"), *opening.breaks("bottom")})
    if any(narrowest_slot(opening) <= right - left < CLOSEST for left, right in pairwise(corners)):
        yield Scheme("posts", panel, panel, slots=True)
    for scheme in _styles(opening, panel, loaded):
        yield scheme
        if any(load.at is not None for load in opening.loads) and scheme.style in ("posts", "fans"):
            yield replace(scheme, at_loads=True)
        if scheme.style == "fans" and low_verticals(opening):
            yield replace(scheme, short_ends=True)
        if cantilevered and not scheme.struts:
            yield replace(scheme, bare_cantilevers=True)


def _styles(opening: Opening, panel: float, loaded: bool) -> Iterator[Scheme]:
    yield Scheme("warren", panel, panel)
    yield Scheme("trestle", panel, panel)
    if opening.on_flat:
        yield Scheme("posts", panel, 2 * panel)
        return
    yield Scheme("posts", panel, panel, struts=True)
    rung = PANELS.index(panel)
    # A bottom chord with only a ceiling on it can have the longer panels; a girder's wants the shorter.
    for style, steps in (
        ("posts", (0, 2, 4) if loaded else (0, -2, -4)),
        ("fans", (1, 0, -1) if loaded else (0, -1, -2, -4)),
    ):
        for step in steps:
            yield Scheme(style, panel, PANELS[max(0, min(rung + step, len(PANELS) - 1))])


def longest_panels(opening: Opening, layout: Layout) -> tuple[float, float]:
    """Of the top and the bottom chord, on plan, outside any room or chase."""
    top, bottom = (
        max(
            (
                b - a
                for left, right in opening.bays
                for a, b in pairwise(sorted({left, right, *(web[end] for web in layout if left < web[end] < right)}))
            ),
            default=0.0,
        )
        for end in (0, 1)
    )
    return top, bottom


def awkwardness(opening: Opening, layout: Layout) -> float:
    """Nothing for a layout that a builder would not mind, and more the more there is to mind."""
    found, least = 0.0, _least_angle(opening)
    # Beside a low vertical neither the first diagonal nor the next can be steep.
    low = low_verticals(opening)
    feet = {*low, *(web.bottom for web in layout if web.top in low)}
    for web in layout:
        length, _, sharpest, *_ = opening.run_of(web)
        found += max(0.0, 1 - sharpest / (SHARPEST_AT_AN_END if web.bottom in feet else least))
        found += (length < SHORTEST_WEB) + 3 * (length > opening.longest_web)
    webs = sorted([*layout, *(WebLine(x, x) for x in opening.uprights)])
    for one, other in pairwise(webs):
        if one.top == other.top or one.bottom == other.bottom:
            found += max(0.0, 1 - angle_between(opening, one, other) / SHARPEST_BETWEEN_WEBS)
    for end, chord in enumerate(("top", "bottom")):
        joints = Counter(web[end] for web in webs)
        found += sum(max(0, count - MOST_AT_A_JOINT) for count in joints.values())
        for x in opening.breaks(chord):
            in_bay = any(left < x < right for left, right in opening.bays)
            found += 5 * (in_bay and all(abs(x - at) > opening.web_depth + 20 for at in joints))
    plumb = [web.top for web in webs if web.top == web.bottom]
    found += 0.1 * any(right - left < CLOSEST and _is_open(webs, left, right) for left, right in pairwise(plumb))
    top, _ = longest_panels(opening, layout)
    return found + (opening.on_flat and top > LONGEST_ON_FLAT) + 0.1 * bool(opening.loads and top > LONGEST_IN_A_GIRDER)


def _is_open(webs: list[WebLine], left: float, right: float) -> bool:
    return not any(left < (web.top + web.bottom) / 2 < right for web in webs)


def _least_angle(opening: Opening) -> float:
    """Between chords that themselves meet sharply, as in a scissor truss, a web may too."""
    angles = [
        abs(degrees_of(heading(*opening.top[ends])) - degrees_of(heading(*opening.bottom[ends])))
        for x, ends in ((opening.start, slice(2)), (opening.end, slice(-2, None)))
        if x not in opening.uprights
    ]
    return max(SHARPEST_IN_A_SLIM_TRUSS, min([SHARPEST, *(0.9 * angle for angle in angles)]))
