"""One joint for the builder: the plate, its slots, where it goes, and the teeth that each member needs."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain
from textwrap import wrap
from typing import NamedTuple

from design.core.geometry import Polygon, dot, edges, extent, heading, left_of, midpoint, scaled, step
from design.core.quality import counted_joints

from . import parts, svg
from .canvas import PAPER, POINTS_PER_MM, Canvas, Data, polygon_of
from .figures import Units, trimmed
from .labels import Label, Spot, around
from .names import kind_of, listed
from .plate_dimensions import PlateDimensions
from .setting_out import SettingOut, pieces_at, setting_out
from .windows import areas_within, closed, inset, lines_within, points_inside

WIDTH, HEIGHT = 268.0, 188.0  # the picture's room, without its heading and notes
_SCALES = (3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 12, 14, 16, 20, 25)
# How far a member is drawn past the plate; further, if it has to carry its label there.
_SHORT_STUB, _LONG_STUB = 12.0, 34.0
_LABEL_RADIUS = 19.0
_STEEL = "#dcdcdc"
_LINE, _LETTERS_IN_A_LINE = 8.5, 70
_FAR = 2000.0


class Detail(NamedTuple):
    svg: str
    width: float
    height: float
    left_out: int  # labels that found no room


def joint_detail(result: Data, joint_entry: Data, *, imperial: bool = False) -> str:
    """Inline SVG. The entry is one of the result's joints, or a re-plated one."""
    return draw_detail(result, joint_entry, Units(imperial)).svg


def draw_detail(result: Data, joint: Data, units: Units, also: Sequence[str] = ()) -> Detail:
    """`also` names the joints that are the same as this one."""
    setting = setting_out(result, joint)
    for scale in _scales(result, joint):
        canvas = Canvas(POINTS_PER_MM / scale, PAPER)
        drawn = _picture(canvas, result, joint, setting, units)
        left, top, right, bottom = canvas.box(least_width=WIDTH)
        if right - left <= WIDTH + 0.01 and bottom - top <= HEIGHT:
            break
    drawn.append(_heading(result, joint, left, right, top - 8))
    notes = _notes(joint, setting, units)
    if counted := [name for name in (joint["id"], *also) if name in counted_joints(result)]:
        notes.append(f"TOOTH COUNT at {listed(counted)}: count every member, on both faces.")
    notes += wrap(f"Also for {listed(also)}; teeth are the most that any needs.", _LETTERS_IN_A_LINE) if also else []
    for n, note in enumerate(notes):
        drawn.append(svg.text(note, (left, bottom + (n + 0.7) * _LINE), 6.8, anchor="start"))
    top, bottom = top - 16, bottom + (len(notes) + 0.4) * _LINE
    name = f"{joint['id']} {joint['plate']['size']}"
    markup = svg.document(drawn, (left, top, right, bottom), role="img", aria_label=name)
    return Detail(markup, right - left, bottom - top, canvas.placer.left_out)


def teeth_label(contact: Data, size: float) -> Label:
    count = contact["teeth_required"]
    words = {0: "no count", 1: "1 tooth"}.get(count, f"{count} teeth")
    return Label.of(contact["piece"], size).above(Label.of(words, size, bold=count > 0))


def _scales(result: Data, joint: Data) -> Iterator[float]:
    """Those at which the lumber leaves room for the dimensions, and then the smallest."""
    outline = parts.plate_outline(joint["plate"])
    for scale in _SCALES:
        size = POINTS_PER_MM / scale
        stubs = [(piece["outline"], _band(piece, joint, size)) for piece in pieces_at(result, joint)]
        corners = [*outline, *(corner for stub in stubs for part in areas_within(*stub) for corner in part)]
        (left, right), (low, high) = extent(corners, (1, 0)), extent(corners, (0, 1))
        if scale == _SCALES[-1] or ((right - left) * size < WIDTH - 20 and (high - low) * size < HEIGHT - 18):
            yield scale


def _band(piece: Data, joint: Data, scale: float) -> Polygon:
    """The stretch of a piece that is drawn, as a window across it."""
    plate, grain = joint["plate"], piece["grain"]
    covered = areas_within(piece["outline"], parts.plate_outline(plate))
    roomy = any(inset(part, _LABEL_RADIUS / scale) for part in covered)
    beyond = (_SHORT_STUB if roomy else _LONG_STUB) / scale
    start, end = extent([*chain(*covered), plate["datum"]], grain)
    side = dot(plate["datum"], left_of(grain))
    corners = ((start - beyond, -_FAR), (end + beyond, -_FAR), (end + beyond, _FAR), (start - beyond, _FAR))
    return tuple(step(scaled(grain, along), left_of(grain), side + across) for along, across in corners)


