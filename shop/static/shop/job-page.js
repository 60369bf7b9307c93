// The ticked trusses, which outlast paging, searching and the page's own updates.
const form = () => document.getElementById("selection");
const boxes = () => [...document.querySelectorAll("#selection [name=truss]")];
const key = `selection ${location.pathname}`;
const cameFromThisJob = document.referrer.split("?")[0] === location.origin + location.pathname;
let ticked = new Set(cameFromThisJob ? JSON.parse(sessionStorage.getItem(key)) : []);
let last = null;
let historyOpen = false;

function show() {
  sessionStorage.setItem(key, JSON.stringify([...ticked]));
  for (const box of boxes()) box.checked = ticked.has(box.value);
  const bar = document.querySelector(".selection-bar");
  if (!bar) return;
  bar.hidden = !ticked.size;
  bar.querySelector("[data-count]").textContent = ticked.size;
}

document.addEventListener("click", ({ target, shiftKey }) => {
  if (target.matches("#selection [name=truss]")) {
    const ids = boxes().map((box) => box.value);
    const ends = [target.value, shiftKey && ids.includes(last) ? last : target.value].map((id) => ids.indexOf(id));
    for (const id of ids.slice(Math.min(...ends), Math.max(...ends) + 1)) ticked[target.checked ? "add" : "delete"](id);
    last = target.value;
  } else if (target.dataset.select) {
    ticked = new Set(target.dataset.select === "all" ? form().dataset.matching.split(",").filter(Boolean) : []);
  } else {
    return;
  }
  show();
});

document.addEventListener("submit", (event) => {
  if (event.target !== form()) return;
  event.preventDefault();
  const action = event.submitter?.getAttribute("formaction") ?? form().action;
  location.assign(`${action}?truss=${[...ticked].join(",")}`);
});

// An update that is turned away comes again at the next poll.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target.id !== "job") return;
  if (document.querySelector(".menu[open]")) detail.shouldSwap = false;
  historyOpen = document.getElementById("job-history").open;
});

document.addEventListener("htmx:afterSwap", ({ detail }) => {
  if (detail.target.id === "job") document.getElementById("job-history").open = historyOpen;
  show();
});

show();
