// Mouse, pen and fingers on the picture. A gesture is {move, end}, and changes nothing until it ends.
import { ADDERS, addWeb } from "./adding.js";
import { CHORDS, other, scene, spanOf } from "./framing.js";
import { handleOf, plateGrips, withHandles } from "./handles.js";
import { chordHeight, itemsOf, moved, selectedItem, twinOf, withTwin } from "./items.js";
import { mirroredParts, pinPlate } from "./pinning.js";
import { clamp, nearest, turned } from "./shared.js";
import { snapped } from "./snapping.js";
import { changed, commit, set, state } from "./store.js";
import { ANGLE, LENGTH } from "./units.js";
import { closeOn, onPicture, pan, picture, toScreen, toTruss, zoom } from "./view.js";

const fingers = new Map();
let gesture = null;
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const pointOf = (event) => toTruss(onPicture(event));
const reachOf = (event) => (event.pointerType === "touch" ? 24 : 11);

export function cancelGesture() {
  gesture = null;
  set({ drag: null });
}

function itemAt(event) {
  const [at, items] = [onPicture(event), itemsOf()];
  const under = items.find((item) => item.key === event.target.closest("[data-key]")?.dataset.key);
  if (state.tool === "plates" && under?.kind === "plate") return under;
  // On a shallow truss the handles are close enough to cover a web, so its middle competes with them.
  const held = [...withHandles(items), ...(state.tool === "select" ? items.filter((item) => item.kind === "web") : [])];
  const near = nearest(held, (item) => apart(handleOf(item), at), reachOf(event));
  return near ?? (state.tool === "select" ? under : undefined);
}

const finish = () => commit(state.drag?.definition ?? state.definition, { drag: null });

function dragging(item, event) {
  const from = pointOf(event);
  const onCentreLine = item.kind === "corner" && twinOf(item)?.key === item.key;
  set({ selected: item.owner ?? item.key });
  if (!item.move) return panning(event);
  function move(event) {
    const { x, y } = pointOf(event);
    const to = snapped(item, { x: onCentreLine ? item.x : item.x + x - from.x, y: item.y + y - from.y }, event.altKey);
    const free = ["corner", "plate"].includes(item.kind);
    const origin = item.plate?.datum ?? [item.kind === "bearing" ? item.inset : 0, 0];
    const words = [to.x - origin[0], ...(free ? [to.y - origin[1]] : [])].map(LENGTH.show).join(", ");
    set({ drag: { definition: moved(item, to), guide: { ...to, y: free ? to.y : item.y, words } } });
  }
  return { move, end: finish };
}

function gripping(item, grip) {
  function move(event) {
    const { x, y } = pointOf(event);
    const parts =
      grip === "size"
        ? resized(item.plate, [x - item.x, y - item.y])
        : turnedTo(item.plate, [x - item.x, y - item.y], event.altKey);
    const change = withTwin(item, (copy, each, isTwin) =>
      pinPlate(copy, each.plate, isTwin ? mirroredParts(parts) : parts),
    );
    set({ drag: { definition: changed(change), guide: { x, y, words: parts.size ?? ANGLE.show(parts.angle) } } });
  }
  return { move, end: finish };
}

function resized({ angle }, corner) {
  const [length, width] = turned(corner, -angle).map((half) => 2 * Math.abs(half));
  return { size: nearest(Object.entries(scene().plate_sizes), ([, size]) => apart(size, [width, length]))[0], angle };
}

function turnedTo({ angles }, [dx, dy], free) {
  const angle = (Math.atan2(dy, dx) * 180) / Math.PI;
  if (free || !state.snapping) return { angle: Math.round(angle) };
  const usual = angles.flatMap((each) => [each, each - 180, each + 180]);
  return { angle: nearest(usual, (each) => Math.abs(each - angle), 4) ?? Math.round(angle / 5) * 5 };
}

function panning(event, tapped = () => {}) {
  let last = onPicture(event);
  function move(event) {
    const at = onPicture(event);
    pan(at[0] - last[0], at[1] - last[1]);
    last = at;
  }
  return { move, end: (_event, wasMoved) => wasMoved || tapped() };
}

