// Shows the checks of whatever is chosen. Listening on the document keeps this working when htmx swaps a result in.

function show(result, subject) {
  const all = [...result.querySelectorAll("[data-panel]")];
  // The nameless one stands in until the others have been fetched.
  const shown = all.some((panel) => panel.dataset.panel === subject) ? subject : "";
  for (const panel of all) panel.hidden = panel.dataset.panel !== shown;
  result.dataset.awaited = shown ? "" : subject;
  for (const each of result.querySelectorAll(".map .target, .schedules [data-show]")) {
    each.setAttribute("aria-pressed", each.dataset.show === subject);
  }
  const panels = result.querySelector(".panels");
  panels.scrollTop = 0;
  return panels.querySelector("[data-panel]:not([hidden]) h2");
}

// Where the keyboard was before it went into a panel, for Escape to return to.
let opener = null;

function choose(control, byKeyboard) {
  const heading = show(control.closest(".result"), control.dataset.show);
  if (!control.closest(".panels")) opener = control;
  if (byKeyboard) heading.focus({ preventScroll: true });
  const { top, bottom } = heading.getBoundingClientRect();
  if (top < 0 || bottom > innerHeight - 120) heading.scrollIntoView({ block: "center" });
}

document.addEventListener("htmx:afterSettle", ({ target }) => {
  const result = target.closest(".result");
  if (result?.dataset.awaited) show(result, result.dataset.awaited);
});

document.addEventListener("click", (event) => {
  const control = event.target.closest(".result [data-show]");
  if (control) choose(control, event.detail === 0);
});

document.addEventListener("keydown", (event) => {
  const result = event.target.closest?.(".result");
  if (!result) return;
  if (event.key === "Escape") {
    show(result, "truss");
    opener?.focus();
  } else if (["Enter", " "].includes(event.key) && event.target.matches(".target")) {
    event.preventDefault();
    choose(event.target, true);
  }
});
