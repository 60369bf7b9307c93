// The truss from the front, with a button for each joint.
import { h } from "../dom.js";
import { clamp } from "../rules/clipping.js";
import { goWithin, state } from "../state.js";
import { _ } from "../words.js";
import { extent, middle } from "./shapes.js";

const RADIUS = 26;
const MARGIN = 44;
const CROWD = 12;
const STAND_OFF = RADIUS + 14;
const APART = 2 * RADIUS + 6;
const MARKS = { pass: "✓", deviation: "△", incomplete: "…", fail: "✕" };

/** A picture of this size, or a larger one if the truss would be under `least` wide; and where a point falls in it. */
export function fitted({ width, height }, [side, top], least) {
  const points = state.pack.truss.pieces.flatMap((piece) => piece.outline);
  const [left, right] = extent(points, 0);
  const [low, high] = extent(points, 1);
  const fitting = Math.min((width - 2 * side) / (right - left), (height - 2 * top) / (high - low));
  const scale = Math.max(fitting, least / (right - left));
  const [wide, tall] = [
    [width, right - left, side],
    [height, high - low, top],
  ].map(([room, size, margin]) => Math.max(room, Math.round(size * scale + 2 * margin)));
  const at = ([x, y]) => [wide / 2 + (x - (left + right) / 2) * scale, tall / 2 - (y - (low + high) / 2) * scale];
  return { width: wide, height: tall, at };
}

export const wood = (at) =>
  state.pack.truss.pieces.map(({ outline }) => h("polygon.wood", { points: outline.map(at).join(" ") }));

/** Which piece is which. */
export function pieceKey() {
  const { pieces } = state.pack.truss;
  const { width, height, at } = fitted({ width: 440, height: 150 }, [20, 12], 52 * (pieces.length - 4));
  const name = ({ id, outline }) => h("text.piece", { transform: `translate(${at(middle(outline))})` }, id);
  return h(
    "div.piece-key",
    { "aria-hidden": true },
    h("svg", { width, height }, wood(at), pieces.map(name)),
  );
}

/** Each joint is {id, chord, plate, status, label}; the status is a verdict, "suggested" or nothing. */
export function trussPicture(joints) {
  // A crowd of buttons would hide the truss, so they stand off it, above the top chord and under the bottom.
  const standOff = joints.length > CROWD ? STAND_OFF : 0;
  const margins = [MARGIN, MARGIN + standOff];
  const { width, height, at } = fitted(state.stage, margins, (APART * (joints.length - 2)) / 2);
  const homes = joints.map(({ plate }) => at(plate.centre));
  const wanted = homes.map(([x, y], index) => [x, y + standOff * ({ top: -1, bottom: 1 }[joints[index].chord] ?? 0)]);
  const spots = spreadOut(wanted, width, height);
  const isCut = width > state.stage.width || height > state.stage.height;
  const picture = h(
    "svg.truss",
    { width, height },
    wood(at),
    homes.map((home, index) => h("path.leader", { d: `M${home}L${spots[index]}` })),
    h("path.homes", { d: homes.map((home) => `M${home}h0`).join("") }),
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
  const name = isCut ? _("Front face: drag for the rest") : _("Front face");
  return [h("div.scrolled", {}, picture), h("p.face-name", {}, name)];
}

// Close joints push each other's buttons apart, so that each can be hit with a glove.
function spreadOut(homes, width, height) {
  const spots = homes.map((home) => [...home]);
  for (let round = 0, crowded = true; crowded && round < 200; round++) {
    crowded = false;
    spots.forEach((a, index) => {
      for (const b of spots.slice(index + 1)) {
        // The nudge lets a row of joints on one chord step out of line.
        const way = [b[0] - a[0], b[1] - a[1] || (index % 2 ? 1 : -1)];
        const distance = Math.hypot(...way);
        if (distance > APART - 1) continue;
        crowded = true;
        way.forEach((part, axis) => {
          const push = ((part / distance) * (APART - distance)) / 2;
          const most = [width, height][axis] - RADIUS - 2;
          a[axis] = clamp(a[axis] - push, RADIUS + 2, most);
          b[axis] = clamp(b[axis] + push, RADIUS + 2, most);
        });
      }
    });
  }
  return spots;
}
