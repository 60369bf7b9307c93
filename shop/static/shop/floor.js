// The counts of the floor's page, changed without a keyboard.
const form = document.getElementById("marks");
const counts = () => [...form.querySelectorAll(".stepper input")];

function showTotal() {
  const total = counts().reduce((sum, input) => sum + (input.valueAsNumber || 0), 0);
  for (const place of form.querySelectorAll("[data-total]")) place.textContent = `(${total})`;
}

if (form) {
  form.addEventListener("click", ({ target }) => {
    if (target.dataset.by) {
      const input = target.closest(".stepper").querySelector("input");
      input.value = Math.max(0, Math.min(Number(input.max), (input.valueAsNumber || 0) + Number(target.dataset.by)));
    } else if ("clear" in target.dataset) {
      for (const input of counts()) input.value = 0;
    }
    showTotal();
  });
  form.addEventListener("input", showTotal);
  showTotal();
}

// The server knows a form that is sent twice. But the second tap of a double tap can land on the page that the first
// one loaded, where the same place holds another button.
if (new URLSearchParams(location.search).has("marked")) {
  document.body.inert = true;
  setTimeout(() => (document.body.inert = false), 600);
}
