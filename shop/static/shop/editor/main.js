// Starts the editor, and draws the page again after each change.
import { commands, hints, notices, tools } from "./bars.js";
import { chosen, keepChecking } from "./checking.js";
import { checksPanel, verdict } from "./checks.js";
import { inspector } from "./inspector.js";
import { isSymmetric } from "./items.js";
import "./keys.js";
import { pictureOf } from "./picture.js";
import { pinsPanel } from "./pins.js";
import { _, patch, start } from "./shared.js";
import { set, state, watch } from "./store.js";

const PARTS = {
  verdict,
  commands,
  tools,
  hints,
  notices,
  picture: pictureOf,
  inspector,
  checks: checksPanel,
  pins: pinsPanel,
};
let [due, seen] = [false, false];

function draw() {
  due = false;
  if (state.answer && !seen) [seen, state.symmetry] = [true, isSymmetric()];
  for (const [id, describe] of Object.entries(PARTS)) patch(document.getElementById(id), describe());
  document.getElementById("picture").dataset.tool = state.tool;
}

watch(() => {
  if (!due) queueMicrotask(draw);
  due = true;
});

// A truss that is still being designed, or was designed before results said how they were drawn, is designed first.
const definition = start.ready ? start.definition : await chosen(start.definition, _("Designing"));
if (definition) {
  watch(keepChecking);
  set({ definition, opened: definition });
}
