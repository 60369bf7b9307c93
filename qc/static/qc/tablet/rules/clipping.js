// Polygons and lines under a plate. The twin of design/core/joints/clipping.py. A line is [x, y, runX, runY].
export const NOTHING = 1e-9;
const EDGE = 1e-5;

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const acute = (angle) => Math.abs(((((angle + 90) % 180) + 180) % 180) - 90);

export function turned([x, y], degrees) {
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  return [x * cos - y * sin, x * sin + y * cos];
}

/** How far the part of these sides' polygon that is under the plate reaches in this direction. */
export function coveredExtent(sides, plate, [x, y]) {
  const along = coveredCorners(sides, plate).map((point) => point[0] * x + point[1] * y);
  return along.length ? Math.max(...along) - Math.min(...along) : 0;
}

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

function inPlateAxes([x, y, runX, runY], plate) {
  const [du, dv] = turned([runX, runY], -plate.angle);
  return [...turned([x - plate.x, y - plate.y], -plate.angle), du || 1e-12, dv || 1e-12];
}

// Green's theorem, with the boundary pressed into the plate's rectangle.
export function coveredArea(sides, plate) {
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
export function crossing(line, plate) {
  const [u, v, du, dv] = inPlateAxes(line, plate);
  const halfU = (plate.length / 2 - EDGE) / Math.abs(du);
  const halfV = (plate.width / 2 - EDGE) / Math.abs(dv);
  return [Math.max(-u / du - halfU, -v / dv - halfV, 0), Math.min(-u / du + halfU, -v / dv + halfV, 1)];
}

export function coveredLength(line, plate) {
  const [enters, leaves] = crossing(line, plate);
  return Math.max(leaves - enters, 0) * Math.hypot(line[2], line[3]);
}
