// The verdict, the worst checks, and what the last edit did to them.
import { itemsOf } from "./items.js";
import { _, h } from "./shared.js";
import { isChecked, isRefused, set, state } from "./store.js";
import { ratioText } from "./units.js";

const STATES = {
  pass: ["pass", _("Passes")],
  fail: ["fail", _("Fails")],
  incomplete: ["refused", _("Not fully checked")],
};
const money = (dollars) => `$${dollars.toFixed(2)}`;
const counts = (check) => !check.passes || check.combination;

export function verdict() {
  if (state.busy) return [h("span.state.running", {}, state.busy)];
  if (isRefused()) return [h("span.state.refused", {}, _("Cannot be built"))];
  if (!isChecked()) return [state.definition.kept && h("span.state.running", {}, _("Checking"))];
  const { status, cost, plies } = state.answer;
  const facts = [money(cost), plies > 1 && _("%(plies)s plies", { plies })].filter(Boolean);
  return [h("span.state", { class: STATES[status][0] }, STATES[status][1]), h("span.muted", {}, facts.join(" · "))];
}

function select(id) {
  const item = itemsOf().find((each) => (each.id ?? each.piece?.id) === id);
  if (item) set({ selected: item.key, tool: item.kind === "plate" ? "plates" : "select" });
}

export const checkRows = (checks) =>
  h(
    "div.checks",
    {},
    checks.map((check) =>
      h(
        "button",
        { type: "button", class: check.passes ? "" : "bad", title: check.clause, onclick: () => select(check.subject) },
        h("b", {}, check.subject === "truss" ? _("Truss") : check.subject),
        h("span", {}, `${check.name} `, check.part && h("small.muted", {}, check.part)),
        h("span.ratio", {}, `${check.passes ? "" : "✕ "}${ratioText(check.ratio)}`),
      ),
    ),
  );

/** By kind of part, since an edit may renumber the pieces and joints. */
function worstByGroup({ checks, scene }) {
  const roles = { top: _("Top chord"), bottom: _("Bottom chord"), web: _("Webs") };
  const worst = new Map();
  for (const { subject, ratio } of checks.filter(counts)) {
    const role = scene.pieces.find((piece) => piece.id === subject)?.role;
    const others = { J: _("Plates"), R: _("Bearings"), t: _("Deflection and others") };
    const group = role ? (roles[role] ?? _("Other pieces")) : others[subject[0]];
    if (group && !worst.has(group)) worst.set(group, ratio);
  }
  return worst;
}

function changes() {
  const { answer, before } = state;
  if (!before) return null;
  const was = worstByGroup(before);
  const rows = [...worstByGroup(answer)].filter(([group]) => was.has(group));
  const texts = rows.map(([group, ratio]) => [
    group,
    ratioText(was.get(group)),
    ratioText(ratio),
    ratio > was.get(group),
  ]);
  if (answer.whole) texts.push([_("Cost"), money(before.cost), money(answer.cost), answer.cost > before.cost]);
  const moved = texts.filter(([, from, to]) => from !== to);
  return [
    h("h3", {}, _("What changed")),
    moved.length
      ? h(
          "dl.changes",
          {},
          moved.map(([name, from, to, up]) => [
            h("dt", {}, name),
            h("dd", {}, `${from} → `, h("b", {}, `${to} ${up ? "▲" : "▼"}`)),
          ]),
        )
      : h("p.muted", {}, _("The worst checks and the cost are as before.")),
  ];
}

export function checksPanel() {
  if (!state.answer) return [];
  const { checks, messages, definition } = state.answer;
  const worst = checks
    .filter(counts)
    .filter((check, index, all) => all.findIndex((each) => each.subject === check.subject) === index);
  // Chosen plates are all near their limits, so one that passes speaks for the rest.
  const plates = worst.filter((check) => check.passes && check.subject.startsWith("J")).slice(1);
  const failing = worst.filter((check) => !check.passes).length;
  const said = messages.toSorted((a, b) => (b.level === "error") - (a.level === "error"));
  const notice = ({ level, text }) => h("p.notice", { class: level }, text);
  const shown = said.filter(({ level }) => level === "error" || state.answer.status === "incomplete").slice(0, 2);
  return [
    h(
      "div.stack",
      { class: definition === state.definition ? "" : "stale" },
      h(
        "header",
        {},
        h("h2", {}, _("Worst checks")),
        failing > 0 && h("span.bad", {}, _("%(failing)s failing", { failing })),
      ),
      checkRows(worst.filter((check) => !plates.includes(check)).slice(0, 5)),
      changes(),
      shown.map(notice),
      said.length > shown.length &&
        h(
          "details",
          {},
          h("summary", {}, _("Other messages (%(count)s)", { count: said.length - shown.length })),
          said.slice(shown.length).map(notice),
        ),
    ),
  ];
}
