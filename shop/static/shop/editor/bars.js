// The bars around the picture: commands, tools, hints and refusals.
import { chooseAgain } from "./checking.js";
import { button, toggle } from "./fields.js";
import { CHORDS } from "./framing.js";
import { pinsOf } from "./pins.js";
import { save } from "./saving.js";
import { _, h } from "./shared.js";
import { edit, isRefused, isUnsaved, redo, set, state, undo } from "./store.js";
import { GRIDS } from "./units.js";
import { fit, zoom } from "./view.js";

// Each with its key, its name and what to do with it.
export const TOOLS = {
  select: ["V", _("Select"), _("Drag a handle, or pick a piece to change its lumber.")],
  web: ["W", _("Web"), _("Drag from one chord to the other, or pick a point on each.")],
  splice: ["S", _("Splice"), _("Pick a place on a chord for the splice.")],
  bearing: ["B", _("Bearing"), _("Pick a place for the bearing.")],
  point: ["L", _("Load"), _("Pick a place on a chord for the point load.")],
  line: ["U", _("Line load"), _("Pick the middle of the line load on a chord.")],
  plates: ["P", _("Plates"), _("Drag a plate. Zoom in on it for the grips that resize and turn it.")],
};

export const useTool = (tool) =>
  set({ tool, webStart: null, drag: null, selected: tool === state.tool ? state.selected : null });
export const flip = (name) => set({ [name]: !state[name] });
export const showHelp = () => document.getElementById("help").showModal();

export function commands() {
  const idle = !state.busy && state.answer;
  return [
    button(_("Undo"), undo, { disabled: !idle || !state.past.length }),
    button(_("Redo"), redo, { disabled: !idle || !state.future.length }),
    state.busy && state.answer
      ? button(_("Stop"), () => set({ busy: "" }))
      : button(_("Choose again"), () => chooseAgain(false), {
          disabled: !idle,
          title: _("Size all that is not pinned, with these webs"),
        }),
    button(_("Save"), () => save(), { class: "primary", disabled: !idle || isRefused() || !isUnsaved() }),
  ];
}

export function tools() {
  const grids = GRIDS.map(([name, mm]) => h("option", { value: String(mm) }, name));
  return [
    h(
      "div.group",
      {},
      Object.entries(TOOLS).map(([tool, [key, name]]) =>
        toggle(name, state.tool === tool, () => useTool(tool), `${name} (${key})`),
      ),
    ),
    h(
      "div.group",
      {},
      toggle(_("Symmetry"), state.symmetry, () => flip("symmetry"), _("Repeat each edit on the other half (M)")),
      toggle(_("Plumb"), state.plumb, () => flip("plumb"), _("Keep a vertical plumb when one of its joints moves (K)")),
      toggle(
        _("Snap"),
        state.snapping,
        () => flip("snapping"),
        _("To panel points, verticals, equal panels and the grid (G)"),
      ),
      h(
        "select",
        {
          "aria-label": _("Grid"),
          value: String(state.grid),
          onchange: ({ target }) => set({ grid: Number(target.value) }),
        },
        grids,
      ),
    ),
  ];
}

export function hints() {
  const bands = [
    ["low", "≤ 0.5"],
    ["medium", "≤ 0.8"],
    ["high", "≤ 1"],
    ["failed", _("fails")],
  ];
  const looking = (label, name, action) =>
    button(label, () => state.answer && action(), { "aria-label": name, title: name });
  return [
    h(
      "div",
      {},
      h("p", {}, TOOLS[state.tool][2]),
      h(
        "p.legend",
        {},
        bands.map(([band, words]) => h("span", {}, h("i", { class: band }), words)),
        h("span.by-hand", {}, `◆ ${_("pinned")}`),
      ),
    ),
    h(
      "div.group",
      {},
      looking("−", _("Zoom out"), () => zoom(1 / 1.5)),
      looking("+", _("Zoom closer"), () => zoom(1.5)),
      looking(_("Fit"), _("Fit"), fit),
      button(_("Keys"), showHelp),
    ),
  ];
}

const SUBJECTS = {
  splices: _("The splice"),
  bearings: _("The bearing"),
  webs: _("The web"),
  point_loads: _("The load"),
  line_loads: _("The load"),
};

/** Some of the engine's causes go on from the name of their field. */
function sentence({ field = "", text }) {
  const [key, ...inner] = field.replace(/\[\d+\]/g, "").split(".");
  const part = CHORDS.includes(inner.at(-1)) ? undefined : inner.at(-1);
  const subject = [SUBJECTS[key] ?? key, part && `(${part})`].filter(Boolean).join(" ");
  const whole = field && /^(must|is|cannot|needs|takes|leaves|makes) /.test(text) ? `${subject} ${text}` : text;
  return whole[0].toUpperCase() + whole.slice(1);
}

export function notices() {
  const refusals = isRefused() ? state.refusal.problems : [];
  const release = ({ field }) => pinsOf(state.definition).find(([pinned]) => field === pinned)?.[3];
  return [
    ...refusals
      .slice(0, 2)
      .map((problem, index) =>
        h(
          "div.notice.error",
          {},
          h("p", {}, sentence(problem)),
          release(problem) && button(_("Unpin it"), () => edit(release(problem))),
          !index && state.past.length > 0 && button(_("Undo that"), undo),
        ),
      ),
    ...state.trouble.map((problem) =>
      h(
        "div.notice.warning",
        {},
        h("p", {}, sentence(problem)),
        state.answer && button(_("OK"), () => set({ trouble: [] })),
      ),
    ),
  ];
}
