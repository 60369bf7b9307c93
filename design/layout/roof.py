"""A rectangular roof of one pitch, with a gable or a hip at each end."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from design.core.geometry import Segment
from design.core.shapes.pitched import SHIPPING_HEIGHT

from .block import USUAL_WALL, Roof
from .hip_end import SHORTEST_LEVEL_TOP, HipEnd, corner_plies_of, setback_of
from .loading import beyond_part_9, job_loads_of, own_loads, rough_loads
from .marks import Standing, Zone, members_of
from .sets import PLY, Chain, Hanging, Member, Place, TrussSet, bearing_at
from .spacing import SLACK, from_both_ends, shares, towards


def roof_set(block: Roof, job_loads: Mapping[str, Any]) -> TrussSet:
    job = job_loads_of(job_loads)
    loads, end = own_loads(block, job), None
    chosen = {"heel": block.heel_height}
    if any(block.hips):
        setback = setback_of(block)
        end = HipEnd(block, setback, corner_plies_of(block, setback, *rough_loads(block, job)), loads)
        chosen |= {"setback": setback, "corner_plies": end.corner_plies}
    stations = _stations(block, end)
    trusses = list(_across(block, end, stations, loads))
    for right, hip in enumerate(block.hips):
        trusses += end.trusses(bool(right)) if end and hip else ()
    left, right_overhang = block.end_overhangs
    edge = (-left, -block.overhang, block.length + right_overhang, block.width + block.overhang)
    members = members_of(trusses, (edge[2] - edge[0]) * (edge[3] - edge[1]))
    return TrussSet(
        "roof",
        block.length,
        block.width,
        block.wall,
        block.spacing,
        (block.x, block.y),
        block.turn,
        block.storey,
        members,
        chains=_chains(block, end, stations),
        edge=edge,
        hangings=_hangings(end, members) if end else (),
        creases=tuple(_creases(block)),
        chosen=chosen,
        notes=tuple(_notes(block, beyond_part_9(block, job))),
    )


def _stations(block: Roof, end: HipEnd | None) -> list[float]:
    """The x of each truss that spans the whole width."""
    length, spacing, apex = block.length, block.spacing, block.width / 2
    if end is None:
        return towards(PLY / 2, length - PLY / 2, spacing, module=0.0)

    def nudge(x: float) -> float:
        """Just short of the apex a truss would have a level top too short to plate."""
        last = apex - SHORTEST_LEVEL_TOP / 2 + PLY / 2
        return last if last < x < apex - SLACK else x

    if all(block.hips):
        return from_both_ends(end.girder_centre, length, spacing, nudge)
    places = towards(end.girder_centre, length - PLY / 2, spacing, nudge)
    return places if block.hips[0] else [length - x for x in reversed(places)]


def _across(block: Roof, end: HipEnd | None, stations: Sequence[float], loads: dict[str, Any]) -> Iterator[Standing]:
    length, width = block.length, block.width
    before, after = (end.corner_bound if end and hip else -block.rake for hip in block.hips)
    whole = {"span": round(width, 1), "pitch": f"{round(block.rise, 4):g}/12", "heel": round(block.heel_height, 1)}
    whole["overhang"] = round(block.overhang, 1)
    walls = [bearing_at(start, block.wall) for start in (0, width - block.wall)]
    for index, (x, share) in enumerate(zip(stations, shares(stations, before, length - after), strict=True)):
        from_hip = min((run for run, hip in zip((x, length - x), block.hips, strict=True) if hip), default=width)
        outer = index in (0, len(stations) - 1)
        rest = {"bearings": walls, "spacing": block.spacing, "loads": loads}
        place = Place((x, 0.0), (x, width), grows=(1 if index else -1) * outer)
        zones: tuple[Zone, ...] = ()
        shape: dict[str, Any] = {"type": "common"}
        key = "common"
        if outer and not block.hips[index > 0]:
            key, shape = "gable", {"type": "gable"}
        elif from_hip < width / 2 - SLACK:
            # The outer face meets the plane of the hip; the rest of the level top lies under it.
            setback = round(from_hip - PLY / 2, 1)
            shape = {"type": "hip", "setback": setback}
            if end and outer:
                key = "hip_girder"
                zones = ((setback, width - setback, share - (end.setback - end.corner_bound)),)
            else:
                key = f"hip:{index if block.hips[0] and from_hip == x else len(stations) - 1 - index}"
        # The usual bearings are left unlisted, so that they follow a span that is changed by hand.
        if key == "gable" or block.wall == USUAL_WALL:
            del rest["bearings"]
        yield Standing(key, {"shape": shape | whole, **rest}, place, share, min(x, length - x), zones)


def _hangings(end: HipEnd, members: Sequence[Member]) -> tuple[Hanging, ...]:
    keys = {place.start[1]: each.key for each in members if each.role == "end_jack" for place in each.places}
    return tuple(end.hangings(keys))


def _chains(block: Roof, end: HipEnd | None, stations: Sequence[float]) -> tuple[Chain, ...]:
    """To the centres of the trusses, from the outer faces of the walls."""
    length, width = block.length, block.width
    jacks = end.side_jacks if end else []
    first = [*jacks, stations[0]] if block.hips[0] else []
    last = [stations[-1], *(length - x for x in reversed(jacks))] if block.hips[1] else []
    chains = [Chain("front", (0.0, *first, *stations[1:-1], *last, length)), Chain("front", (0.0, length))]
    side = "right" if block.hips == (False, True) else "left"
    if end:
        chains.append(Chain(side, (0.0, *jacks, *end.end_jacks, *(width - x for x in reversed(jacks)), width)))
        faces = (face for face, hip in zip((end.setback, length - end.setback), block.hips, strict=True) if hip)
        chains.append(Chain("back", (0.0, *faces, length)))
    return (*chains, Chain(side, (0.0, width)))


def _creases(block: Roof) -> Iterator[Segment]:
    length, middle, out = block.length, block.width / 2, block.overhang
    left, right = (middle if hip else -block.rake for hip in block.hips)
    if length - right > left + SLACK:
        yield (left, middle), (length - right, middle)
    for y in (-out, block.width + out):
        if block.hips[0]:
            yield (-out, y), (middle, middle)
        if block.hips[1]:
            yield (length + out, y), (length - middle, middle)


def _notes(block: Roof, beyond: str) -> Iterator[str]:
    if beyond:
        yield f"The whole set takes Part 4 snow and wind, because of {beyond}."
    if (height := block.heel_height + block.slope * block.width / 2) > SHIPPING_HEIGHT:
        yield f"The commons are {height / 1000:.2f} m high, in one piece. Check that they can be pressed and shipped."
    if not all(block.hips) and block.rake:
        yield "The gable overhang is framed on site. Its load is counted on the gable end."
