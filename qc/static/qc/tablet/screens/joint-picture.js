// The joint to scale, as seen from one face. The plate is dragged and turned here, or its teeth are tapped.
import { marksOn } from "../defects.js";
import { h } from "../dom.js";
import { faceRead, shownSeat } from "../draft.js";
import { asBuilt, placed, tolerancePolygon } from "../rules/as-built.js";
import { turned } from "../rules/clipping.js";
import { seatOf } from "../rules/joints.js";
import { INCH } from "../rules/lengths.js";
import { state } from "../state.js";
import { _, FACES } from "../words.js";
import { plateGestures, toothGestures } from "./gestures.js";
import { corners, depthIn, extent, middle, onPlate, teethOf } from "./shapes.js";

const FINGER = 48;
const STALK = 44;
const HANDLE = 25;
const OVERVIEW = 104;
const SURROUND_MM = 28;
const PLATE_SIDES = [0, 180, 90, 270].map((angle) => turned([1, 0], angle));

export const seatShown = (joint, side) =>
  seatOf(side, { ...faceRead(joint.id, side), ...shownSeat(joint.id, side), missing: false });

export function jointPicture(joint, side, tool) {
  const { truss } = state.pack;
  const { width, height } = state.stage;
  const seat = seatShown(joint, side);
  const plate = placed(joint, seat);
  const { teeth, pitch } = teethOf(joint, plate, truss.series.teeth_per_mm2, asBuilt(truss, joint, seat).holds);
  const closeUp = tool === "teeth" && { pitch, teeth: teeth.filter(({ piece }) => piece === state.joint.piece) };
  const view = viewOf(joint, seat, closeUp);
  const polygons = (kind, outlines) =>
    h(
      "g",
      {},
      outlines.map((points) => polygon(kind, points, view)),
    );
  const wood = (joint.wide_face ? joint.contacts : truss.pieces).map(({ outline }) => outline);
  const effective = joint.contacts.flatMap((contact) => contact.effective);
  const labels = joint.contacts.map(({ piece }) => [piece, labelSpot(piece, joint, view)]).filter(([, spot]) => spot);
  const isThere = !faceRead(joint.id, side).missing;
  const gestures = {
    position: plateGestures(joint, side, seat, view),
    teeth: toothGestures(joint, side, teeth, pitch, view),
  };
  const attributes = { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${joint.id} ${FACES[side]}` };
  return h(
    "svg.joint",
    { ...attributes, "data-scale": view.scale, ...(isThere && gestures[tool]) },
    polygons("wood", wood),
    polygons("effective-edge", effective),
    h("clipPath", { id: "under-plate" }, polygon(null, corners(plate), view)),
    isThere && polygon("plate", corners(plate), view),
    isThere && h("g", { "clip-path": "url(#under-plate)" }, polygons("effective", effective)),
    polygons("old-plate", joint.old_plates),
    polygons("cut", wood),
    polygon("drawn-plate", corners(placed(joint, {})), view),
    isThere && polygon("plate-edge", corners(plate), view),
    isThere && drawTeeth(teeth, marksOn(state.draft, joint, side), pitch * view.scale, view, closeUp),
    isThere && tool === "position" && h("g", {}, tolerance(joint, seat, view), turnHandle(joint, seat, labels, view)),
    datum(view.point(joint.plate.datum)),
    h(
      "g",
      {},
      labels.map(([piece, [x, y]]) => h("text.piece", { x, y }, piece)),
    ),
    scaleBar(view),
    closeUp && overview(corners(plate), wood, view),
  );
}

const polygon = (kind, points, view) => h("polygon", { class: kind, points: points.map(view.point).join(" ") });

function tolerance(joint, seat, view) {
  const centreAt = (offset) => onPlate(placed(joint, { ...seat, offset }), 0, 0);
  const cross = h("path.centre", { d: `M${view.point(centreAt(seat.offset))}m-11,0h22m-11,-11v22` });
  return [polygon("tolerance", toleranceFor(joint, seat).map(centreAt), view), cross];
}

// The whole plate; or, for tapping, one member's teeth, enlarged until each is a finger wide.
function viewOf(joint, seat, closeUp) {
  const { width, height } = state.stage;
  const mirror = seat.back ? -1 : 1;
  const shown = [...corners(placed(joint, { size: seat.size })), joint.plate.datum];
  const room = (pixels, axis) => pixels / (extent(shown, axis)[1] - extent(shown, axis)[0] + 2 * SURROUND_MM);
  const scale = Math.max(Math.min(room(width, 0), room(height, 1)), closeUp ? FINGER / closeUp.pitch : 0);
  const centre =
    (closeUp && state.joint.pan) || middle(closeUp?.teeth?.length ? closeUp.teeth.map(({ at }) => at) : shown);
  return {
    scale,
    mirror,
    centre,
    bounds: [extent(shown, 0), extent(shown, 1)],
    point: ([x, y]) =>
      [width / 2 + mirror * (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale].map(
        (pixels) => Math.round(pixels * 10) / 10,
      ),
  };
}

let lastTolerance = {};
function toleranceFor(joint, seat) {
  const key = `${seat.rotation} ${seat.back} ${seat.size}`;
  if (lastTolerance.joint !== joint || lastTolerance.key !== key)
    lastTolerance = { joint, key, offsets: tolerancePolygon(state.pack.truss, joint, seat) };
  return lastTolerance.offsets;
}

function drawTeeth(teeth, marks, pitch, view, closeUp) {
  const kindOf = ({ index, piece }) => {
    const mark = marks.find((each) => each.teeth.includes(index));
    return mark ? "marked" : !piece ? "idle" : closeUp && piece !== state.joint.piece ? "other" : "holding";
  };
  const dots = (kind, size) =>
    h("path.teeth", {
      class: kind,
      "stroke-width": size * pitch,
      d: teeth
        .filter((tooth) => kindOf(tooth) === kind)
        .map(({ at }) => `M${view.point(at)}h0`)
        .join(""),
    });
  const slots = teeth.map(({ index, at }) => `${index % 2 ? "L" : "M"}${view.point(at)}`).join("");
  const crosses = teeth
    .filter((tooth) => kindOf(tooth) === "marked")
    .map(({ at }) => `M${view.point(at)}m-5,-5l10,10m0,-10l-10,10`)
    .join("");
  return h(
    "g",
    {},
    h("path.slots", { d: slots, "stroke-width": 0.3 * pitch }),
    dots("idle", 0.2),
    dots("other", 0.34),
    dots("holding", closeUp ? 0.44 : 0.34),
    dots("marked", 0.72),
    h("path.crosses", { d: crosses }),
  );
}

// On a stalk from the side that has the most room at the design position, so that it keeps its side as the plate moves.
function turnHandle(joint, seat, labels, view) {
  const { width, height } = state.stage;
  const beyond = (plate, [u, v], pixels) =>
    view.point(
      onPlate(plate, u * (plate.length / 2 + pixels / view.scale), v * (plate.width / 2 + pixels / view.scale)),
    );
  const room = (side) => {
    const [x, y] = beyond(placed(joint, { size: seat.size }), side, STALK);
    return Math.min(
      x,
      width - x,
      y,
      height - y,
      ...labels.map(([, spot]) => Math.hypot(x - spot[0], y - spot[1]) - 20),
    );
  };
  const side = PLATE_SIDES.reduce((best, each) => (room(each) > room(best) ? each : best));
  const [start, tip] = [0, STALK].map((pixels) => beyond(placed(joint, seat), side, pixels));
  // A plate that fills the picture would push it over the edge.
  const end = [width, height].map((size, axis) => Math.min(Math.max(tip[axis], HANDLE), size - HANDLE));
  return h(
    "g.handle",
    {},
    h("path", { d: `M${start}L${end}` }),
    h("circle", { cx: end[0], cy: end[1], r: HANDLE }),
    h("text", { x: end[0], y: end[1] }, "↺"),
  );
}

const datum = ([x, y]) =>
  h(
    "g.datum",
    { transform: `translate(${x} ${y})` },
    h("circle", { r: 9 }),
    h("path", { d: "M0,0h9a9,9 0 0 0 -9,-9zh-9a9,9 0 0 0 9,9z" }),
  );

// On the piece's centre line, as far from the joint as the picture goes.
function labelSpot(piece, joint, view) {
  const { grain, outline: onEdge } = state.pack.truss.pieces.find(({ id }) => id === piece);
  const outline = joint.contacts.find((contact) => contact.piece === piece).outline ?? onEdge;
  const { width, height } = state.stage;
  const angle = (Math.atan2(grain[1], grain[0]) * 180) / Math.PI;
  const local = outline.map((point) => turned(point, -angle));
  const [start] = turned(joint.plate.centre, -angle);
  const [mid, across] = middle(local);
  const spots = Array.from({ length: 120 }, (_, step) =>
    turned([start + Math.sign(mid - start) * step * 3, across], angle),
  );
  const within = ([x, y]) => x > 36 && x < width - 36 && y > (x < 210 ? 56 : 18) && y < height - (x < 180 ? 56 : 18);
  return spots
    .filter((at) => depthIn(outline, at) > 5)
    .map(view.point)
    .findLast(within);
}

// Where the close-up is on the whole plate.
function overview(plate, wood, view) {
  const { width, height } = state.stage;
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => extent(plate.map(view.point), axis));
  const side = 1.25 * Math.max(right - left, bottom - top);
  const box = { x: width - OVERVIEW - 8, y: 8, width: OVERVIEW, height: OVERVIEW };
  const viewBox = [(left + right - side) / 2, (top + bottom - side) / 2, side, side].join(" ");
  const drawn = [...wood.map((outline) => polygon("wood", outline, view)), polygon("whole-plate", plate, view)];
  const inset = h("svg", { ...box, viewBox }, drawn, h("rect.window", { width, height }));
  return h("g.inset", {}, h("rect.mount", box), inset);
}

function scaleBar(view) {
  const [mm, label] = state.inches ? [INCH, _("1 in")] : [25, _("25 mm")];
  const y = state.stage.height - 14;
  return h(
    "g.scale-bar",
    {},
    h("path", { d: `M14,${y - 6}v6h${mm * view.scale}v-6` }),
    h("text", { x: 20, y: y - 7 }, label),
  );
}
