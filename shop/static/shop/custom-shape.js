// A custom outline starts as the truss in the picture. Going back to a named shape takes back whatever was filled in
// for the designer and left untouched.
import { rowsOf, setRows } from "./rows.js";

const BLANK = { top_points: [[], [], []], bottom_points: [[], []] };
const EDGES = Object.keys(BLANK);
let start = {};
let lent = [];

// A field or a list of rows, read and written alike.
function holder(form, name) {
  const list = form.querySelector(`[data-rows="${name}"]`);
  const field = form.elements[name];
  if (list) return { element: list, read: () => rowsOf(list), write: (rows) => setRows(list, rows) };
  return { element: field, read: () => field.value, write: (text) => (field.value = text) };
}

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

export function startCustom(form, pictured) {
  const edited = EDGES.some((name) => holder(form, name).read().length);
  if (!edited) start = { ...BLANK, ...pictured };
  for (const [name, value] of Object.entries(start)) {
    const { element, read, write } = holder(form, name);
    const before = read();
    if (Array.isArray(value) ? before.length : before === value) continue;
    write(value);
    lent.push({ name, before, after: read() });
    if (value.length) element.closest("details")?.setAttribute("open", "");
  }
}

export function leaveCustom(form) {
  const touched = lent.filter(({ name, after }) => !same(holder(form, name).read(), after)).map(({ name }) => name);
  if (EDGES.some((name) => touched.includes(name))) touched.push(...EDGES);
  for (const { name, before } of lent) {
    if (touched.includes(name)) delete start[name];
    else holder(form, name).write(before);
  }
  lent = [];
}
