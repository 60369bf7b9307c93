// The truss from the front, with a button for each joint.
import { h } from "../dom.js";
import { clamp } from "../rules/as-built.js";
import { goWithin, state } from "../state.js";
import { extent, middle } from "./shapes.js";

const RADIUS = 26;
const MARGIN = 44;
const MARKS = { pass: "✓", deviation: "△", incomplete: "…", fail: "✕" };

/** Where a point of the truss falls in a picture of this size. */
function fitted(width, height, margin) {
  const points = state.pack.truss.pieces.flatMap((piece) => piece.outline);
  const [left, right] = extent(points, 0);
  const [low, high] = extent(points, 1);
  const scale = Math.min((width - 2 * margin) / (right - left), (height - 2 * margin) / (high - low));
  return ([x, y]) => [width / 2 + (x - (left + right) / 2) * scale, height / 2 - (y - (low + high) / 2) * scale];
}

const wood = (at) =>
  state.pack.truss.pieces.map(({ outline }) => h("polygon.wood", { points: outline.map(at).join(" ") }));

/** Which piece is which. */
export function pieceKey() {
  const at = fitted(460, 150, 12);
  const name = ({ id, outline }) => h("text.piece", { transform: `translate(${at(middle(outline))})` }, id);
  return h(
    "svg.piece-key",
    { viewBox: "0 0 460 150", "aria-hidden": true },
    wood(at),
    state.pack.truss.pieces.map(name),
  );
}

/** Each joint is {id, plate, status, label}; the status is a verdict, "suggested" or nothing. */
export function trussPicture(joints) {
  const { width, height } = state.stage;
  const at = fitted(width, height, MARGIN);
  const homes = joints.map(({ plate }) => at(plate.centre));
  const spots = spreadOut(homes, width, height);
  return h(
    "svg.truss",
    { viewBox: `0 0 ${width} ${height}` },
    wood(at),
    homes.map((home, index) => h("path.leader", { d: `M${home}L${spots[index]}` })),
    joints.map(({ id, status, label }, index) => {
      const open = () => goWithin({ joint: id });
      const onkeydown = ({ key }) => void (["Enter", " "].includes(key) && open());
      return h(
        "g.marker",
        {
          class: status,
          role: "button",
          tabindex: 0,
          "aria-label": label,
          transform: `translate(${spots[index]})`,
          onclick: open,
          onkeydown,
        },
        h("circle", { r: RADIUS }),
        h("text", { y: MARKS[status] ? -7 : 0 }, id),
        h("text", { y: 11 }, MARKS[status]),
      );
    }),
  );
}

// Close joints push each other's buttons apart, so that each can be hit with a glove.
function spreadOut(homes, width, height) {
  const spots = homes.map((home) => [...home]);
  const apart = 2 * RADIUS + 6;
  for (let round = 0, crowded = true; crowded && round < 200; round++) {
    crowded = false;
    spots.forEach((a, index) => {
      for (const b of spots.slice(index + 1)) {
        // The nudge lets a row of joints on one chord step out of line.
        const way = [b[0] - a[0], b[1] - a[1] || (index % 2 ? 1 : -1)];
        const distance = Math.hypot(...way);
        if (distance > apart - 1) continue;
        crowded = true;
        way.forEach((part, axis) => {
          const push = ((part / distance) * (apart - distance)) / 2;
          const most = [width, height][axis] - RADIUS - 2;
          a[axis] = clamp(a[axis] - push, RADIUS + 2, most);
          b[axis] = clamp(b[axis] + push, RADIUS + 2, most);
        });
      }
    });
  }
  return spots;
}
