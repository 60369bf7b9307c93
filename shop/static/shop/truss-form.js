// Redraws the truss as the form is typed, and looks after its lists of rows.
import { csrfToken, reportConnection } from "./site.js";

const PAUSE = 120;
const form = document.querySelector("form.editor");
const picture = form.querySelector(".picture");
const caption = form.querySelector("figcaption");
const sameAsLeft = form.elements.overhang_right.placeholder;
let lastRows = {};
let nextRow = 1 + Math.max(0, ...[...form.elements].map((input) => Number(input.name.split("-")[1]) || 0));
let timer;
let request;

async function redraw() {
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
    lastRows = answer.rows;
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

function changed() {
  clearTimeout(timer);
  timer = setTimeout(redraw, PAUSE);
}

function newRow(list, values = []) {
  const holder = document.createElement("template");
  holder.innerHTML = list.querySelector("template").innerHTML.replaceAll("__row__", nextRow++);
  const row = holder.content.querySelector("tr");
  row.querySelectorAll("input").forEach((input, column) => (input.value = values[column] ?? ""));
  return row;
}

// An empty list starts from the truss in the picture, which is quicker to adjust than to type.
function fill(name, blankRows) {
  const list = form.querySelector(`[data-rows="${name}"]`);
  if (list.querySelector("tbody tr")) return false;
  const rows = lastRows[name] ?? Array(blankRows).fill([]);
  list.querySelector("tbody").append(...rows.map((values) => newRow(list, values)));
  return rows.length > 0;
}

// "Same as left" is untrue of a mono.
function hintRightOverhang() {
  form.elements.overhang_right.placeholder = form.elements.type.value === "mono" ? "" : sameAsLeft;
}

form.addEventListener("click", ({ target }) => {
  const list = target.closest("[data-rows]");
  if (!list || !target.matches("button")) return;
  if (target.matches("[data-remove]")) {
    target.closest("tr").remove();
    list.querySelector("[data-add]").focus();
  } else if (!fill(list.dataset.rows, 0)) {
    const row = newRow(list);
    if (target.matches("[data-insert]")) target.closest("tr").after(row);
    else list.querySelector("tbody").append(row);
    row.querySelector("input").focus();
  }
  delete list.querySelector(":scope > [data-note]").dataset.refused;
  changed();
});

form.addEventListener("input", ({ target }) => {
  if (target.name === "type" && target.value === "custom") {
    fill("top_points", 3);
    fill("bottom_points", 2);
  }
  if (target.name === "type") hintRightOverhang();
  if (target.name === "webs" && target.value === "list") fill("web_list", 2);
  if (target.matches("input[type=text]")) target.closest(".field").classList.add("typing");
  for (const note of form.querySelectorAll("[data-refused]")) {
    const blank = form.elements[note.dataset.note]?.value === "";
    if (note.dataset.note === target.name || !(blank || note.dataset.note === "mark")) delete note.dataset.refused;
  }
  changed();
});

form.addEventListener("focusout", ({ target }) => target.closest(".field")?.classList.remove("typing"));

for (const note of form.querySelectorAll("[data-note].error")) note.dataset.refused = "true";
hintRightOverhang();
redraw();
