// The controls of the side panels.
import { h } from "./shared.js";
import { set, state } from "./store.js";

export const button = (label, onclick, attributes = {}) =>
  h("button.button", { type: "button", onclick, ...attributes }, label);

/** Once read, the text is replaced by what it was understood as. Text that cannot be read stays, with the reason. */
export function typed(label, unit, value, change) {
  const [id, unread] = [`field-${label.replace(/\s/g, "-")}`, state.typed[label]];
  function onchange({ target }) {
    const read = unit.read(target.value);
    set({ typed: { ...state.typed, [label]: read === null ? target.value : undefined } });
    if (read === null) return;
    target.value = unit.show(read);
    change(read);
  }
  const input = {
    id,
    value: unread ?? unit.show(value),
    onchange,
    autocomplete: "off",
    "aria-invalid": unread !== undefined,
  };
  return h(
    "div.field",
    { key: `${state.selected} ${id}`, class: unread === undefined ? "" : "wide" },
    h("label", { for: id }, label),
    h("input", input),
    unread !== undefined && h("span.note.error", { role: "alert" }, unit.expected),
  );
}

/** `options` are [value, words]. */
export function choice(label, options, value, change, kind = "") {
  const id = `field-${label.replace(/\s/g, "-")}`;
  const entries = options.map(([each, words]) => h("option", { value: String(each) }, words));
  const select = h(
    "select",
    { id, key: options.join(), value: String(value), onchange: ({ target }) => change(target.value) },
    entries,
  );
  return h("div.field", { key: id, class: kind }, h("label", { for: id }, label), select);
}

export const toggle = (label, pressed, onclick, title) =>
  button(label, onclick, { "aria-pressed": Boolean(pressed), title });
