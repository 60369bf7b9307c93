// What the parts of the picture are drawn with.
import { h, rounded } from "./shared.js";
import { state } from "./store.js";
import { toScreen } from "./view.js";

export const listed = (points) => points.map((point) => point.map((each) => rounded(each, 1))).join(" ");
export const path = (points) => listed(points.map(toScreen));
export const line = (kind, [x1, y1], [x2, y2]) => h(`line.${kind}`, { x1, y1, x2, y2 });
export const text = (kind, [x, y], words) => h(`text.${kind}`, { x, y }, words);
export const marked = (item) => (item?.key === state.selected ? " selected" : "");

/** A failure, or else the highest ratio that a load causes: of a piece, a joint or a bearing, or of one panel. */
export function worstOf(id, panel) {
  const isOf = (check) => (panel && check.part ? check.part === panel : check.subject === id);
  return state.answer.checks.find((check) => isOf(check) && (!check.passes || check.combination));
}

export function band(id, panel) {
  const worst = worstOf(id, panel);
  if (!worst) return "idle";
  return worst.passes ? (worst.ratio <= 0.5 ? "low" : worst.ratio <= 0.8 ? "medium" : "high") : "failed";
}
