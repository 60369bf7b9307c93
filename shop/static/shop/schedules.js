const source = document.getElementById("source");
const importing = document.getElementById("import");
const { file, text } = source.elements;
let waiting = false;

function show(state) {
  if (!importing) return;
  for (const words of importing.querySelectorAll("[data-when]")) words.hidden = words.dataset.when !== state;
  importing.querySelector("button").disabled = state !== "idle";
}

function review() {
  // Past these sizes the server would refuse the whole form, and with it what was typed.
  const sizes = new Map([[file, file.files[0]?.size ?? 0], [text, text.value.length]]);
  for (const [field, size] of sizes) field.setCustomValidity(size > field.dataset.most ? field.dataset.tooLarge : "");
  // Importing takes the rows of the preview, and would leave a correction behind.
  waiting = false;
  show(text.value === text.defaultValue && !file.files.length ? "idle" : "edited");
}

source.addEventListener("input", review);
addEventListener("pageshow", review);

// An import that is asked for while rows are being checked waits for them, so that their progress stays on show.
importing?.addEventListener("submit", (event) => {
  show("sent");
  waiting = Boolean(document.querySelector(".checking"));
  if (!waiting) return;
  event.preventDefault();
  event.stopPropagation();
});
file.addEventListener("change", () => {
  if (file.files.length && (text.value === text.defaultValue || !text.value.trim())) source.requestSubmit();
});
document.addEventListener("htmx:afterSettle", () => {
  if (document.querySelector(".faults")) source.querySelector("details")?.setAttribute("open", "");
  else if (waiting) importing.requestSubmit();
});