/** The place on a chord that the pointer means. */
function spotOf(event, chord) {
  const point = pointOf(event);
  chord ??= nearest(CHORDS, (each) => Math.abs(chordHeight(state.definition, each, point.x) - point.y));
  const [left, right] =
    chord === "top" && ["point", "bearing"].includes(state.tool) ? scene().outline.overhang : [0, 0];
  const to = snapped({ kind: "new", chord }, point, event.altKey);
  const x = clamp(to.x, -left, spanOf(state.definition) + right);
  return { chord, x, y: chordHeight(state.definition, chord, x), label: to.label };
}

function aim(event) {
  const from = state.webStart;
  const guide = spotOf(event, from ? other(from.chord) : undefined);
  if (from && state.snapping && Math.abs(toScreen([guide.x, 0])[0] - toScreen([from.x, 0])[0]) < 8) guide.x = from.x;
  set({
    drag: {
      guide,
      line: from && [
        [from.x, from.y],
        [guide.x, guide.y],
      ],
    },
  });
  return guide;
}

/** A web is dragged from one chord to the other, or tapped at each. */
function adding(event) {
  const isSecond = Boolean(state.webStart);
  if (state.tool === "web" && !isSecond) set({ webStart: spotOf(event) });
  function end(event, wasMoved) {
    const { chord, x } = aim(event);
    set({ drag: null });
    if (state.tool !== "web") ADDERS[state.tool]?.(chord, x);
    else if (isSecond || wasMoved) addWeb(state.webStart, x);
  }
  return { move: aim, end };
}

function begin(event) {
  if (event.button) return panning(event);
  if (!["select", "plates"].includes(state.tool)) return adding(event);
  const chosen = selectedItem();
  const grip = nearest(plateGrips(chosen), ({ at }) => apart(at, onPicture(event)), reachOf(event));
  if (grip) return gripping(chosen, grip.grip);
  const item = itemAt(event);
  return item ? dragging(item, event) : panning(event, () => set({ selected: null }));
}

function pinch(event) {
  const [before, at] = [fingers.get(event.pointerId), onPicture(event)];
  const [, still] = [...fingers].find(([id]) => id !== event.pointerId);
  zoom(apart(at, still) / Math.max(apart(before, still), 1), still);
  pan((at[0] - before[0]) / 2, (at[1] - before[1]) / 2);
}

picture.addEventListener("pointerdown", (event) => {
  if (!state.answer || state.busy || event.button > 1) return;
  // What is being typed belongs to the thing that is selected until now.
  picture.focus({ preventScroll: true });
  picture.setPointerCapture(event.pointerId);
  fingers.set(event.pointerId, onPicture(event));
  if (fingers.size > 1) cancelGesture();
  else gesture = { ...begin(event), from: onPicture(event), wasMoved: false };
});

picture.addEventListener("pointermove", (event) => {
  if (fingers.size === 2 && fingers.has(event.pointerId)) pinch(event);
  if (fingers.has(event.pointerId)) fingers.set(event.pointerId, onPicture(event));
  if (gesture) {
    gesture.wasMoved ||= apart(gesture.from, onPicture(event)) > reachOf(event) / 3;
    if (gesture.wasMoved) gesture.move(event);
  } else if (state.answer && !fingers.size && !["select", "plates"].includes(state.tool)) aim(event);
});

picture.addEventListener("pointerup", (event) => {
  fingers.delete(event.pointerId);
  gesture?.end(event, gesture.wasMoved);
  gesture = null;
});

picture.addEventListener("pointercancel", (event) => {
  fingers.delete(event.pointerId);
  cancelGesture();
});

picture.addEventListener("pointerleave", () => gesture || set({ drag: null }));
picture.addEventListener("dblclick", () => selectedItem() && closeOn(selectedItem()));
picture.addEventListener("wheel", (event) => {
  event.preventDefault();
  if (state.answer) zoom(Math.exp(-clamp(event.deltaY, -120, 120) / 400), onPicture(event));
});
