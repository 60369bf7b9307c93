"""The result page's truss: members coloured by stress, and layers that result.css switches on and off."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from design.core.geometry import HalfPlane, Point, Polygon, clipped, extent, point_at, scaled, step

from . import callouts, figures, load_marks, parts, svg, tables
from .analogue_marks import draw_analogue
from .canvas import Canvas, Data, polygon_of
from .figures import Units
from .labels import COMPASS, Label, beside, pointing_at
from .names import CHORDS
from .restraints import draw_restraints
from .supports import bearing_outline, draw_bearing
from .windows import rectangle

WIDTH, LUMBER_ROOM = 540, (506, 290)
# The upper limit of each colour's stress index.
BANDS = {"low": 0.5, "medium": 0.8, "high": 1.0}
_LARGEST_SAG = 16.0


class StressMap(NamedTuple):
    svg: str
    magnified: int  # how many times the deflected shape is enlarged


def stress_map(result: Data, units: Units) -> StressMap:
    canvas, failed = Canvas.fitting(result, *LUMBER_ROOM), tables.failing(result)
    nodes = {node["id"]: (node["x"], node["y"]) for node in result["model"]["nodes"]}
    magnified = _magnification(canvas, result)
    bearings = [draw_bearing(canvas, result, bearing) for bearing in result["bearings"]]
    shares = [(member, [canvas.occupy(part) for part in wood]) for member, wood in _member_wood(result, nodes)]
    modelled = {piece for member in result["members"] for piece in member["pieces"]}
    idle = [svg.polygon(canvas.occupy(piece["outline"])) for piece in result["pieces"] if piece["id"] not in modelled]
    plates = [parts.draw_plates(canvas, result)]
    marks = [
        *load_marks.draw_point_loads(canvas, result, result["input"]["point_loads"]),
        draw_restraints(canvas, result),
    ]
    for joint in (joint for joint in result["joints"] if joint["id"] in failed):
        centre, radius = _ring(canvas, joint["plate"])
        canvas.placer.keep_off([step(centre, way, radius + 0.6) for way in COMPASS])
    supports = [
        _bearing(canvas, result, b, drawn, failed) for b, drawn in zip(result["bearings"], bearings, strict=True)
    ]
    marks += load_marks.label_point_loads(canvas, result, result["input"]["point_loads"])
    joints = [_joint(canvas, result, joint, failed) for joint in result["joints"]]

    without_members = canvas.placer.copy()
    stresses = list(_member_labels(canvas, result, nodes, None))
    with_stresses = canvas.placer.extent
    canvas.placer = without_members
    forces = list(_member_labels(canvas, result, nodes, units))
    canvas.placer.keep_off(rectangle(*with_stresses))
    marks += load_marks.draw_line_loads(canvas, result["basis"]["line_loads"])
    marks += load_marks.draw_line_loads(canvas, load_marks.drag_loads(result), "H")

    # The margins that make thin members easy to hit lie under all the lumber, so none hides a neighbour.
    layers = [
        svg.group(idle, class_="idle"),
        *(svg.group(map(svg.polygon, wood), class_="reach", data_show=member["id"]) for member, wood in shares),
        *(_member(result, member, wood) for member, wood in shares),
        svg.group(plates, data_layer="plates"),
        svg.group(marks, class_="marks"),
        svg.group(draw_analogue(canvas, result, nodes), data_layer="analogue"),
        svg.group(_deflected(canvas, result, nodes, magnified), data_layer="deflection"),
        svg.group(stresses, data_layer="stresses"),
        svg.group(forces, data_layer="forces"),
        *joints,
        *supports,
    ]
    left, top, right, bottom = canvas.box(4, WIDTH)
    whole = left, top, right, max(bottom, _LARGEST_SAG + 2)
    return StressMap(svg.document(layers, whole, role="group", fill=canvas.inks.text), magnified)


def _target(drawn: list[str], subject: str, kind: str, name: str) -> str:
    return svg.group(drawn, data_show=subject, class_=f"target {kind}", role="button", tabindex=0, aria_label=name)


def _member_wood(result: Data, nodes: dict[str, Point]) -> list[tuple[Data, list[Polygon]]]:
    """Each member's share of the lumber: a whole web, or a chord between plumb lines at its joints."""
    shares: dict[str, list[Polygon]] = {member["id"]: [] for member in result["members"]}
    for piece in result["pieces"]:
        way: Point = (0, 1) if parts.is_upright(piece) else (1, 0)
        panels = sorted(
            (extent([nodes[node] for node in member["nodes"]], way), member["id"])
            for member in result["members"]
            if piece["id"] in member["pieces"]
        )
        # A heel lies between two members; it goes to the one inside the span.
        cuts = [
            end if end < result["outline"]["span"] / 2 else start for ((_, end), _), ((start, _), _) in pairwise(panels)
        ]
        for (_, name), (start, end) in zip(panels, pairwise([-math.inf, *cuts, math.inf]), strict=False):
            if part := clipped(polygon_of(piece["outline"]), HalfPlane(scaled(way, -1), -start), HalfPlane(way, end)):
                shares[name].append(part)
    return [(member, shares[member["id"]]) for member in result["members"]]


