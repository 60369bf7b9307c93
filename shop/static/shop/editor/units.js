// Each quantity as it is shown and typed. `read` gives plain mm, N or N/mm, or null.
import { INCH, _, feetInchesSixteenths, measured, rounded, start } from "./shared.js";

const POUND = 4.4482216;

export const LENGTH = {
  show: (mm) =>
    start.imperial ? `${mm < -0.8 ? "-" : ""}${feetInchesSixteenths(Math.abs(mm))}` : `${rounded(mm, 1)} mm`,
  read: (text) => measured(text)?.mm ?? null,
  expected: _("Type a length, such as 2400, 2.4 m, 7-10-8 or 94.5 in."),
};

function quantity(units, usual, places, expected) {
  const show = (value) => `${rounded(value / units[usual.toLowerCase()], places)}${usual === "°" ? "" : " "}${usual}`;
  function read(text) {
    // 1,500 could be thousands or decimals.
    const match = !/[1-9]\d*,\d{3}(?!\d)/.test(text) && /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)) ?(\S*)$/.exec(text.trim());
    const unit = match && (match[2] || usual).toLowerCase();
    return match && Object.hasOwn(units, unit) ? rounded(match[1].replace(",", ".") * units[unit], 6) : null;
  }
  return { show, read, expected };
}

export const FORCE = quantity(
  { n: 1, kn: 1000, lb: POUND, lbs: POUND, kip: 1000 * POUND },
  start.imperial ? "lb" : "kN",
  start.imperial ? 0 : 3,
  _("Type a force, such as 4 kN or 900 lb."),
);
export const ANGLE = quantity({ "°": 1, deg: 1 }, "°", 2, _("Type an angle in degrees."));

const even = quantity(
  { "kn/m": 1, "n/mm": 1, plf: POUND / 304.8 },
  start.imperial ? "plf" : "kN/m",
  start.imperial ? 1 : 3,
);
export const INTENSITY = {
  show: (value) => [value].flat().map(even.show).join("; "),
  read(text) {
    const ends = text.split(";").map(even.read);
    return ends.length > 2 || ends.includes(null) ? null : ends.length === 2 ? ends : ends[0];
  },
  expected: _("Type a line load, such as 1.5 kN/m or 100 plf; or both ends, such as 2; 0."),
};

export const GRIDS = start.imperial
  ? [
      ["1/16 in", INCH / 16],
      ["1/4 in", INCH / 4],
      ["1 in", INCH],
      ["6 in", 6 * INCH],
      ["1 ft", 12 * INCH],
    ]
  : [1, 5, 25, 50, 100].map((mm) => [`${mm} mm`, mm]);

/** Rounded up, so that a failure never reads as 1.00. */
export const ratioText = (ratio) => (ratio >= 99 ? "∞" : (Math.ceil(ratio * 100 - 1e-7) / 100).toFixed(2));
