// Redraws the plan as a block is typed.
import { csrfToken, reportConnection } from "./site.js";

const PAUSE = 150;
const form = document.getElementById("block");
const picture = form.querySelector(".picture");
const caption = form.querySelector("figcaption");
const proposal = form.querySelector(".proposal");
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
  if (answer.picture) picture.innerHTML = answer.picture;
  picture.classList.toggle("sketch", !answer.picture);
  proposal.innerHTML = answer.summary ?? "";
  caption.textContent = answer.caption;
  caption.classList.toggle("error", Object.keys(answer.errors).length > 0);
  for (const note of form.querySelectorAll("[data-note]:not([data-refused])")) {
    const error = answer.errors[note.dataset.note];
    note.textContent = error ?? answer.echoes[note.dataset.note] ?? "";
    note.classList.toggle("error", Boolean(error));
    form.elements.namedItem(note.dataset.note)?.setAttribute("aria-invalid", Boolean(error));
    if (error) reveal(note);
  }
}

function reveal(note) {
  note.closest("details")?.setAttribute("open", "");
}

form.addEventListener("input", ({ target }) => {
  if (target.matches("input[type=text]")) target.closest(".field").classList.add("typing");
  for (const note of form.querySelectorAll("[data-refused]")) delete note.dataset.refused;
  clearTimeout(timer);
  timer = setTimeout(redraw, PAUSE);
});
form.addEventListener("focusout", ({ target }) => target.closest(".field")?.classList.remove("typing"));

// What Save refused stays marked until something is typed.
for (const note of form.querySelectorAll("[data-note].error")) {
  note.dataset.refused = "true";
  reveal(note);
}
redraw();
