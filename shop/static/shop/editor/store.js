// The truss being drawn, its past and future, and how it is being looked at. A definition is never changed in place.
import { same, start } from "./shared.js";
import { GRIDS } from "./units.js";

export const state = {
  definition: start.definition,
  opened: start.definition,
  version: start.version,
  past: [],
  future: [],
  answer: null, // the last check that gave a truss, with the `definition` that it is of
  before: null, // the last whole check of another definition
  refusal: null, // {definition, problems}
  trouble: [], // problems of choosing again or saving
  busy: "",
  drag: null, // {definition, guide, line}
  selected: null, // an item's key
  typed: {}, // by field: text that could not be read
  tool: "select",
  webStart: null,
  symmetry: false,
  snapping: true,
  plumb: true,
  grid: GRIDS[2][1],
};

const watchers = [];
export const watch = (watcher) => watchers.push(watcher);

export function set(changes = {}) {
  if ("selected" in changes && changes.selected !== state.selected) state.typed = {};
  Object.assign(state, changes);
  for (const watcher of watchers) watcher();
}

/** A copy after `change`, which removes an entry of a list by setting it to null. */
export function changed(change) {
  const copy = structuredClone(state.definition);
  change(copy);
  for (const holder of [copy, copy.splices, copy.pins, copy.kept]) {
    for (const key of [
      "webs",
      "bearings",
      "point_loads",
      "line_loads",
      "top",
      "bottom",
      "lumber",
      "plates",
      "pieces",
    ]) {
      if (Array.isArray(holder?.[key])) holder[key] = holder[key].filter(Boolean);
    }
  }
  if (!copy.pins?.lumber?.length && !copy.pins?.plates?.length) delete copy.pins;
  return copy;
}

export function commit(definition, also = {}) {
  if (state.busy || same(definition, state.definition)) return set(also);
  set({ past: [...state.past, state.definition], future: [], definition, trouble: [], ...also });
}

export const edit = (change, also) => commit(changed(change), also);

function travel(from, to) {
  if (state.busy || !state[from].length) return;
  const definition = state[from].at(-1);
  // Removing or adding moves the numbers by which things are selected.
  const counts = (each) => [each.webs, each.bearings, each.point_loads, each.line_loads].map((list) => list?.length);
  const selected = same(counts(definition), counts(state.definition)) ? state.selected : null;
  set({
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], state.definition],
    definition,
    selected,
    typed: {},
    trouble: [],
  });
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");
export const isUnsaved = () => !same(state.definition, state.opened);
export const isRefused = () => state.refusal?.definition === state.definition;
export const isChecked = () => state.answer?.definition === state.definition && state.answer.whole;
