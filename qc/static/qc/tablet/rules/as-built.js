// A plate's hold where it really sits. The twin of design/core/as_built.py, fed with that joint's own figures.
// A seat is {offset: [along, across] in mm, rotation, back, size}, as seen from the plate's own face.
import { coveredArea, coveredExtent, coveredLength, NOTHING, turned } from "./clipping.js";
import { areasNeeded } from "./grip.js";
import { steelRatio } from "./steel.js";

const UNBOUNDED = 99;
const MOST_AREA = 1e6;
const RAYS = 48;
const RAY_STEP = 0.5;
const RAY_LENGTH = 80;

/** The direction of a positive offset along the slots: to the viewer's right or, if they are plumb, up. */
export const slotsAsSeen = (angle, back) => (back && angle !== 90 ? -angle : angle);

/** The plate in the truss's own axes, which are those of the front face. */
export function placed({ plate }, { offset = [0, 0], rotation = 0, back = false, size }) {
  const mirror = back ? -1 : 1;
  const [dx, dy] = turned(offset, slotsAsSeen(plate.angle, back));
  const [width, length] = size ?? [plate.width, plate.length];
  return {
    x: plate.centre[0] + mirror * dx,
    y: plate.centre[1] + dy,
    angle: plate.angle + mirror * rotation,
    width,
    length,
  };
}

export function asBuilt(pack, joint, seat) {
  const plate = placed(joint, seat);
  const density = pack.series.teeth_per_mm2;
  const holds = {};
  for (const contact of joint.contacts) {
    const area = coveredArea(contact.sides, plate);
    const whole = coveredArea(
      contact.sides.filter((side) => side.weight === 1),
      plate,
    );
    holds[contact.piece] = {
      area,
      teeth: Math.floor(area * density + 1e-6),
      teethCovered: Math.floor(whole * density + 1e-6),
      teethInOldHoles: Math.ceil(((whole - area) / (1 - pack.limits.old_holes)) * density - 1e-6) + 0,
      teethNeeded: teethNeeded(contact, plate, area, density),
      gripJsi: Math.min(areasNeeded(contact, plate, area)[0] / (area + NOTHING), UNBOUNDED),
      shortBites: shortBites(contact.bites, plate),
    };
  }
  const gripJsi = Math.max(...Object.values(holds).map((hold) => hold.gripJsi));
  return { holds, gripJsi, metalJsi: Math.min(steelRatio(joint, plate), UNBOUNDED) };
}

/** The offsets at which every piece still holds; empty if the design position does not. */
export function tolerancePolygon(pack, joint, seat) {
  const density = pack.series.teeth_per_mm2;
  const holdsAt = (offset) => {
    const plate = placed(joint, { ...seat, offset });
    const isHeld = (contact) => {
      const area = coveredArea(contact.sides, plate);
      const needed = Math.max(teethNeeded(contact, plate, area, density), contact.required, 1);
      return area * density + 1e-6 >= needed && !shortBites(contact.bites, plate).length;
    };
    return joint.contacts.every(isHeld) && steelRatio(joint, plate) <= 1;
  };
  if (!holdsAt([0, 0])) return [];
  return Array.from({ length: RAYS }, (_, ray) => {
    const at = (far) => turned([far, 0], (ray * 360) / RAYS);
    let far = 0;
    while (far < RAY_LENGTH && holdsAt(at(far + RAY_STEP))) far += RAY_STEP;
    return at(far);
  });
}

const teethNeeded = (contact, plate, covered, density) =>
  Math.ceil(Math.min(Math.max(...areasNeeded(contact, plate, covered)), MOST_AREA) * density - 1e-6) + 0;

/** The bites that carry load and have fallen too short, each with what it measures. */
function shortBites({ wood, edge, needs }, plate) {
  const measure = ({ direction: [x, y], line }) => {
    if (line) return coveredLength(line, plate);
    const extent = coveredExtent(wood, plate, [x, y]);
    const acrossChord = edge && Math.abs(x * edge[1][0] + y * edge[1][1]) > 0.999;
    return acrossChord ? Math.min(extent, depthAtMiddle(edge, plate)) : extent;
  };
  return needs.map((need) => ({ ...need, bite: measure(need) })).filter(({ bite, least }) => bite < least);
}

function depthAtMiddle([[x, y], normal], plate) {
  const [u, v] = turned(normal, -plate.angle);
  const half = 0.5 / Math.max(Math.abs(u) / plate.length, Math.abs(v) / plate.width);
  return Math.max((plate.x - x) * normal[0] + (plate.y - y) * normal[1] + half, 0);
}
