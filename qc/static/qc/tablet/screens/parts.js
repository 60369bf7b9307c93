// The pieces that several screens share.
import { h } from "../dom.js";
import { change } from "../draft.js";
import { takePhoto } from "../photos.js";
import { whereIs } from "../problems.js";
import { goWithin, redraw, state } from "../state.js";
import * as store from "../store.js";
import { _, FACES, VERDICTS } from "../words.js";

export const button = (label, onclick, attributes = {}) =>
  h("button.button", { type: "button", onclick, ...attributes }, label);
export const toggle = (label, on, onclick, attributes) =>
  button(label, onclick, { "aria-pressed": Boolean(on), ...attributes });
export const twoLines = (first, second) => h("span.two-lines", {}, h("b", {}, first), second && h("small", {}, second));
export const badge = (verdict, label = VERDICTS[verdict]) => h("span.badge", { class: verdict }, label);

const BOUNCE_MS = 400;
let isSettling = false;

/** For a button that is where the last step's was, so that a glove that bounces does not confirm two things. */
export function steadily(act) {
  const onclick = () => {
    if (isSettling) return;
    isSettling = true;
    setTimeout(() => {
      isSettling = false;
      redraw();
    }, BOUNCE_MS);
    act();
  };
  return { onclick, "aria-disabled": isSettling || null };
}

export const bigButton = (title, detail, act, attributes = { class: "primary big" }) =>
  button(twoLines(title, detail), null, { ...steadily(act), ...attributes });

/** One of several, each [value, label]. */
export function choices(name, options, chosen, choose) {
  return h(
    "div.choices",
    { role: "group", "aria-label": name },
    options.map(([value, label]) => toggle(label, value === chosen, () => choose(value))),
  );
}

export function select(label, options, chosen, choose) {
  const all = options.includes(chosen) ? options : [chosen, ...options];
  const list = all.map((option) => h("option", { value: option }, option));
  return h(
    "label.pick",
    {},
    h("small", {}, label),
    h("select", { "aria-label": label, value: chosen, onchange: ({ target }) => choose(target.value) }, list),
  );
}

const SEVERITY = ["fail", "deviation", "incomplete"];

export function findingList(findings) {
  const sorted = findings.toSorted((a, b) => SEVERITY.indexOf(a.verdict) - SEVERITY.indexOf(b.verdict));
  const item = ({ verdict, joint, text, clause }) =>
    h("li", { class: verdict }, joint && h("b", {}, `${joint} `), text, " ", clause && h("small", {}, clause));
  return h("ul.findings", {}, sorted.map(item));
}

export const allFindings = ({ findings, joints }) => [
  ...findings,
  ...joints.flatMap(({ joint, findings }) => findings.map((each) => ({ ...each, joint }))),
];

export const whoJudged = ({ checked }) => (checked ? _("Checked by the server") : _("Provisional"));

export function problemList(problems) {
  return problems.map(({ text, place, field }) =>
    h(
      "div.notice.error.row",
      { role: "alert" },
      h("span.grow", {}, place && h("b", {}, `${whereIs(place)}: `), text),
      field && button(_("Clear"), () => change((draft) => delete draft.mistyped[field])),
      place && !state.place.joint && !state.place.view && button(_("Mend"), () => goWithin(place)),
    ),
  );
}

export function cameraButton(joint, face) {
  const keep = (photo) => change((draft) => draft.photos.push({ ...photo, joint, face }));
  const count = state.draft.photos.filter((photo) => photo.joint === joint).length;
  return button(twoLines(_("Add photo"), count > 0 && _("%(count)s taken", { count })), () => takePhoto(keep), {
    class: "camera",
  });
}

export function photoStrip(joint) {
  const drop = (photo) => {
    if (!confirm(_("Remove this photo?"))) return;
    change((draft) => (draft.photos = draft.photos.filter(({ id }) => id !== photo.id)));
    store.remove("files", photo.id);
  };
  return h(
    "div.photos",
    {},
    state.draft.photos
      .filter((photo) => photo.joint === joint)
      .map((photo) =>
        button(h("img", { src: photo.thumbnail, alt: FACES[photo.face] ?? _("Photo") }), () => drop(photo), {
          class: "thumbnail",
          title: _("Remove this photo"),
        }),
      ),
  );
}
