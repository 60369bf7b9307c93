// What a re-inspection must read again before it can lift the hold: [{joint, kind, path, text}], from the server.
import { jointRead } from "./draft.js";
import { state } from "./state.js";

export const retakes = () => state.pack.reinspects?.retakes ?? [];

export const isAskedFor = (joint, ...path) =>
  retakes().some((each) => each.joint === joint && each.path.join() === path.join());

export function stillToRead() {
  return retakes().filter(
    ({ joint, path }) =>
      path.reduce((part, key) => part?.[key], joint ? jointRead(joint) : state.draft.readings) === undefined,
  );
}

/** Where on the tablet that reading is taken. */
export function placeOf({ joint, path: [first, second, piece] }) {
  if (first === "site") return { check: second, at: piece };
  if (!joint) return { view: "truss" };
  if (!["front", "back"].includes(first)) return { joint, step: "gaps" };
  return second === "teeth" ? { joint, step: first, tool: "teeth", piece } : { joint, step: first };
}
