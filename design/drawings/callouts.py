"""The labels on an elevation: what each says, and where it would rather be."""

from collections.abc import Iterator
from itertools import chain, islice, pairwise

from design.core.geometry import Point, heading, midpoint, minus, point_at, step

from . import parts, svg
from .canvas import DOWN, UP, Canvas, Data, slopes_of
from .figures import trimmed
from .labels import Label, Spot, around, beside, pointing_at
from .names import CHORDS
from .supports import bearing_outline

SMALL = 6.5
_LEAST_SLOPE = 0.001
_NEAREST = 24


def outward_from(role: str) -> Point:
    return DOWN if role in ("bottom", "collar") else UP


def plate_label(canvas: Canvas, plate: Data) -> Label:
    return Label.of(plate["size"], SMALL).before(parts.slots_mark(canvas.inks.text, plate["angle"]), 1.2)


def label_joint(canvas: Canvas, result: Data, joint: Data, label: Label) -> str:
    plate, toward = joint["plate"], outward_from(joint["chord"])
    if joint["kind"] == "heel":
        toward = heading((0, 0), (-0.6 if joint["at"][0] < result["outline"]["span"] / 2 else 0.6, -1))
    radius = max(plate["width"], plate["length"]) / 2 * canvas.scale
    spots = around(label, canvas.point(plate["centre"]), toward, radius, near=9)
    if joint["kind"] in ("web", "stud", "splice") and joint["chord"] in ("top", "bottom"):
        # A small plate on a deep chord is nearer the truss's inside, where its label would crowd the webs'.
        edge = canvas.point(point_at(result["outline"][joint["chord"]], plate["centre"][0]))
        outside = (spot for spot in islice(around(label, edge, toward), _NEAREST) if not spot.leader_to)
        spots = chain(outside, spots)
    return canvas.placer.place(label, spots)


def label_bearing(canvas: Canvas, truss: Data, bearing: Data, label: Label) -> str:
    left, right, *_ = canvas.points(bearing_outline(canvas, truss, bearing))
    shares = (0.5 + side * n / 50 for n in range(20) for side in (-1, 1)) if bearing["continuous"] else ()
    along = (Spot(step(step(left, minus(right, left), share), DOWN, label.height / 2 + 2)) for share in shares)
    return canvas.placer.place(label, chain(along, around(label, midpoint(left, right), DOWN)))


def label_piece(canvas: Canvas, result: Data, piece: Data, label: Label) -> str:
    line = parts.centre_line(piece)
    if piece["role"] in CHORDS and not parts.is_upright(piece):
        # At a joint a chord's name could be taken for a web's, so it goes in the longest panel.
        (left, _), (right, _) = line = min(line), max(line)
        joints = (joint["at"][0] for joint in result["joints"] if joint["chord"] == piece["role"])
        panels = pairwise(sorted([left, right, *(x for x in joints if left < x < right)]))
        left, right = max(panels, key=lambda panel: panel[1] - panel[0])
        line = point_at(line, left), point_at(line, right)
    start, end = canvas.points(line)
    # Chords are named on their inner side, which leaves the outer one to the joints.
    toward = DOWN if piece["role"] in ("top", "collar", "slider") else UP
    bar = start, end, piece["d"] * canvas.scale, toward
    return canvas.placer.place(label, chain(beside(label, *bar), pointing_at(label, *bar)))


def label_pitches(canvas: Canvas, truss: Data) -> Iterator[str]:
    for role in ("top", "bottom"):
        for start, end in map(canvas.points, slopes_of(truss["outline"][role])):
            run, drop = minus(end, start)
            if abs(drop / run) > _LEAST_SLOPE:
                label = _pitch_mark(canvas.inks.text, -drop / run, above=role == "top")
                yield canvas.placer.place(label, _pitch_spots(label, start, end, outward_from(role)))


def _pitch_spots(label: Label, start: Point, end: Point, outward: Point) -> Iterator[Spot]:
    (run, drop), middle = minus(end, start), midpoint(start, end)
    clear = (label.height + abs(drop / run) * label.width) / 2
    for gap in (2, 6, 12, 20, 28):
        for share in (0, -0.08, 0.08, -0.16, 0.16, -0.24, 0.24, -0.32, 0.32):
            yield Spot(step(step(middle, (run, drop), share), outward, clear + gap))
    yield from around(label, middle, outward, near=0)


def _pitch_mark(ink: str, slope: float, above: bool) -> Label:
    """The roofer's triangle, with its square corner away from the chord."""
    run = min(15.0, 10 / abs(slope))
    rise, flip = run * abs(slope), 1 if above else -1
    side = -flip if slope > 0 else flip
    corners = [
        (side * run / 2, -flip * rise / 2),
        (-side * run / 2, -flip * rise / 2),
        (side * run / 2, flip * rise / 2),
    ]
    twelve, figure = Label.of("12", SMALL), Label.of(trimmed(abs(slope) * 12), SMALL)
    width, height = max(run, twelve.width), max(rise, figure.height)
    markup = svg.polygon(corners, fill="none", stroke=ink, stroke_width=0.4)
    markup += twelve.at((0, -flip * (rise / 2 + 4))) + figure.at((side * (width + figure.width + 3) / 2, 0))
    whole = Label(markup, width + figure.width + 1.5, height / 2 + rise / 2 + 7)
    centred = whole.at((-side * (figure.width + 1.5) / 2, flip * (whole.height - height) / 2))
    return whole._replace(markup=centred)
