// Redraws the truss as the form is typed, and shows the fields of the chosen shape.
import { leaveCustom, startCustom } from "./custom-shape.js";
import { addRow, rowsOf, setRows } from "./rows.js";
import { csrfToken, reportConnection } from "./site.js";

const PAUSE = 120;
const form = document.querySelector("form.editor");
const picture = form.querySelector(".picture");
const caption = form.querySelector("figcaption");
const given = form.querySelector(".given-loads");
const snow = form.elements.snow.closest(".field");
const snowHome = snow.previousElementSibling;
const hints = new Map([...form.querySelectorAll("input[placeholder]")].map((input) => [input, input.placeholder]));
const otherHints = JSON.parse(document.getElementById("other-hints").textContent);
const unpin = form.querySelector("[data-unpin]");
// What "Use this" can pin.
const pins = ["webs", "top_lumber", "bottom_lumber", "web_lumber", "plies", "detail_left", "detail_right"].map((name) => form.elements[name]);
let drawn = {};
let timer;
let request;

async function redraw() {
  unpin.hidden = pins.every((field) => !field.value);
  request?.abort();
  request = new AbortController();
  const body = new URLSearchParams(new FormData(form));
  body.set("csrfmiddlewaretoken", csrfToken() ?? "");
  try {
    const headers = { "HX-Request": "true" };
    const response = await fetch(form.dataset.preview, { method: "POST", body, headers, signal: request.signal });
    reportConnection(response.status);
    if (response.ok) return show(await response.json());
  } catch (error) {
    if (error.name === "AbortError") return;
    reportConnection(0);
  }
  picture.classList.add("sketch");
}

function show(answer) {
  if (answer.picture) {
    picture.innerHTML = answer.picture;
    drawn = answer;
    askForLoads(answer.needs_loads);
  }
  picture.classList.toggle("sketch", !answer.picture);
  caption.textContent = answer.caption;
  caption.classList.toggle("error", !answer.picture && Object.keys(answer.errors).length > 0);
  for (const note of form.querySelectorAll("[data-note]")) {
    // What Save refused stays marked until that field is touched.
    if (note.dataset.refused) continue;
    const error = answer.errors[note.dataset.note];
    note.textContent = error ?? answer.echoes[note.dataset.note] ?? "";
    note.classList.toggle("error", Boolean(error));
    form.elements[note.dataset.note]?.setAttribute("aria-invalid", Boolean(error));
  }
}

// The roof snow field comes up out of Loads for a truss that Part 9 does not cover.
function askForLoads(reason) {
  if (snow.contains(document.activeElement)) return;
  given.hidden = !reason;
  given.querySelector("p").textContent = reason ?? "";
  if (reason && !given.contains(snow)) given.append(snow);
  if (!reason && given.contains(snow)) {
    snowHome.after(snow);
    // A load that was typed must not go out of sight.
    if (form.elements.snow.value) snow.closest("details").open = true;
  }
  if (reason && location.hash === "#loads" && !form.dataset.led) {
    form.dataset.led = "true";
    form.elements.snow.focus();
  }
}

function showShape() {
  const shape = form.elements.type.value;
  for (const part of form.querySelectorAll("[data-shapes]")) part.hidden = !part.dataset.shapes.split(" ").includes(shape);
  for (const [input, hint] of hints) input.placeholder = otherHints[shape]?.[input.name] ?? hint;
}

function changed() {
  clearTimeout(timer);
  timer = setTimeout(redraw, PAUSE);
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
  if (target.matches("input[type=text]")) target.closest(".field").classList.add("typing");
  for (const note of form.querySelectorAll("[data-refused]")) {
    const blank = form.elements[note.dataset.note]?.value === "";
    if (note.dataset.note === target.name || !(blank || note.dataset.note === "mark")) delete note.dataset.refused;
  }
  changed();
});

unpin.addEventListener("click", () => {
  for (const field of pins) {
    field.value = "";
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
  form.elements.webs.focus();
});

form.addEventListener("focusout", ({ target }) => target.closest(".field")?.classList.remove("typing"));

for (const note of form.querySelectorAll("[data-note].error")) note.dataset.refused = "true";
showShape();
redraw();