def _standing(result: Data, member: Data) -> tuple[str, str]:
    """Its band, and the figure to show: the stress index, or the ratio of whatever fails."""
    worst = tables.worst(tables.member_checks(result, member))
    if not worst["passes"]:
        return "failed", f"✕ {figures.ratio(worst['ratio'])}"
    band = next(band for band, limit in BANDS.items() if round(member["csi"], 2) <= limit)
    return band, figures.ratio(member["csi"])


def _member(result: Data, member: Data, wood: list[Polygon]) -> str:
    band, figure = _standing(result, member)
    drawn = [svg.polygon(shape, class_=layer) for layer in ("halo", "wood") for shape in wood]
    return _target(drawn, member["id"], f"member {band}", f"{'/'.join(member['pieces'])} {member['id']} {figure}")


def _name(subject: str, failed: set[str]) -> Label:
    return Label.of(f"✕ {subject}", bold=True, class_="alarm") if subject in failed else Label.of(subject, bold=True)


def _ring(canvas: Canvas, plate: Data) -> tuple[Point, float]:
    return canvas.point(plate["centre"]), max(math.hypot(plate["width"], plate["length"]) / 2 * canvas.scale + 1, 6.0)


def _joint(canvas: Canvas, result: Data, joint: Data, failed: set[str]) -> str:
    plate = joint["plate"]
    size = callouts.plate_label(canvas, plate)
    label = _name(joint["id"], failed).above(size._replace(markup=svg.group([size.markup], data_layer="plates")))
    centre, radius = _ring(canvas, plate)
    drawn = [svg.circle(centre, radius, class_="reach"), svg.circle(centre, radius, class_="ring")]
    if joint["kind"] != "stud" or joint["id"] in failed:
        drawn.append(callouts.label_joint(canvas, result, joint, label))
    kind = "joint failed" if joint["id"] in failed else "joint"
    return _target(drawn, joint["id"], kind, f"{joint['id']} {plate['size']}")


def _bearing(canvas: Canvas, result: Data, bearing: Data, drawn: str, failed: set[str]) -> str:
    left, right, *_ = canvas.points(bearing_outline(canvas, result, bearing))
    reach = svg.circle(((left[0] + right[0]) / 2, left[1] + 6), 10.0, class_="reach")
    label = callouts.label_bearing(canvas, result, bearing, _name(bearing["id"], failed))
    return _target([reach, drawn, label], bearing["id"], "bearing", bearing["id"])


def _member_labels(canvas: Canvas, result: Data, nodes: dict[str, Point], forces_in: Units | None) -> Iterator[str]:
    """With units, each gives its forces; without, its stress."""
    pieces = {piece["id"]: piece for piece in result["pieces"]}
    for member in sorted(result["members"], key=lambda member: member["length"]):
        band, figure = _standing(result, member)
        if forces_in:
            forces = (("+", member["tension"]), ("−", member["compression"]))
            figure = " / ".join(sign + forces_in.force(force) for sign, force in forces if force > 5) or "0"
        short = Label.of(figure, callouts.SMALL, bold=True, class_="alarm" if band == "failed" else None)
        full = Label.of("/".join(member["pieces"]), callouts.SMALL, class_="piece").before(short)
        piece = pieces[member["pieces"][0]]
        ends = [nodes[n] for n in member["nodes"]] if member["role"] in CHORDS else parts.centre_line(piece)
        if member["role"] == "collar":  # its end nodes are on the top chord's centre line, not its own
            ends = [point_at(parts.centre_line(piece), x) for x, _ in ends]
        start, end = canvas.points(ends)
        bar, place = (start, end, piece["d"] * canvas.scale, callouts.outward_from(member["role"])), canvas.placer.place
        placed = (
            place(full, beside(full, *bar))
            or place(short, beside(short, *bar))
            or place(short, pointing_at(short, *bar))
        )
        yield svg.group([placed], data_show=member["id"])


def _magnification(canvas: Canvas, result: Data) -> int:
    largest = max(math.hypot(*move) for moves in result["deflection"]["shape"].values() for move in moves)
    most = _LARGEST_SAG / canvas.scale / max(largest, 1e-6)
    return max((times for times in (2, 5, 10, 20, 30, 50, 100, 200, 500) if times <= most), default=1)


def _deflected(canvas: Canvas, result: Data, nodes: dict[str, Point], magnified: int) -> Iterator[str]:
    for element in result["model"]["elements"]:
        (x0, y0), (x1, y1), moves = (
            nodes[element["i"]],
            nodes[element["j"]],
            result["deflection"]["shape"][element["id"]],
        )
        stations = (step((x0, y0), (x1 - x0, y1 - y0), n / (len(moves) - 1)) for n in range(len(moves)))
        yield svg.line(*canvas.points(step(at, move, magnified) for at, move in zip(stations, moves, strict=True)))
