// Redraws the truss as the form is typed, and shows the fields of the chosen shape.
import { leaveCustom, startCustom } from "./custom-shape.js";
import { follow, showNotes } from "./live-form.js";
import { addRow, rowsOf, setRows } from "./rows.js";

const form = document.querySelector("form.editor");
const picture = form.querySelector(".picture");
const caption = form.querySelector("figcaption");
const part4 = form.querySelector(".part-4");
const hints = new Map([...form.querySelectorAll("input[placeholder]")].map((input) => [input, input.placeholder]));
const otherHints = JSON.parse(document.getElementById("other-hints").textContent);
const unpin = form.querySelector("[data-unpin]");
// What "Use this" can pin.
const pins = ["webs", "top_lumber", "bottom_lumber", "web_lumber", "plies", "detail_left", "detail_right"].map((name) => form.elements[name]);
const drawnPins = form.elements.pins;
let drawn = {};
const { redraw, changed } = follow(form, show, () => picture.classList.add("sketch"));

function show(answer) {
  if (answer.picture) {
    picture.innerHTML = answer.picture;
    drawn = answer;
    showPart4(answer);
  }
  picture.classList.toggle("sketch", !answer.picture);
  caption.textContent = answer.caption;
  caption.classList.toggle("error", !answer.picture && Object.keys(answer.errors).length > 0);
  showNotes(form, answer);
}

function showPart4({ part_4: cause, needs_loads: lack }) {
  part4.hidden = !cause;
  part4.classList.toggle("warning", Boolean(lack));
  part4.querySelector("span").textContent = lack || cause;
  part4.querySelector("a").hidden = !lack;
}

function offerUnpin() {
  unpin.hidden = pins.every((field) => !field.value) && (drawnPins?.value ?? "all") === "all";
}

function showShape() {
  const shape = form.elements.type.value;
  for (const part of form.querySelectorAll("[data-shapes]")) part.hidden = !part.dataset.shapes.split(" ").includes(shape);
  for (const [input, hint] of hints) input.placeholder = otherHints[shape]?.[input.name] ?? hint;
}

// An empty list starts from the truss in the picture, which is quicker to adjust than to type.
function fill(list, blankRows = 0) {
  if (rowsOf(list).length) return false;
  const rows = drawn.rows?.[list.dataset.rows] ?? Array(blankRows).fill([]);
  setRows(list, rows);
  return rows.length > 0;
}

form.addEventListener("addrow", (event) => {
  const rows = rowsOf(event.target);
  if (event.target.dataset.rows === "point_loads" && rows.length) {
    // A girder carries many like trusses, so the next load needs only its x.
    event.preventDefault();
    return addRow(event.target, rows.at(-1).map((text, column) => (column === 1 ? "" : text)));
  }
  if (!fill(event.target)) return;
  event.preventDefault();
  // The bearings now say where the ends stand.
  if (event.target.dataset.rows === "bearings") form.elements.cantilever_left.value = form.elements.cantilever_right.value = "";
});

form.addEventListener("input", ({ target }) => {
  if (target.name === "type") {
    if (target.value === "custom") startCustom(form, drawn.custom);
    else leaveCustom(form);
    showShape();
  }
  if (target.name === "webs" && target.value === "list") fill(form.querySelector("[data-rows=web_list]"), 2);
  for (const note of form.querySelectorAll("[data-refused]")) {
    const blank = form.elements[note.dataset.note]?.value === "";
    if (note.dataset.note === target.name || !(blank || note.dataset.note === "mark")) delete note.dataset.refused;
  }
  offerUnpin();
  changed();
});

unpin.addEventListener("click", () => {
  if (drawnPins) drawnPins.value = "all";
  for (const field of pins) {
    field.value = "";
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
  form.elements.webs.focus();
});

// The job's building may have been given in another tab.
addEventListener("focus", changed);

showShape();
offerUnpin();
redraw();