def _picture(canvas: Canvas, result: Data, joint: Data, setting: SettingOut, units: Units) -> list[str]:
    plate, stubs, sawn = joint["plate"], [], []
    for piece in pieces_at(result, joint):
        outline, band = polygon_of(piece["outline"]), _band(piece, joint, canvas.scale)
        stubs.append(canvas.points(areas_within(outline, band)[0]))
        sawn += [canvas.points(line) for line in lines_within(closed(outline), band)]
    old_plates = [canvas.points(old) for old in joint.get("old_plates", ())]
    on_paper = canvas.points(parts.plate_outline(plate))
    for side in chain.from_iterable(map(edges, [*stubs, on_paper, *old_plates])):
        canvas.placer.keep_off(side)
    datum = parts.draw_mark(canvas, parts.datum_mark(PAPER.text, 2.6), plate["datum"])
    dimensions = PlateDimensions(canvas, plate, setting, units, [*on_paper, *chain(*stubs, *old_plates)])
    return [
        svg.polygon(on_paper, fill=_STEEL),
        svg.group(_slots(canvas, plate), stroke="#888", stroke_width=0.6),
        svg.group(map(svg.polygon, stubs), fill="none", stroke="#999", stroke_width=0.3),
        svg.group((svg.line(*line) for line in sawn), stroke="#000", stroke_width=0.6),
        svg.group(map(svg.polygon, old_plates), fill="none", stroke="#000", stroke_width=0.6, stroke_dasharray="1 1.5"),
        svg.polygon(on_paper, fill="none", stroke="#000", stroke_width=1.2),
        dimensions.figures(),
        *(_teeth(canvas, on_paper, stub, contact) for stub, contact in zip(stubs, joint["contacts"], strict=True)),
        dimensions.lines(),
        datum,
    ]


def _slots(canvas: Canvas, plate: Data) -> Iterator[str]:
    """Only a sign of their direction, as makers' patterns differ."""
    rows, columns = (
        max(2, round(plate[side] * canvas.scale / pitch)) for side, pitch in (("width", 7), ("length", 11))
    )
    dash, half = plate["length"] / columns * canvas.scale / 2, plate["length"] * (0.5 - 0.25 / columns)
    for row in range(rows):
        across = ((row + 0.5) / rows - 0.5) * plate["width"]
        ends = canvas.points(parts.on_plate(plate, along, across) for along in (-half, half))
        yield svg.line(*ends, stroke_dasharray=svg.number(dash))


def _teeth(canvas: Canvas, plate: Polygon, stub: Polygon, contact: Data) -> str:
    """Where the plate grips the member; failing that, on the member beyond the plate, or past its end with a leader."""
    label, placer = teeth_label(contact, 7.5), canvas.placer
    for covered in areas_within(stub, plate):
        if spot := placer.first_free(label, map(Spot, points_inside(covered, 2.5))):
            return placer.place(label.on_ground(_STEEL), [spot])
    centre = midpoint(plate[0], plate[2])
    end = max((midpoint(*side) for side in edges(stub)), key=lambda middle: math.dist(middle, centre))
    outward = heading(centre, end)
    inside = next(points_inside(stub, 2.5, step(end, outward, -6)), end)
    spots = chain(map(Spot, points_inside(stub, 2.5, end)), around(label, inside, outward, 4, near=0))
    return placer.place(label, spots)


def _heading(result: Data, joint: Data, left: float, right: float, y: float) -> str:
    plate = joint["plate"]
    slots = {0: "level", 90: "plumb"}.get(round(abs(plate["angle"]), 1), f"at {trimmed(abs(plate['angle']), 1)}°")
    name = Label.of(joint["id"], 11.0, bold=True).before(Label.of(kind_of(result, joint), 8.0), 4)
    size = Label.of(plate["size"], 11.0, bold=True).before(Label.of(f"slots {slots}", 8.0), 6)
    size = size.before(parts.slots_arrow(PAPER.text, plate["angle"], 13), 3)
    return name.at((left + name.width / 2, y)) + size.at((right - size.width / 2 - 1, y))


def _notes(joint: Data, setting: SettingOut, units: Units) -> list[str]:
    line = f"{setting.edge.piece}’s {'edge' if setting.edge.lengthwise else 'end cut'}"
    target = "the plate’s sides" if setting.square else "the ringed corners"
    return [
        f"Dot: {joint['plate']['datum_name']}.",
        f"From it to {target}, in {units.small_unit_in_words}: along {line}, and square to that.",
        *(["Seen from above: these plates go on the top and bottom faces."] if joint["face"] == "wide" else []),
        *(["Dotted: where the removed plates were."] if joint.get("old_plates") else []),
    ]
