// A plate's hold where it really sits. The twin of design/core/as_built.py, fed with that joint's own figures.
// A seat is {offset: [along, across] in mm, rotation, back, size}, as seen from the plate's own face.
const NOTHING = 1e-9;
const UNBOUNDED = 99;
const EDGE = 1e-5;
const RAYS = 48;
const RAY_STEP = 0.5;
const RAY_LENGTH = 80;

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const acute = (angle) => Math.abs(((((angle + 90) % 180) + 180) % 180) - 90);

export function turned([x, y], degrees) {
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  return [x * cos - y * sin, x * sin + y * cos];
}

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
      teethNeeded: teethNeeded(contact, plate.angle, density),
      gripJsi: Math.min(areaNeeded(contact.ultimate, plate.angle) / (area + NOTHING), UNBOUNDED),
      shortBites: shortBites(contact.bites, plate),
    };
  }
  const gripJsi = Math.max(...Object.values(holds).map((hold) => hold.gripJsi));
  return { holds, gripJsi, metalJsi: Math.min(steelRatio(joint, plate), UNBOUNDED) };
}

/** The offsets at which every piece still holds; empty if the design position does not. */
export function tolerancePolygon(pack, joint, seat) {
  const { angle } = placed(joint, seat);
  const density = pack.series.teeth_per_mm2;
  const needed = joint.contacts.map((contact) => Math.max(teethNeeded(contact, angle, density), 1));
  const holdsAt = (offset) => {
    const plate = placed(joint, { ...seat, offset });
    return (
      joint.contacts.every(
        ({ sides, bites }, index) =>
          coveredArea(sides, plate) * density + 1e-6 >= needed[index] && !shortBites(bites, plate).length,
      ) &&
      steelRatio(joint, plate) <= 1
    );
  };
  if (!holdsAt([0, 0])) return [];
  return Array.from({ length: RAYS }, (_, ray) => {
    const at = (far) => turned([far, 0], (ray * 360) / RAYS);
    let far = 0;
    while (far < RAY_LENGTH && holdsAt(at(far + RAY_STEP))) far += RAY_STEP;
    return at(far);
  });
}

const teethNeeded = ({ ultimate, slip }, angle, density) =>
  Math.ceil(areaNeeded([...ultimate, ...slip], angle) * density - 1e-6) + 0;

/** The bites that carry load and have fallen too short, each with what it measures. */
function shortBites({ wood, line, edge, needs }, plate) {
  if (!needs.length) return [];
  const points = coveredCorners(wood, plate);
  const measure = ({ direction: [x, y], on_line }) => {
    if (on_line) return coveredLength(line, plate);
    const along = points.map((point) => point[0] * x + point[1] * y);
    const extent = along.length ? Math.max(...along) - Math.min(...along) : 0;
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

/** The corners of the wood that is under the plate. */
function coveredCorners(sides, plate) {
  const onSides = sides.flatMap((side) => {
    const [enters, leaves] = crossing(side, plate);
    return leaves < enters ? [] : [enters, leaves].map((at) => [side[0] + side[2] * at, side[1] + side[3] * at]);
  });
  const ofPlate = [-0.5, 0.5]
    .flatMap((u) => [-0.5, 0.5].map((v) => turned([u * plate.length, v * plate.width], plate.angle)))
    .map(([dx, dy]) => [plate.x + dx, plate.y + dy])
    .filter(([px, py]) => sides.every(([x, y, dx, dy]) => dx * (py - y) - dy * (px - x) >= -10 * EDGE * Math.hypot(dx, dy)));
  return [...onSides, ...ofPlate];
}

function areaNeeded(pulls, angle) {
  return Math.max(
    ...pulls.map(
      ({ force, direction, along, across }) => force / (along + ((across - along) * acute(direction - angle)) / 90),
    ),
  );
}

function inPlateAxes([x, y, runX, runY], plate) {
  const [du, dv] = turned([runX, runY], -plate.angle);
  return [...turned([x - plate.x, y - plate.y], -plate.angle), du || 1e-12, dv || 1e-12];
}

// Green's theorem, with the boundary pressed into the plate's rectangle.
function coveredArea(sides, plate) {
  const a = plate.length / 2;
  const b = plate.width / 2;
  const strips = sides.map(({ line, weight }) => {
    const [u, v, du, dv] = inPlateAxes(line, plate);
    const u0 = clamp(u, -a, a);
    const u1 = clamp(u + du, -a, a);
    const v0 = v + (dv / du) * (u0 - u);
    const v1 = v + (dv / du) * (u1 - u);
    const c0 = clamp(v0, -b, b);
    const c1 = clamp(v1, -b, b);
    return weight * (u0 - u1) * (c0 + ((c1 - c0) * (v1 - (c0 + c1) / 2)) / (v1 - v0 || 1));
  });
  return Math.max(sum(strips), 0);
}

/** The shares of a line at which it enters and leaves the plate; it misses if they are out of order. */
function crossing(line, plate) {
  const [u, v, du, dv] = inPlateAxes(line, plate);
  const halfU = (plate.length / 2 - EDGE) / Math.abs(du);
  const halfV = (plate.width / 2 - EDGE) / Math.abs(dv);
  return [Math.max(-u / du - halfU, -v / dv - halfV, 0), Math.min(-u / du + halfU, -v / dv + halfV, 1)];
}

function coveredLength(line, plate) {
  const [enters, leaves] = crossing(line, plate);
  return Math.max(leaves - enters, 0) * Math.hypot(line[2], line[3]);
}

function interpolated(table, at) {
  const next = table.findIndex(([x]) => x >= at);
  if (next <= 0) return table.at(next)[1];
  const [x0, y0] = table[next - 1];
  const [x1, y1] = table[next];
  return y0 + ((y1 - y0) * (at - x0)) / (x1 - x0);
}

function steelRatio({ steel, splice }, plate) {
  const covered = steel.lines.map((line) => coveredLength(line, plate));
  const lengths = steel.at_heel ? covered.map((length) => Math.min(length, covered[0])) : covered;
  const faces = steel.directions.map((direction, face) => {
    const alpha = acute(direction - plate.angle);
    const shear = Math.min(interpolated(steel.shear, alpha), interpolated(steel.shear, 180 - alpha));
    return { shear: shear * lengths[face], tension: interpolated(steel.tension, 90 - alpha) * lengths[face] };
  });
  const ratios = steel.partings.map(
    ({ demand, in_shear, in_tension }) =>
      demand /
      (sum(faces.map(({ shear, tension }, face) => in_shear[face] * shear + in_tension[face] * tension)) + NOTHING),
  );
  if (splice) {
    const perMm = interpolated(steel.tension, acute(plate.angle - splice.grain));
    ratios.push(splice.tension / (perMm * spliceWidth(splice, plate) + NOTHING));
  }
  return Math.max(...ratios);
}

function spliceWidth({ lines, reach, blocked }, plate) {
  const [onChord, past] = lines.map((line) => coveredLength(line, plate));
  const unblocked = onChord + Math.min(past, reach);
  if (!blocked) return unblocked;
  const X = Math.min(past, blocked.reach);
  return Math.max((onChord + X) * blocked.K * blocked.fall ** X, unblocked);
}
