// The figures on the picture.
import { CHORDS, jointsOn, outlineOf, scene, spanOf } from "./framing.js";
import { handleOf, withHandles } from "./handles.js";
import { band, line, marked, text, worstOf } from "./marks.js";
import { pinAt } from "./pinning.js";
import { middleOf, turned } from "./shared.js";
import { state } from "./store.js";
import { LENGTH, ratioText } from "./units.js";
import { pixel, toScreen } from "./view.js";

/** Each member's worst ratio, or in the plate tool each plate's size: the worst first, wherever there is room. */
export function labels(items) {
  const wanted =
    state.tool === "plates"
      ? items.filter((item) => item.plate).map(ofPlate)
      : items.filter((item) => item.piece).flatMap(ofPiece);
  const taken = state.tool === "plates" ? [] : withHandles(items).map((item) => [...handleOf(item), 7]);
  return wanted
    .filter(({ ratio }) => ratio)
    .sort((a, b) => b.ratio - a.ratio)
    .map(({ spots, words, pinned, failed }) => {
      const half = 3.5 * words.length + (pinned ? 9 : 2);
      const spot = spots.find(([x, y]) =>
        taken.every(([left, top, reach]) => Math.abs(left - x) > half + reach || Math.abs(top - y) > 13),
      );
      if (!spot) return null;
      taken.push([...spot, half]);
      return text(
        `figure${failed ? ".bad" : pinned ? ".by-hand" : ""}`,
        [spot[0], spot[1] + 4],
        `${pinned ? "◆ " : ""}${words}`,
      );
    });
}

function ofPlate({ id, x, y, chord, plate, pinned }) {
  const [left, top] = toScreen([x, y]);
  const clear = (Math.max(...scene().plate_sizes[plate.size]) / 2 / pixel() + 12) * (chord === "top" ? -1 : 1);
  const ratio = worstOf(id)?.ratio || 0.01;
  return {
    spots: [
      [left, top + clear],
      [left, top - clear],
    ],
    words: `${id} ${plate.size}`,
    ratio,
    pinned,
    failed: band(id) === "failed",
  };
}

function ofPiece({ piece, place }) {
  const pinned = pinAt(state.definition, "lumber", place);
  const [dx, dy] = turned(piece.grain, piece.role === "bottom" ? -90 : 90);
  const clear = CHORDS.includes(piece.role) ? piece.d / 2 / pixel() + 10 + 14 * Math.abs(dx) : 0;
  return (piece.panels.length ? piece.panels : [{ outline: piece.outline }]).map(({ id, outline }) => {
    const [x, y] = toScreen(middleOf(outline));
    const ratio = worstOf(piece.id, id)?.ratio;
    const spots = [clear, -clear].map((out) => [x + dx * out, y - dy * out]);
    return { spots, words: ratioText(ratio), ratio, pinned, failed: band(piece.id, id) === "failed" };
  });
}

/** The panels of the chord that is being worked on. */
export function dimensions(definition, items) {
  const chord = items.find(marked)?.chord === "top" ? "top" : "bottom";
  const corners = outlineOf(definition)[chord].map(([x]) => x);
  corners.push(...items.filter((item) => item.kind === "wall").map(({ x }) => x));
  const joints = jointsOn(definition, chord)
    .map(({ x }) => x)
    .filter((x) => corners.every((at) => Math.abs(at - x) > 75));
  const xs = [...corners, ...joints].sort((a, b) => a - b);
  const heights = outlineOf(definition)[chord].map(([, y]) => y);
  const y = chord === "top" ? toScreen([0, Math.max(...heights)])[1] - 68 : toScreen([0, Math.min(...heights)])[1] + 84;
  const at = (x) => toScreen([x, 0])[0];
  const panels = xs
    .slice(1)
    .map((x, index) => [xs[index], x])
    .filter(([a, b]) => at(b) - at(a) > 46);
  return [
    line("rule", [at(0), y], [at(spanOf(definition)), y]),
    xs.map((x) => line("rule", [at(x), y - 5], [at(x), y + 5])),
    panels.map(([a, b]) => text("panel", [at((a + b) / 2), y - 5], LENGTH.show(b - a).replace(" mm", ""))),
  ];
}
