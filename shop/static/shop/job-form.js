// Suggests towns, fills in their loads, and shows the roof snow that they come to.
import { follow, showNotes } from "./live-form.js";
import "./rows.js";
import { suggestions } from "./suggest.js";

const form = document.getElementById("job-form");
const { location: town, code, snow, filled_for: filledFor } = form.elements;
const building = document.getElementById("building");
const outcome = form.querySelector(".roof-snow");
const restore = form.querySelector("[data-restore]");
const suggest = suggestions(town);
const { redraw, changed } = follow(form, show);
let table = {};

function show(answer, sent) {
  if (town.value !== sent.get("location")) return;
  if (answer.fill.filled_for !== filledFor.value) fill(answer.fill, sent);
  table = answer.table;
  suggest(answer.towns, answer.sure);
  showNotes(form, answer);
  for (const name of Object.keys(answer.fill)) {
    form.elements[name].closest(".field")?.classList.toggle("override", answer.overrides.includes(name));
  }
  restore.hidden = !answer.overrides.length;
  outcome.hidden = !answer.snow;
  outcome.querySelector("strong").textContent = answer.snow?.load ?? "";
  outcome.querySelector("small").textContent = answer.snow?.working ?? "";
}

function fill(values, sent) {
  for (const [name, value] of Object.entries(values)) {
    const field = form.elements[name];
    // What was typed while the server was answering stays.
    if (field.value !== sent.get(name)) continue;
    field.value = value;
    if (field === document.activeElement) field.select();
    if (value) forgive(name);
  }
}

function forgive(name) {
  delete form.querySelector(`[data-note="${name}"]`)?.dataset.refused;
}

function showCode() {
  // Left in a hidden field, a roof snow would ask for loads as given.
  snow.disabled = code.value !== "given";
}

form.addEventListener("input", ({ target }) => {
  for (const note of form.querySelectorAll("[data-refused]")) {
    const name = note.dataset.note;
    const stands = note.closest("[data-fixed-notes]") || form.elements[name]?.value === "";
    if (name === target.name || (target === code && !note.closest("[data-fixed-notes]")) || !stands) forgive(name);
  }
  if (target === code && !["", "given"].includes(code.value)) building.open = true;
  showCode();
  changed();
});

restore.addEventListener("click", () => {
  for (const [name, value] of Object.entries(table)) form.elements[name].value = value;
  town.focus();
  redraw();
});

if (location.hash === "#building") {
  building.open = true;
  addEventListener("load", () => form.elements.building_length.focus());
}
showCode();
redraw();
