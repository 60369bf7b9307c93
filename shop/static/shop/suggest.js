// A list of suggestions under a text field. Arrows move, Enter or a click takes one, Escape closes it.
export function suggestions(input) {
  const list = Object.assign(document.createElement("ul"), { id: `${input.id}_list`, className: "suggestions", role: "listbox", hidden: true });
  input.after(list);
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false" });
  input.setAttribute("aria-controls", list.id);
  let active = -1;
  let wanted = false;
  let moved = false;

  function mark(index) {
    active = index;
    [...list.children].forEach((item, each) => (item.ariaSelected = String(each === index)));
    input.setAttribute("aria-activedescendant", list.children[index]?.id ?? "");
  }

  function open(shown) {
    list.hidden = !shown;
    input.ariaExpanded = String(shown);
  }

  function close() {
    wanted = false;
    open(false);
  }

  function take(item) {
    input.value = item.dataset.name;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    close();
  }

  input.addEventListener("input", () => {
    wanted = true;
    moved = false;
    // These are for what was typed before.
    list.dataset.stale = "true";
  });
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    const count = list.children.length;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && count) {
      event.preventDefault();
      mark(list.hidden || active < 0 ? 0 : (active + step + count) % count);
      moved = true;
      open(true);
    } else if (event.key === "Escape") {
      close();
    } else if (!list.hidden && active >= 0 && (moved || !list.dataset.stale) && ["Enter", "Tab"].includes(event.key)) {
      if (event.key === "Enter") event.preventDefault();
      take(list.children[active]);
    }
  });
  // Before the field loses its focus.
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    const item = event.target.closest("li");
    if (item) take(item);
  });

  // With `sure`, the first is ready to be taken; otherwise one must be chosen.
  return (choices, sure) => {
    if (moved && !list.hidden) return;
    delete list.dataset.stale;
    list.replaceChildren(
      ...choices.map(({ name, loads }, index) => {
        const item = Object.assign(document.createElement("li"), { id: `${list.id}_${index}`, role: "option" });
        item.dataset.name = name;
        item.append(name, Object.assign(document.createElement("small"), { textContent: loads }));
        return item;
      }),
    );
    mark(sure ? 0 : -1);
    open(wanted && choices.length > 0);
  };
}
