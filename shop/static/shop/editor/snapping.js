// Where a dragged thing settles: on a place that means something if one is near, and otherwise on the grid.
import { CHORDS, jointsOn, other, outlineOf, scene, spanOf } from "./framing.js";
import { _, nearest, turned } from "./shared.js";
import { state } from "./store.js";
import { pixel } from "./view.js";

const REACH = 8; // pixels
export const PLATE_STEP = 6.35;
const onGrid = (value, step = state.grid) => Math.round(value / step) * step;

function panelPoints(chord, item) {
  const { definition } = state;
  const joints = jointsOn(definition, chord).filter(
    (joint) => item.kind !== "joint" || chord !== item.chord || joint.x !== item.x,
  );
  const corners = outlineOf(definition)[chord].map(([x]) => x);
  return [...joints.map((joint) => joint.x), ...corners.filter((x) => item.kind !== "corner" || x !== item.x)];
}

function equalPanels(item, x) {
  const [first, last] = scene().reach;
  const inner = panelPoints(item.chord, item).filter((at) => at > first + 1 && at < last - 1);
  const points = [first, ...inner.sort((a, b) => a - b), last];
  const right = points.findIndex((at) => at > x);
  if (right < 1) return [];
  const [before, a, b, after] = [-2, -1, 0, 1].map((step) => points[right + step]);
  return [(a + b) / 2, 2 * a - before, 2 * b - after].filter(Number.isFinite);
}

function marksFor(item, x) {
  const named = (xs, label) => xs.map((at) => ({ x: at, label }));
  const middle = named([spanOf(state.definition) / 2], _("midspan"));
  if (item.kind === "web")
    return item.lean
      ? middle
      : [...middle, ...CHORDS.flatMap((chord) => named(panelPoints(chord, item), _("panel point")))];
  if (!CHORDS.includes(item.chord)) return [];
  const opposite = panelPoints(other(item.chord), item).filter(
    (at) => !(state.plumb && item.kind === "joint" && Math.abs(at - item.x) < 1),
  );
  return [
    ...named(item.kind === "corner" ? [] : panelPoints(item.chord, item), _("panel point")),
    ...named(opposite, _("vertical")),
    ...named(equalPanels(item, x), _("equal panels")),
    ...middle,
  ];
}

/** {x, y, label}. `free` turns snapping off for this once. */
export function snapped(item, { x, y }, free) {
  if (free || !state.snapping) return { x: onGrid(x, 0.1), y: onGrid(y, 0.1) };
  if (item.kind === "plate") {
    const { datum, angle } = item.plate;
    const along = turned([x - datum[0], y - datum[1]], -angle).map((each) => onGrid(each, PLATE_STEP));
    const [dx, dy] = turned(along, angle);
    return { x: datum[0] + dx, y: datum[1] + dy };
  }
  const own = item.kind === "corner" ? [{ x: item.x }] : [];
  const mark = nearest([...own, ...marksFor(item, x)], (each) => Math.abs(each.x - x), REACH * pixel());
  const heights = item.kind === "corner" ? outlineOf(state.definition)[item.chord].map(([, at]) => at) : [];
  const level = nearest(heights, (at) => Math.abs(at - y), (REACH / 2) * pixel());
  const inset = item.inset ?? 0;
  return { x: mark?.x ?? onGrid(x - inset) + inset, y: level ?? onGrid(y), label: mark?.label };
}
