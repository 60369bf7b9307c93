// A number between two big buttons, which can also be typed.
import { h } from "../dom.js";
import { change } from "../draft.js";
import { feetInchesSixteenths, INCH, measured, rounded, spoken, written } from "../rules/lengths.js";
import { state } from "../state.js";
import { _ } from "../words.js";
import { button, twoLines } from "./parts.js";

// A scale says how a kind of value is shown, read from text (null if it makes no sense), and stepped.
export function numberScale(low, high, { whole = false, unit = "" } = {}) {
  return {
    keyboard: low < 0 ? "text" : whole ? "numeric" : "decimal",
    expects: whole
      ? _("Type a whole number from %(low)s to %(high)s.", { low, high })
      : _("Type a number from %(low)s to %(high)s.", { low, high }),
    show: (value) => `${value}${unit}`,
    read(text) {
      const digits = text.replace(unit, "").replace(",", ".").trim();
      const value = /^[+-]?(\d+\.?\d*|\.\d+)$/.test(digits) ? Number(digits) : NaN;
      return value >= low && value <= high && (!whole || Number.isInteger(value)) ? value : null;
    },
    step: (value, way) => Math.min(high, Math.max(low, rounded(value + way, 6))),
  };
}

/** Steps by `mm` or by `inches`, whichever the inspector's gauges are in. A tape reads in feet-inches-sixteenths. */
export function lengthScale(low, high, { mm, inches, tape = false }) {
  const inInches = state.inches;
  const unit = inInches ? inches * INCH : mm;
  const write = (measure) => (tape && measure.inInches ? feetInchesSixteenths(measure.mm) : written(measure));
  const nearest = (length) => write({ mm: Math.min(high, Math.max(low, Math.round(length / unit) * unit)), inInches });
  return {
    keyboard: inInches || low < 0 ? "text" : "decimal",
    expects: tape
      ? _("Type a length, such as 7620 mm, 25-0-2 or 4 1/2 in.")
      : _("Type a length from %(low)s to %(high)s mm, such as 2 mm or 1/16 in.", { low, high }),
    nearest,
    show(value) {
      const measure = measured(value);
      const inSixteenths = Math.abs(measured(feetInchesSixteenths(Math.abs(measure.mm))).mm - measure.mm) < 1e-4;
      return tape && measure.inInches && inSixteenths
        ? write(measure)
        : `${measure.mm < 0 ? "-" : ""}${spoken(measure)}`;
    },
    read(text) {
      const value = inInches && measured(`${text} in`) && !/['’′f]/i.test(text) ? `${text} in` : text;
      const measure = measured(value);
      if (!measure || measure.mm < low || measure.mm > high) return null;
      return measure.inInches ? value : measure.mm;
    },
    step: (value, way) => nearest(measured(value).mm + way * unit),
  };
}

export const offsetScale = () => lengthScale(-1000, 1000, { mm: 1, inches: 1 / 16 });

/** `set(draft, value)` stores it, or clears it if undefined. With no value yet, the buttons step from `from`. */
export function stepper({
  id,
  label,
  hint,
  heading,
  scale,
  value,
  from,
  placeholder = "–",
  set,
  icons = ["−", "+"],
  isReversed,
  place,
  after,
}) {
  const mistyped = state.draft.mistyped[id];
  const store = (next) =>
    change((draft) => {
      delete draft.mistyped[id];
      set(draft, next);
    });
  const typed = ({ target }) => {
    const text = target.value.trim();
    const next = text ? scale.read(text) : undefined;
    if (next === null) change((draft) => (draft.mistyped[id] = { text, label, place, why: scale.expects }));
    else store(next);
  };
  const step = (way, name, icon) =>
    button(icon, () => store(scale.step(value ?? from, way)), { class: "step", "aria-label": name });
  const steps = [
    step(-1, _("%(label)s: less", { label }), icons[0]),
    step(1, _("%(label)s: more", { label }), icons[1]),
  ];
  const [left, right] = isReversed ? steps.toReversed() : steps;
  return h(
    "div.stepper",
    { key: id },
    heading ?? twoLines(label, hint),
    left,
    h("input", {
      "aria-label": label,
      "aria-invalid": Boolean(mistyped),
      inputmode: scale.keyboard,
      enterkeyhint: "done",
      autocomplete: "off",
      maxlength: 30,
      placeholder,
      value: mistyped?.text ?? (value === undefined ? "" : scale.show(value)),
      onchange: typed,
      onfocus: ({ target }) => target.select(),
      onkeydown: ({ key, target }) => void (key === "Enter" && target.blur()),
    }),
    right,
    after,
    mistyped && h("small.mistyped", {}, mistyped.why),
  );
}
