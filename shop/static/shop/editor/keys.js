// Keyboard shortcuts, and their list.
import { ADDERS, addWeb } from "./adding.js";
import { TOOLS, flip, showHelp, useTool } from "./bars.js";
import { chooseAgain } from "./checking.js";
import { button } from "./fields.js";
import { jointsOn, spanOf } from "./framing.js";
import { alterPlate, evenOut } from "./inspector.js";
import { itemsOf, moved, remove, selectedItem } from "./items.js";
import { cancelGesture } from "./pointer.js";
import { save } from "./saving.js";
import { _, h, patch } from "./shared.js";
import { PLATE_STEP } from "./snapping.js";
import { commit, isUnsaved, redo, set, state, undo } from "./store.js";
import { closeOn, fit, picture, zoom } from "./view.js";

const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, 1], arrowdown: [0, -1] };

function nudge(item, { key, shiftKey }) {
  const step = (item?.kind === "plate" ? PLATE_STEP : state.grid) * (shiftKey ? 10 : 1);
  const [right, up] = ARROWS[key.toLowerCase()];
  if (item?.move && (right || ["corner", "plate"].includes(item.kind)))
    commit(moved(item, { x: item.x + right * step, y: item.y + up * step }));
}

function selectNext(way) {
  const items = itemsOf().filter((item) => !item.owner && (item.kind === "plate") === (state.tool === "plates"));
  items.sort((a, b) => a.x - b.x);
  const at = items.findIndex((item) => item.key === state.selected);
  set({ selected: items.at((Math.max(at, way < 0 ? 0 : -1) + way) % items.length)?.key });
}

/** Midspan often has a web or a splice already. */
function inWidestPanel() {
  const joints = jointsOn(state.definition, "bottom").map(({ x }) => x);
  const xs = [0, ...joints, spanOf(state.definition)].sort((a, b) => a - b);
  const widths = xs.slice(1).map((x, index) => x - xs[index]);
  const widest = widths.indexOf(Math.max(...widths));
  return xs[widest] + widths[widest] / 2;
}

/** With an adding tool, adds at a place that is then typed over. */
function enter() {
  const x = state.tool === "point" || state.tool === "line" ? spanOf(state.definition) / 2 : inWidestPanel();
  if (state.tool === "web") addWeb({ chord: "top", x }, x);
  else ADDERS[state.tool]?.("bottom", x);
  requestAnimationFrame(() => {
    const field = document.querySelector("#inspector :is(input, select)");
    field?.focus();
    field?.select?.();
  });
}

function escape() {
  cancelGesture();
  set({ tool: state.selected && state.tool === "plates" ? "plates" : "select", selected: null, webStart: null });
}

// As shown, what it does, the keys that do it, and how.
const SHORTCUTS = [
  ...Object.entries(TOOLS).map(([tool, [key, name]]) => [key, name, [key.toLowerCase()], () => useTool(tool)]),
  ["[ ]", _("Select the previous or the next thing"), ["[", "]"], (_item, { key }) => selectNext(key === "]" ? 1 : -1)],
  ["Enter", _("Type its position; with an adding tool, add one"), ["enter"], enter],
  ["← ↑ ↓ →", _("Move it one step; with Shift, ten"), Object.keys(ARROWS), nudge],
  ["Delete", _("Remove it"), ["delete", "backspace"], remove],
  ["E", _("Equal panels around a joint"), ["e"], (item) => item?.kind === "joint" && evenOut(item)],
  [
    "R",
    _("Turn a plate by 90°"),
    ["r"],
    (item) => item?.plate && alterPlate(item, { angle: item.plate.angle + (item.plate.angle > 0 ? -90 : 90) }),
  ],
  ["Esc", _("Cancel, or select nothing"), ["escape"], escape],
  ["M", _("Symmetry"), ["m"], () => flip("symmetry")],
  ["K", _("Keep verticals plumb"), ["k"], () => flip("plumb")],
  ["G", _("Snap; hold Alt to drag without it"), ["g"], () => flip("snapping")],
  ["C", _("Choose again"), ["c"], () => chooseAgain(false)],
  ["+ −", _("Zoom"), ["+", "=", "-"], (_item, { key }) => zoom(key === "-" ? 1 / 1.5 : 1.5)],
  ["Z", _("Zoom in on the selection"), ["z"], (item) => item && closeOn(item)],
  ["F", _("Fit"), ["f"], fit],
  ["Ctrl+Z", _("Undo"), ["ctrl+z"], (_item, { shiftKey }) => (shiftKey ? redo() : undo())],
  ["Ctrl+Y", _("Redo"), ["ctrl+y"], redo],
  ["Ctrl+S", _("Save"), ["ctrl+s"], () => isUnsaved() && save()],
  ["?", _("This list"), ["?"], showHelp],
];

document.addEventListener("keydown", (event) => {
  if (!state.answer || event.altKey || document.querySelector("dialog[open]")) return;
  const pressed = (event.ctrlKey || event.metaKey ? "ctrl+" : "") + event.key.toLowerCase();
  if (event.target.matches("input, select")) {
    // Leaving the field takes what was typed, and gives the keys back to the picture.
    if (["escape", "ctrl+s"].includes(pressed) || (pressed === "enter" && event.target.matches("input")))
      picture.focus({ preventScroll: true });
    if (pressed !== "ctrl+s" && !(event.target.matches("select") && pressed.startsWith("ctrl+"))) return;
  }
  if (pressed === "enter" && event.target.matches("button, a, summary")) return;
  const shortcut = SHORTCUTS.find(([, , keys]) => keys.includes(pressed));
  if (!shortcut || (state.drag?.definition && pressed !== "escape")) return;
  event.preventDefault();
  shortcut[3](selectedItem(), event);
});

const help = document.getElementById("help");
patch(help, [
  h(
    "header",
    {},
    h("h2", {}, _("Keyboard shortcuts")),
    button(_("Close"), () => help.close()),
  ),
  h(
    "dl.keys",
    {},
    SHORTCUTS.map(([keys, what]) => h("div", {}, h("dt", {}, h("kbd", {}, keys)), h("dd", {}, what))),
  ),
]);
