// Lengths as the readings format writes them. A measure is {mm, inInches}, since it is judged in its own units.
export const INCH = 25.4;
const ROUNDING = 1e-6;

const NUMBER = String.raw`(?:\d+(?:\.\d*)?|\.\d+)`;
const MIXED = String.raw`(?:\d+[ -]\d+/\d+|\d+/\d+|${NUMBER})`;
const INCH_MARK = String.raw`(?:"|''|in\.?|inch|inches)`;
const SIXTEENTHS = /^(-?)(\d+)-(0?\d|1[01])-(0?\d|1[0-5])$/;
const INCHES = new RegExp(`^(-?)(${MIXED}) ?${INCH_MARK}$`);
const FEET = new RegExp(`^(-?)(${NUMBER}) ?(?:'|ft\\.?|foot|feet)(?: ?-? ?(${MIXED}) ?${INCH_MARK}?)?$`);
const METRIC = new RegExp(`^([+-]?${NUMBER}) ?(mm|cm|m)?$`);

export const rounded = (value, places) => Number(value.toFixed(places)) + 0;

/** The measure that a reading stands for, or null if it is no length. */
export function measured(value) {
  if (typeof value === "number") return { mm: value, inInches: false };
  const text = tidied(value);
  let match, inches;
  if ((match = SIXTEENTHS.exec(text))) inches = match[2] * 12 + Number(match[3]) + match[4] / 16;
  else if ((match = INCHES.exec(text))) inches = mixedNumber(match[2]);
  else if ((match = FEET.exec(text))) inches = match[2] * 12 + mixedNumber(match[3] ?? "0");
  else if ((match = METRIC.exec(text)))
    return { mm: rounded(match[1] * ({ cm: 10, m: 1000 }[match[2]] ?? 1), 9), inInches: false };
  return Number.isFinite(inches) ? { mm: rounded(inches * INCH * (match[1] ? -1 : 1), 6), inInches: true } : null;
}

function tidied(value) {
  const text = value
    .replace(/[‘’′]/g, "'")
    .replace(/[“”″]/g, '"')
    .replace(/[–−]/g, "-")
    .toLowerCase()
    .trim()
    .replace(/\s+/g, " ");
  // 7,620 could be thousands or decimals, so its comma stays and it is refused.
  return /[1-9]\d*,\d{3}(?!\d)/.test(text) ? text : text.replace(/(\d),(?=\d)/g, "$1.");
}

function mixedNumber(text) {
  const match = /^(?:(\d+)[ -])?(\d+)\/(\d+)$/.exec(text);
  return match ? Number(match[1] ?? 0) + match[2] / match[3] : Number(text);
}

/** Its size with no sign, as a tape reads where it can: 1.6 mm, 1 1/4 in. */
export function spoken({ mm, inInches }) {
  if (!inInches) return `${rounded(Math.abs(mm), 2)} mm`;
  const inches = Math.abs(mm) / INCH;
  const count = Math.round(inches * 64);
  if (Math.abs(inches * 64 - count) > 1e-4) return `${inches.toFixed(3)} in`;
  const whole = Math.floor(count / 64);
  let top = count % 64;
  let bottom = 64;
  while (top && top % 2 === 0) [top, bottom] = [top / 2, bottom / 2];
  return [...(whole || !top ? [whole] : []), ...(top ? [`${top}/${bottom}`] : []), "in"].join(" ");
}

/** As a reading: a number of mm, or text in inches. */
export function written({ mm, inInches }) {
  return inInches ? `${mm < -ROUNDING ? "-" : ""}${spoken({ mm, inInches })}` : rounded(mm, 2);
}

export function feetInchesSixteenths(mm) {
  const total = Math.round((mm / INCH) * 16);
  return `${Math.floor(total / 192)}-${Math.floor(total / 16) % 12}-${total % 16}`;
}

// A limit is {mm, inches}: Appendix G prints both, and they are not quite equal.
export const inUnits = (limit, inInches) => ({ mm: inInches ? limit.inches * INCH : limit.mm, inInches });
export const exceeds = (measure, limit) => Math.abs(measure.mm) > inUnits(limit, measure.inInches).mm + ROUNDING;
export const reaches = (measure, limit) => Math.abs(measure.mm) >= inUnits(limit, measure.inInches).mm - ROUNDING;
