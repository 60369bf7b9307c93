// What the job and truss forms share: asking the server as they are typed, and hiding fields that do not apply.
import { csrfToken, reportConnection } from "./site.js";

const PAUSE = 120;

// `show` gets each answer with what was sent for it; `lost` is called when there is none.
export function follow(form, show, lost = () => {}) {
  let timer;
  let request;

  async function redraw() {
    clearTimeout(timer);
    request?.abort();
    request = new AbortController();
    const body = new URLSearchParams(new FormData(form));
    body.set("csrfmiddlewaretoken", csrfToken() ?? "");
    try {
      const headers = { "HX-Request": "true" };
      const response = await fetch(form.dataset.preview, { method: "POST", body, headers, signal: request.signal });
      reportConnection(response.status);
      if (response.ok) return show(await response.json(), body);
    } catch (error) {
      if (error.name === "AbortError") return;
      reportConnection(0);
    }
    lost();
  }

  function changed() {
    clearTimeout(timer);
    timer = setTimeout(redraw, PAUSE);
  }

  form.addEventListener("input", ({ target }) => {
    if (target.matches("input[type=text]")) target.closest(".field").classList.add("typing");
    showWhatApplies(form);
  });
  form.addEventListener("focusout", ({ target }) => target.closest(".field")?.classList.remove("typing"));
  for (const note of form.querySelectorAll("[data-note].error")) note.dataset.refused = "true";
  showWhatApplies(form);
  return { redraw, changed };
}

export function showNotes(form, { errors, echoes }) {
  for (const note of form.querySelectorAll("[data-note]")) {
    // What Save refused stays marked until that field is touched.
    if (note.dataset.refused || note.closest("[data-fixed-notes]")) continue;
    const error = errors[note.dataset.note];
    note.textContent = error ?? echoes[note.dataset.note] ?? "";
    note.classList.toggle("error", Boolean(error));
    form.elements[note.dataset.note]?.setAttribute("aria-invalid", Boolean(error));
    if (error) note.closest("details")?.setAttribute("open", "");
  }
}

// data-when="code= part4" shows a part while the drop-down `code` is blank or part4.
function showWhatApplies(form) {
  for (const part of form.querySelectorAll("[data-when]")) {
    const [name, values] = part.dataset.when.split("=");
    part.classList.toggle("idle", !values.split(" ").includes(form.elements[name].value));
  }
}
