// Geometry for the pictures alone: no verdict rests on it.
import { clamp, turned } from "../rules/clipping.js";

export const onPlate = (plate, along, across) => {
  const [dx, dy] = turned([along, across], plate.angle);
  return [plate.x + dx, plate.y + dy];
};

export const corners = (plate) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([u, v]) => onPlate(plate, (u * plate.length) / 2, (v * plate.width) / 2));
export const extent = (points, axis) => [Math.min, Math.max].map((pick) => pick(...points.map((point) => point[axis])));
export const middle = (points) => [0, 1].map((axis) => extent(points, axis).reduce((a, b) => a + b) / 2);

/**
 * Makers' patterns differ, so the teeth are spread evenly at the series' density; 2n and 2n + 1 share a slot.
 * Each piece is given as many as its area earns, the deepest in it first.
 */
export function teethOf(joint, plate, density, holds) {
  const columns = 2 * Math.max(1, Math.round((plate.length * Math.sqrt(density)) / 2));
  const rows = Math.max(1, Math.round((plate.width * plate.length * density) / columns));
  const pitch = [plate.length / columns, plate.width / rows];
  const teeth = Array.from({ length: rows * columns }, (_, index) => {
    const along = ((index % columns) + 0.5) * pitch[0] - plate.length / 2;
    const across = (Math.floor(index / columns) + 0.5) * pitch[1] - plate.width / 2;
    return { index, at: onPlate(plate, along, across) };
  });
  for (const { piece, effective } of joint.contacts) {
    const free = teeth
      .filter((tooth) => !tooth.piece)
      .map((tooth) => [Math.max(...effective.map((polygon) => depthIn(polygon, tooth.at))), tooth]);
    for (const [, tooth] of free.sort((a, b) => b[0] - a[0]).slice(0, holds[piece].teethCovered)) tooth.piece = piece;
  }
  return { teeth, pitch: Math.min(...pitch) };
}

/** The distance to the polygon's edge, negative outside it. */
export function depthIn(polygon, [x, y]) {
  let nearest = Infinity;
  let inside = false;
  polygon.forEach(([x0, y0], index) => {
    const [x1, y1] = polygon[(index + 1) % polygon.length];
    const dx = x1 - x0;
    const dy = y1 - y0;
    const share = clamp(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    nearest = Math.min(nearest, Math.hypot(x - x0 - share * dx, y - y0 - share * dy));
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) / dy) * dx) inside = !inside;
  });
  return inside ? nearest : -nearest;
}
