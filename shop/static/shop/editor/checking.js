// Keeps the checks up with the drawing: one question at a time, always about the latest truss.
import { ask, pause } from "./server.js";
import { _, same } from "./shared.js";
import { changed, commit, isChecked, isRefused, set, state } from "./store.js";

const SLOW = 700; // ms for a whole check, past which the lumber is answered first
let [asking, lastTook] = [false, 0];

export async function keepChecking() {
  if (asking) return;
  asking = true;
  while (!isChecked() && !isRefused()) {
    const { definition } = state;
    const whole = lastTook < SLOW || state.answer?.definition === definition;
    const began = performance.now();
    const answer = await ask("check", definition, { plates: whole });
    if (!answer) await pause(3000);
    else {
      if (whole && !answer.problems) lastTook = performance.now() - began;
      if (definition === state.definition) accept({ ...answer, definition, whole });
    }
  }
  asking = false;
}

function accept(answer) {
  if (answer.problems) return set({ refusal: answer });
  set({ answer, refusal: null, before: state.answer?.whole ? state.answer : state.before });
}

/** The definition that the whole search makes of this one, or nothing. */
export async function chosen(definition, busy) {
  const waiting = { busy, trouble: [] };
  set(waiting);
  let answer = await ask("choose", definition);
  while (answer?.design && state.busy === busy) {
    await pause(200);
    answer = await ask("choose", definition, { design: answer.design });
  }
  if (state.busy !== busy) return undefined;
  set({ busy: "", trouble: answer?.problems ?? [] });
  return answer?.definition;
}

export async function chooseAgain(websToo) {
  if (state.busy) return;
  const open = changed((definition) => {
    delete definition.kept;
    if (websToo) delete definition.webs;
  });
  const definition = await chosen(open, _("Choosing again…"));
  if (!definition) return;
  const sorted = (each) => Object.entries(each).sort();
  if (same(sorted(definition), sorted(state.definition))) set({ trouble: [{ text: _("Nothing better was found.") }] });
  else commit(definition, { selected: null });
}
