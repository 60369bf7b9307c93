// What the editor borrows: the inspector's way of describing a screen and of reading a length.
export { h, patch } from "../../qc/tablet/dom.js";
export { INCH, feetInchesSixteenths, measured, rounded } from "../../qc/tablet/rules/lengths.js";

export const _ = (text, values) => (values ? interpolate(gettext(text), values, true) : gettext(text));
export const start = JSON.parse(document.getElementById("start").textContent);
export const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** The entry with the least measure, if any is within the limit. */
export function nearest(entries, measure, limit = Infinity) {
  let best;
  for (const entry of entries) {
    const distance = measure(entry);
    if (distance < limit) [best, limit] = [entry, distance];
  }
  return best;
}

/** The height of a line of [x, y] points, which runs on past its ends. */
export function heightAt(line, x) {
  const after = line.findIndex(([at], index) => index && (at >= x || index === line.length - 1));
  const [[x0, y0], [x1, y1]] = [line[after - 1], line[after]];
  return x1 === x0 ? y1 : y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

export const middleOf = (points) =>
  [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);

export function turned([x, y], degrees) {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [x * cos - y * sin, x * sin + y * cos];
}
