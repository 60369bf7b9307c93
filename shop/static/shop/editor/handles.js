// Where on the screen each item is taken hold of.
import { scene } from "./framing.js";
import { turned } from "./shared.js";
import { state } from "./store.js";
import { pixel, toScreen } from "./view.js";

const ARROW = 34;
const LINE_LOAD = 20;
const outwards = (item) => (item.chord === "top" ? -1 : 1);

/** In pixels down from the item's own place, so that things at one joint can be told apart. */
function drop(item) {
  if (item.kind === "bearing") return 13;
  if (item.kind === "splice") return 11 * outwards(item);
  if (["point", "hung"].includes(item.kind)) return (ARROW + 4) * outwards(item);
  return ["line", "limit"].includes(item.kind) ? LINE_LOAD * outwards(item) : 0;
}

export function handleOf(item) {
  const [x, y] = toScreen([item.x, item.y]);
  return [x, y + drop(item)];
}

/** The selected thing's own ends come first, and hide the joints that they are at. */
export function withHandles(items) {
  if (state.tool === "plates") return items.filter((item) => item.kind === "plate");
  const ends = items.filter((item) => item.owner && item.owner === state.selected);
  const hidden = (item) =>
    item.kind === "joint" && ends.some((end) => end.chord === item.chord && item.webs.includes(end.webs?.[0]));
  return [
    ...ends,
    ...items.filter((item) => !item.owner && !["web", "piece", "plate"].includes(item.kind) && !hidden(item)),
  ];
}

/** A point of a plate, given in halves of its length and width, on the screen. */
export function onPlate({ plate, x, y }, along, across, beyond = 0) {
  const [width, length] = scene().plate_sizes[plate.size];
  const [dx, dy] = turned([(along * length) / 2 + beyond * pixel(), (across * width) / 2], plate.angle);
  return toScreen([x + dx, y + dy]);
}

/** For resizing and turning, once the plate is large enough on the screen to hold them apart. */
export function plateGrips(item) {
  if (item?.kind !== "plate" || Math.max(...scene().plate_sizes[item.plate.size]) / pixel() < 44) return [];
  return [
    { grip: "size", at: onPlate(item, -1, 1) },
    { grip: "turn", at: onPlate(item, 1, 0, 30) },
  ];
}
