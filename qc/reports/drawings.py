"""An inspection's pictures: where its joints are on the truss, and each plate as designed and as built."""

from collections.abc import Collection, Sequence
from itertools import chain

import shapely

from design.core.as_built import Seat, StoredJoint
from design.core.geometry import Point, Polygon, edges, extent
from design.drawings import callouts, parts, svg
from design.drawings.canvas import PAPER, UP, Canvas, Data
from design.drawings.labels import Label, Spot, around
from design.drawings.page import Image, image
from design.drawings.windows import areas_within, points_inside, rectangle

KEY_PLAN = (520.0, 84.0)  # points
FACE = (180.0, 116.0)
_SURROUND = 1.45  # the window's size, in plates


def key_plan(result: Data, inspected: Collection[str]) -> Image:
    canvas = Canvas.fitting(result, *KEY_PLAN, inks=PAPER)
    joints = [joint for joint in result["joints"] if joint["id"] in inspected]
    drawn = [parts.draw_lumber(canvas, result)]
    drawn += [parts.draw_plate(canvas, joint["plate"]) for joint in result["joints"]]
    drawn += [svg.polygon(canvas.points(parts.plate_outline(joint["plate"])), fill=PAPER.text) for joint in joints]
    drawn += [callouts.label_joint(canvas, result, joint, Label.of(joint["id"], 8.0, bold=True)) for joint in joints]
    drawn += [callouts.label_piece(canvas, result, piece, Label.of(piece["id"], 6.0)) for piece in result["pieces"]]
    left, top, right, bottom = box = canvas.box()
    return image(svg.document(drawn, box), right - left, bottom - top)


def face_pictures(joint: StoredJoint, seats: dict[str, Seat | None]) -> dict[str, Image]:
    """Each face as its inspector saw it, both to one scale. A plate with no seat is drawn only as designed."""
    built = {side: joint.as_built(seat).outline for side, seat in seats.items() if seat}
    corners = [*parts.plate_outline(joint.entry["plate"]), *chain(*built.values())]
    (left, right), (low, high) = (extent(corners, way) for way in ((1, 0), (0, 1)))
    scale = min(FACE[0] / max(right - left, 160), FACE[1] / max(high - low, 130)) / _SURROUND
    centre = (left + right) / 2, (low + high) / 2
    return {
        side: image(FaceCanvas(centre, scale, side == "back").drawn(joint, built.get(side)), *FACE) for side in seats
    }


class FaceCanvas(Canvas):
    """A window on the truss, with its origin in the middle. From the back, left and right swap."""

    BOX = (-FACE[0] / 2, -FACE[1] / 2, FACE[0] / 2, FACE[1] / 2)

    def __init__(self, centre: Point, scale: float, back: bool) -> None:
        super().__init__(scale, PAPER)
        self.centre, self.mirror = centre, -1 if back else 1

    def point(self, at: Sequence[float]) -> Point:
        return self.mirror * (at[0] - self.centre[0]) * self.scale, (self.centre[1] - at[1]) * self.scale

    def drawn(self, joint: StoredJoint, built: Polygon | None) -> str:
        entry, frame, drawn = joint.entry, rectangle(*self.BOX), []
        # A joint plated on the wide faces has outlines of its own.
        outlines = {each["piece"]: each["outline"] for each in entry["contacts"] if "outline" in each}
        outlines = outlines or {piece["id"]: piece["outline"] for piece in joint.result["pieces"]}
        wood = {piece: areas_within(self.points(outline), frame) for piece, outline in outlines.items()}
        if built:
            plate = self.points(built)
            effective = (self.points(each) for contact in entry["contacts"] for each in contact["effective"])
            areas = (svg.polygon(part) for each in effective for part in areas_within(each, plate))
            drawn += [svg.polygon(plate, fill="#eee"), svg.group(areas, fill="#bbb")]
        drawn.append(svg.group(map(svg.polygon, chain(*wood.values())), fill="none", stroke="#555", stroke_width=0.5))
        for old in entry.get("old_plates", ()):
            drawn.append(self._outline(old, stroke_width=0.7, stroke_dasharray="0.7 1.8"))
        drawn.append(self._outline(parts.plate_outline(entry["plate"]), stroke_width=0.7, stroke_dasharray="4 2"))
        if built:
            drawn.append(self._outline(built, stroke_width=1.3))
        drawn.append(svg.polygon(frame, fill="none", stroke="#999", stroke_width=1.2))
        for side in edges(frame):
            self.placer.keep_off(side)
        for contact in entry["contacts"]:
            drawn += [self._name(contact["piece"], part) for part in wood[contact["piece"]][:1]]
        return svg.document(drawn, self.BOX)

    def _outline(self, plate: Sequence[Point], **look: object) -> str:
        return svg.polygon(self.occupy(plate), fill="none", stroke=PAPER.text, **look)

    def _name(self, piece: str, wood: Polygon) -> str:
        """On the piece, as far from its edges as the plates allow; failing that, near it with a leader."""
        label, outline = Label.of(piece, 7.5, bold=True), shapely.LinearRing(wood)
        places = list(points_inside(wood, 4.0)) or [wood[0]]
        places.sort(key=lambda at: -round(outline.distance(shapely.Point(at)) / 3))
        return self.placer.place(label, chain(map(Spot, places), around(label, places[0], UP, near=0)))
