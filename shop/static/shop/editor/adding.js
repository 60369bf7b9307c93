// What each tool adds. With symmetry on, the mirror image is added too, unless it is there already.
import { SAME_JOINT, bearingsOf, jointsOn, other, ownBearings, ownSplices, spanOf, splicesOf } from "./framing.js";
import { clamp, rounded } from "./shared.js";
import { edit, state } from "./store.js";

const span = () => spanOf(state.definition);
const places = (x, apart) =>
  (state.symmetry && Math.abs(span() - 2 * x) > apart ? [x, span() - x] : [x]).map((at) => rounded(at, 6));
const done = (selected) => ({ selected, tool: "select", webStart: null });

export function addWeb(from, x) {
  const web = { [from.chord]: from.x, [other(from.chord)]: x };
  const webs = [{ top: web.top, bottom: web.bottom }];
  // A web that crosses the centre line would cross its own image.
  if (state.symmetry && (web.top - span() / 2) * (web.bottom - span() / 2) > -1) {
    webs.push({ top: span() - web.top, bottom: span() - web.bottom });
  }
  edit(
    (copy) => {
      for (const { top, bottom } of webs) {
        const there = copy.webs.some((each) => Math.abs(each.top - top) + Math.abs(each.bottom - bottom) < 2);
        if (!there) copy.webs.push({ top: rounded(top, 6), bottom: rounded(bottom, 6) });
      }
    },
    done(`web:${state.definition.webs.length}`),
  );
}

export const ADDERS = {
  splice(chord, x) {
    const joints = jointsOn(state.definition, chord).map((joint) => joint.x);
    const [xs, panelOf] = [places(x, 300), (at) => joints.filter((joint) => joint < at).length];
    const others = [...splicesOf(state.definition, chord).map(({ at }) => at), ...xs.slice(1)];
    // A hinge would weaken a top panel, and no panel may hold two.
    const rigid = chord === "top" || others.some((at) => panelOf(at) === panelOf(x));
    const moment = rigid && joints.every((joint) => Math.abs(joint - x) > SAME_JOINT);
    const added = xs.map((at) => ({ at, moment, blocked: false }));
    edit(
      (copy) => ownSplices(copy, chord).push(...added),
      done(`splice:${chord}:${splicesOf(state.definition, chord).length}`),
    );
  },
  bearing(chord, x) {
    const under = x < 0 || x > span() ? "top" : "bottom";
    const from = (at) => (under === "top" ? at - 70 : clamp(at - 70, 0, span() - 140));
    const added = places(x, 300).map((at) => ({ from: from(at), width: 140, chord: under }));
    edit((copy) => ownBearings(copy).push(...added), done(`bearing:${bearingsOf(state.definition).length}`));
  },
  point(chord, x) {
    const added = places(x, 2).map((at) => ({ chord, at, dead: 1000 }));
    edit(
      (copy) => (copy.point_loads ??= []).push(...added),
      done(`point:${state.definition.point_loads?.length ?? 0}`),
    );
  },
  line(chord, x) {
    const added = places(x, 1200).map((at) => ({
      chord,
      from: Math.max(at - 600, 0),
      to: Math.min(at + 600, span()),
      dead: 0.5,
    }));
    edit((copy) => (copy.line_loads ??= []).push(...added), done(`line:${state.definition.line_loads?.length ?? 0}`));
  },
};
