// Adds and removes the rows of any list on a form, and says so with an "input" event.
const numbers = [...document.querySelectorAll("[data-rows] [name]")].map((cell) => Number(cell.name.split("-")[1]) || 0);
// Well past any stored row's number, by which the server knows that row again.
let nextRow = 1 + Math.max(999, ...numbers);

const cellsOf = (row) => [...row.querySelectorAll("input, select")];

function newRow(list, values = []) {
  const holder = document.createElement("template");
  holder.innerHTML = list.querySelector("template").innerHTML.replaceAll("__row__", nextRow++);
  const row = holder.content.querySelector("tr");
  values.forEach((value, column) => (cellsOf(row)[column].value = value));
  for (const more of row.querySelectorAll("details")) more.open = cellsOf(more).some((cell) => cell.value);
  return row;
}

export function rowsOf(list) {
  return [...list.querySelectorAll("tbody tr")].map((row) => cellsOf(row).map((cell) => cell.value));
}

export function setRows(list, rows) {
  list.querySelector("tbody").replaceChildren(...rows.map((values) => newRow(list, values)));
}

export function addRow(list, values, after) {
  const row = newRow(list, values);
  if (after) after.after(row);
  else list.querySelector("tbody").append(row);
  (row.querySelector("[data-first]") ?? row.querySelector("input")).focus();
}

document.addEventListener("click", ({ target }) => {
  const list = target.closest("[data-rows]");
  if (!list || !target.matches("button")) return;
  if (target.matches("[data-remove]")) {
    target.closest("tr").remove();
    list.querySelector("[data-add]").focus();
  } else if (list.dispatchEvent(new Event("addrow", { bubbles: true, cancelable: true }))) {
    addRow(list, [], target.closest("tr"));
  }
  delete list.querySelector(":scope > [data-note]").dataset.refused;
  list.dispatchEvent(new Event("input", { bubbles: true }));
});
