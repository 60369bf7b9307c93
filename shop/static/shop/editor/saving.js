// Saving what is seen, and what to do when someone else has saved first.
import { ask, pause } from "./server.js";
import { _, same, start } from "./shared.js";
import { changed, isChecked, isRefused, isUnsaved, set, state } from "./store.js";

const dialog = document.getElementById("conflict");
const part = (name) => dialog.querySelector(`[name=${name}], #${name}`);
// Places on the picture depend on these, so a change to one cannot be merged into a drawing.
const DRAWN = ["shape", "webs", "kept", "pins", "bearings", "splices", "heels", "plies", "point_loads", "line_loads"];
let [leaving, conflict] = [false, null];

addEventListener("beforeunload", (event) => {
  if (isUnsaved() && !leaving) event.preventDefault();
});

export async function save(more = {}) {
  if (state.busy || !state.answer) return;
  set({ busy: _("Saving"), trouble: [] });
  while (!isChecked() && !isRefused() && state.busy) await pause(50);
  if (!state.busy || isRefused()) return set({ busy: "" });
  // A truss that fails would otherwise be sized again on saving, and not be the one that was seen.
  const definition = changed((copy) => (copy.kept.firm = state.answer.status === "fail"));
  const answer = await ask("save", definition, { version: state.version, drawn_on: start.version, ...more });
  if (answer?.url) {
    leaving = true;
    return location.assign(answer.url);
  }
  set({ busy: "", trouble: dialog.open ? [] : (answer?.problems ?? []) });
  part("conflict-problem").hidden = !answer?.problems;
  part("conflict-problem").textContent = answer?.problems?.map(({ text }) => text).join(" ") ?? "";
  if (answer?.conflict) tell(answer.conflict);
}

function tell(told) {
  const { base, theirs } = told;
  const keys = base ? Object.keys({ ...base, ...theirs }).filter((key) => !same(base[key], theirs[key])) : [];
  conflict = { ...told, keys };
  const who = _("%(by)s saved it on %(at)s.", { by: told.by || _("Someone"), at: told.at });
  const untouched = told.turned ? _("They mirrored it.") : base ? _("They left its design as it was.") : "";
  const what = keys.length ? _("They changed: %(keys)s.", { keys: keys.join(", ").replaceAll("_", " ") }) : untouched;
  part("conflict-text").textContent = `${who.replace("..", ".")} ${what} ${_("Your drawing is still here.")}`;
  part("merge").hidden =
    !base ||
    told.turned ||
    keys.some((key) => DRAWN.includes(key) || !same(state.definition[key], start.definition[key]));
  if (!dialog.open) dialog.showModal();
}

part("merge").addEventListener("click", () => {
  const merge = (definition) =>
    JSON.parse(
      JSON.stringify({ ...definition, ...Object.fromEntries(conflict.keys.map((key) => [key, conflict.theirs[key]])) }),
    );
  dialog.close();
  // Undo must not take their changes out again.
  const definition = merge(state.definition);
  set({ definition, past: state.past.map(merge), future: state.future.map(merge), version: conflict.version });
});
part("replace").addEventListener("click", () => save({ version: conflict.version }));
part("copy").addEventListener("click", () => save({ mark: part("copy-mark").value }));
part("back").addEventListener("click", () => dialog.close());
