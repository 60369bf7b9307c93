// The joint to scale, as seen from one face. The plate is dragged and turned here, or its teeth are tapped.
import { marksOn } from "../defects.js";
import { h } from "../dom.js";
import { faceRead, shownSeat } from "../draft.js";
import { asBuilt, placed, tolerancePolygon, turned } from "../rules/as-built.js";
import { seatOf } from "../rules/joints.js";
import { INCH } from "../rules/lengths.js";
import { state } from "../state.js";
import { _, FACES } from "../words.js";
import { plateGestures, toothGestures } from "./gestures.js";
import { corners, depthIn, extent, middle, onPlate, teethOf } from "./shapes.js";

const FINGER = 48, SURROUND_MM = 28;

export const seatShown = (joint, side) => seatOf(side, { ...faceRead(joint.id, side), ...shownSeat(joint.id, side), missing: false });


export function jointPicture(joint, side, tool) {
  const { truss } = state.pack, { width, height } = state.stage, seat = seatShown(joint, side), plate = placed(joint, seat);
  const { teeth, pitch } = teethOf(joint, plate, truss.series.teeth_per_mm2, asBuilt(truss, joint, seat).holds);
  const view = viewOf(joint, seat, tool === "teeth" && { pitch, teeth: teeth.filter(({ piece }) => piece === state.joint.piece) });
  const polygon = (kind, points) => h("polygon", { class: kind, points: points.map(view.point).join(" ") });
  const effective = joint.contacts.flatMap((contact) => contact.effective.map((area) => polygon(null, area)));
  const missing = faceRead(joint.id, side).missing, moving = tool === "position" && !missing;
  const gestures = moving ? plateGestures(joint, side, seat, view) : tool === "teeth" && !missing ? toothGestures(joint, side, teeth, pitch, view) : {};
  return h("svg.joint", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${joint.id} ${FACES[side]}`, "data-scale": view.scale, ...gestures },
    h("g", {}, truss.pieces.map((piece) => polygon("wood", piece.outline))),
    h("g.effective-edge", {}, effective),
    h("clipPath", { id: "under-plate" }, polygon(null, corners(plate))),
    !missing && h("g", {}, polygon("plate", corners(plate)), h("g.effective", { "clip-path": "url(#under-plate)" }, effective)),
    h("g", {}, joint.old_plates.map((outline) => polygon("old-plate", outline))),
    h("g", {}, truss.pieces.map((piece) => polygon("cut", piece.outline))),
    polygon("drawn-plate", corners(placed(joint, {}))),
    !missing && drawTeeth(teeth, marksOn(state.draft, joint, side), pitch * view.scale, view, tool === "teeth"),
    moving && h("g", {},
      polygon("tolerance", toleranceFor(joint, seat).map((offset) => onPlate(placed(joint, { ...seat, offset }), 0, 0))),
      h("path.centre", { d: `M${view.point([plate.x, plate.y])}m-11,0h22m-11,-11v22` }),
      turnHandle(plate, view)),
    datum(view.point(joint.plate.datum)),
    h("g", {}, joint.contacts.map((contact) => pieceLabel(truss.pieces.find(({ id }) => id === contact.piece), joint, view))),
    scaleBar(view));
}

// The whole plate; or, for tapping, one member's teeth, enlarged until each is a finger wide.
function viewOf(joint, seat, closeUp) {
  const { width, height } = state.stage, mirror = seat.back ? -1 : 1;
  const shown = [...corners(placed(joint, { size: seat.size })), joint.plate.datum];
  const room = (pixels, axis) => pixels / (extent(shown, axis)[1] - extent(shown, axis)[0] + 2 * SURROUND_MM);
  const scale = Math.max(Math.min(room(width, 0), room(height, 1)), closeUp ? FINGER / closeUp.pitch : 0);
  const centre = (closeUp && state.joint.pan) || middle(closeUp?.teeth?.length ? closeUp.teeth.map(({ at }) => at) : shown);
  return {
    scale, mirror, centre,
    bounds: [extent(shown, 0), extent(shown, 1)],
    point: ([x, y]) => [width / 2 + mirror * (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale].map((pixels) => Math.round(pixels * 10) / 10),
  };
}

let lastTolerance = {};
function toleranceFor(joint, seat) {
  const key = `${seat.rotation} ${seat.back} ${seat.size}`;
  if (lastTolerance.joint !== joint || lastTolerance.key !== key) lastTolerance = { joint, key, offsets: tolerancePolygon(joint, seat) };
  return lastTolerance.offsets;
}

function drawTeeth(teeth, marks, pitch, view, closeUp) {
  const kindOf = ({ index, piece }) => {
    const mark = marks.find((each) => each.teeth.includes(index));
    return mark ? "marked" : !piece ? "idle" : closeUp && piece !== state.joint.piece ? "other" : "holding";
  };
  const dots = (kind, size) => h("path.teeth", { class: kind, "stroke-width": size * pitch, d: teeth.filter((tooth) => kindOf(tooth) === kind).map(({ at }) => `M${view.point(at)}h0`).join("") });
  const slots = teeth.map(({ index, at }) => `${index % 2 ? "L" : "M"}${view.point(at)}`).join("");
  const crosses = teeth.filter((tooth) => kindOf(tooth) === "marked").map(({ at }) => `M${view.point(at)}m-5,-5l10,10m0,-10l-10,10`).join("");
  return h("g", {}, h("path.slots", { d: slots, "stroke-width": 0.3 * pitch }),
    dots("idle", 0.2), dots("other", 0.34), dots("holding", closeUp ? 0.44 : 0.34), dots("marked", 0.72), h("path.crosses", { d: crosses }));
}

// On a stalk from whichever side of the plate has the most room in the picture.
function turnHandle(plate, view) {
  const { width, height } = state.stage, stalk = 44 / view.scale;
  const [start, end] = [[1, 0], [-1, 0], [0, 1], [0, -1]]
    .map(([u, v]) => [0, stalk].map((past) => view.point(onPlate(plate, u * (plate.length / 2 + past), v * (plate.width / 2 + past)))))
    .map((ends) => [...ends, Math.min(ends[1][0], width - ends[1][0], ends[1][1], height - ends[1][1], 40)])
    .reduce((best, each) => (each[2] > best[2] ? each : best));
  return h("g.handle", {}, h("path", { d: `M${start}L${end}` }), h("circle", { cx: end[0], cy: end[1], r: 25 }), h("text", { x: end[0], y: end[1] }, "↺"));
}

const datum = ([x, y]) => h("g.datum", { transform: `translate(${x} ${y})` }, h("circle", { r: 9 }), h("path", { d: "M0,0h9a9,9 0 0 0 -9,-9zh-9a9,9 0 0 0 9,9z" }));

// On the piece's centre line, as far from the joint as the picture goes.
function pieceLabel({ id, outline, grain }, joint, view) {
  const { width, height } = state.stage, angle = (Math.atan2(grain[1], grain[0]) * 180) / Math.PI;
  const local = outline.map((point) => turned(point, -angle)), [start] = turned(joint.plate.centre, -angle), [mid, across] = middle(local);
  const spots = Array.from({ length: 120 }, (_, step) => turned([start + Math.sign(mid - start) * step * 3, across], angle));
  const within = ([x, y]) => x > 36 && x < width - 36 && y > 28 && y < height - (x < 180 ? 56 : 18);
  const spot = spots.filter((at) => depthIn(outline, at) > 5).map(view.point).findLast(within);
  return spot && h("text.piece", { x: spot[0], y: spot[1] }, id);
}

function scaleBar(view) {
  const [mm, label] = state.inches ? [INCH, _("1 in")] : [25, _("25 mm")], y = state.stage.height - 14;
  return h("g.scale-bar", {}, h("path", { d: `M14,${y - 6}v6h${mm * view.scale}v-6` }), h("text", { x: 20, y: y - 7 }, label));
}
