// Steps through the load cases. The list holds the choice, so one made before the pictures arrive is kept.

function show(browser) {
  const chosen = browser.querySelector("select").selectedOptions[0];
  for (const each of browser.querySelectorAll("[data-case]")) each.hidden = each.dataset.case !== chosen.value;
  for (const button of browser.querySelectorAll("button[data-kind]")) {
    button.setAttribute("aria-pressed", button.dataset.kind === chosen.dataset.kind);
  }
}

function step(browser, by) {
  const list = browser.querySelector("select");
  list.selectedIndex = (list.selectedIndex + by + list.length) % list.length;
  show(browser);
}

document.addEventListener("click", (event) => {
  const button = event.target.closest(".cases button");
  if (!button) return;
  const browser = button.closest(".cases");
  if (button.dataset.kind) browser.querySelector(`option[data-kind="${button.dataset.kind}"]`).selected = true;
  step(browser, Number(button.dataset.step ?? 0));
});

document.addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (by && !event.altKey && !event.metaKey && event.target.matches?.(".cases button")) {
    event.preventDefault();
    step(event.target.closest(".cases"), by);
  }
});

for (const name of ["change", "htmx:afterSettle"]) {
  document.addEventListener(name, () => document.querySelectorAll(".cases").forEach(show));
}
