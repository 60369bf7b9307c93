// Between the truss's mm and the picture's pixels.
import { clamp } from "./shared.js";
import { set, state } from "./store.js";

export const picture = document.getElementById("picture");
const MARGIN = { x: 44, y: 96 };
let own = null; // {x, y, scale} once it has been moved or zoomed
let size = { width: 800, height: 400 };

new ResizeObserver(([entry]) => {
  size = entry.contentRect;
  set();
}).observe(picture);

function fitted() {
  const points = state.answer.scene.pieces.flatMap((piece) => piece.outline);
  const [[left, right], [low, high]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((end) => end(...points.map((p) => p[axis]))),
  );
  const scale = Math.min((size.width - 2 * MARGIN.x) / (right - left), (size.height - 2 * MARGIN.y) / (high - low));
  return { x: (left + right) / 2, y: (low + high) / 2, scale: Math.max(scale, 0.005) };
}

let cached = {};
function view() {
  if (cached.answer !== state.answer || cached.size !== size) cached = { answer: state.answer, size, view: fitted() };
  return own ?? cached.view;
}

/** In mm. */
export const pixel = () => 1 / view().scale;

export function toScreen([x, y]) {
  const now = view();
  return [size.width / 2 + (x - now.x) * now.scale, size.height / 2 - (y - now.y) * now.scale];
}

export function onPicture(event) {
  const box = picture.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

export function toTruss([left, top]) {
  const now = view();
  return { x: now.x + (left - size.width / 2) / now.scale, y: now.y - (top - size.height / 2) / now.scale };
}

function look(next) {
  own = next;
  set();
}

export const fit = () => look(null);
export const pan = (right, down) => look({ ...view(), x: view().x - right * pixel(), y: view().y + down * pixel() });
export const closeOn = ({ x, y }) => look({ x, y, scale: Math.min(size.width, size.height) / 700 });

export function zoom(factor, about = [size.width / 2, size.height / 2]) {
  const [now, point] = [view(), toTruss(about)];
  const scale = clamp(now.scale * factor, fitted().scale / 2, 3);
  const kept = now.scale / scale;
  look({ x: point.x + (now.x - point.x) * kept, y: point.y + (now.y - point.y) * kept, scale });
}
