// The selected thing, to be typed.
import { chooseAgain } from "./checking.js";
import { checkRows } from "./checks.js";
import { button, choice, toggle, typed } from "./fields.js";
import { evenPanels, scene } from "./framing.js";
import { itemsOf, moved, remove, selectedItem, withTwin } from "./items.js";
import { mirroredParts, pin, pinAt, pinPlate } from "./pinning.js";
import { _, h } from "./shared.js";
import { commit, edit, state } from "./store.js";
import { ANGLE, FORCE, INTENSITY, LENGTH } from "./units.js";
import { closeOn } from "./view.js";

const CHORD_NAMES = [
  ["top", _("Top")],
  ["bottom", _("Bottom")],
];
const LOAD_NAMES = {
  dead: _("Dead"),
  snow: _("Snow"),
  live: _("Live"),
  soil: _("Soil"),
  wind: _("Wind"),
  uplift: _("Uplift"),
  earthquake: _("Earthquake"),
};
const LOAD_KINDS = Object.keys(LOAD_NAMES);
const USUAL_LOADS = ["dead", "snow", "live", "uplift"];

const remark = (words) => h("p.muted.wide", {}, words);
const asGirder = () =>
  remark(_("With any such load it is checked as a girder, without the modified equation of 6.5.12.2."));
const part = (key) => itemsOf().find((item) => item.key === key);
const place = (label, item, inset = 0) =>
  typed(label, LENGTH, item.x - inset, (x) => commit(moved(item, { x: x + inset, y: item.y })));
// A line load's two ends change places on its twin.
const reversed = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, value.toReversed?.() ?? value]));
const alter = (item, values) =>
  edit(withTwin(item, (copy, each, isTwin) => Object.assign(each.own(copy), isTwin ? reversed(values) : values)));
export const evenOut = (item) => edit(withTwin(item, (copy, each) => evenPanels(copy, each.chord, each.x)));
export const alterPlate = (item, parts) =>
  edit(withTwin(item, (copy, each, isTwin) => pinPlate(copy, each.plate, isTwin ? mirroredParts(parts) : parts)));

function lumber(item) {
  const pinned = pinAt(state.definition, "lumber", item.place)?.lumber;
  const names = [
    ...new Set([...scene().stock.toSorted((a, b) => a.localeCompare(b, "en", { numeric: true })), pinned]),
  ].filter(Boolean);
  const open = pinned || !item.piece ? _("Not pinned") : _("%(lumber)s, not pinned", item.piece);
  const change = (name) =>
    edit(withTwin(item, (copy, each) => pin(copy, "lumber", each.place, { lumber: name || undefined })));
  return choice(_("Lumber"), [["", open], ...names.map((name) => [name, name])], pinned ?? "", change, "wide");
}

function amounts(item, unit) {
  const kinds = LOAD_KINDS.filter((kind) => USUAL_LOADS.includes(kind) || item.entry[kind]);
  return kinds.map((kind) =>
    typed(LOAD_NAMES[kind], unit, item.entry[kind] ?? 0, (value) => alter(item, { [kind]: value })),
  );
}

const onChord = (item) => choice(_("Chord"), CHORD_NAMES, item.chord, (chord) => alter(item, { chord }));

function bearingWidth(item) {
  // One at the right end keeps its outer face where it is.
  const resize = (width) => (copy, each) => {
    const { from, width: was } = each.entry;
    const share =
      each.chord === "top" ? Number(from < 0) : from < 1 ? 0 : from + was > scene().outline.span - 1 ? 1 : 0.5;
    Object.assign(each.own(copy), { width, from: from + (was - width) * share });
  };
  return typed(_("Width"), LENGTH, item.entry.width, (width) => edit(withTwin(item, resize(width))));
}

function plate(item) {
  const { size, centre, angle, datum_name } = item.plate;
  const sizes = Object.keys(scene().plate_sizes).map((name) => [name, name]);
  const open = item.pinned?.size ? _("Not pinned") : _("%(size)s, not pinned", { size });
  const free = (key, label) =>
    item.pinned?.[key] !== undefined && button(label, () => alterPlate(item, { [key]: undefined }));
  return [
    choice(_("Size"), [["", open], ...sizes], item.pinned?.size ?? "", (name) =>
      alterPlate(item, { size: name || undefined }),
    ),
    typed(_("Angle"), ANGLE, angle, (value) => alterPlate(item, { angle: value })),
    typed(_("Centre right"), LENGTH, centre[0], (x) => alterPlate(item, { centre: [x, centre[1]] })),
    typed(_("Centre up"), LENGTH, centre[1], (y) => alterPlate(item, { centre: [centre[0], y] })),
    remark(_("Measured from the red dot: %(datum)s.", { datum: datum_name })),
    h(
      "div.actions.wide",
      {},
      button(_("Zoom in"), () => closeOn(item)),
      free("centre", _("Unpin place")),
      free("angle", _("Unpin angle")),
    ),
  ];
}

// For each kind: its title and its fields.
const FORMS = {
  corner: (item) => [
    _("Corner of the outline"),
    item.index > 0 && place("x", item),
    typed("y", LENGTH, item.y, (y) => commit(moved(item, { x: item.x, y }))),
    state.definition.shape.type !== "custom" && remark(_("Moving it makes the shape a custom outline.")),
  ],
  wall: (item) => [item.space === "room" ? _("Face of a knee wall") : _("Side of the chase"), place("x", item)],
  joint: (item) => [
    item.chord === "top" ? _("Top joint") : _("Bottom joint"),
    place("x", item),
    h(
      "div.field.foot",
      {},
      button(_("Equal panels"), () => evenOut(item)),
    ),
  ],
  web: (item) => [
    _("Web %(id)s", { id: item.piece?.id ?? "" }),
    place(_("Top x"), part(`end:${item.index}:top`)),
    place(_("Bottom x"), part(`end:${item.index}:bottom`)),
    lumber(item),
  ],
  piece: (item) => [
    _("Piece %(id)s", item.piece),
    lumber(item),
    scene().pieces.filter(({ place }) => JSON.stringify(place) === JSON.stringify(item.place)).length > 1 &&
      remark(
        item.place.at === undefined
          ? _("All pieces of this kind share it.")
          : _("The whole straight run takes it, across its splices."),
      ),
  ],
  bearing: (item) => [
    _("Bearing %(id)s", { id: item.id ?? "" }),
    place(_("From"), item, item.inset),
    bearingWidth(item),
    onChord(item),
  ],
  splice: (item) => [
    _("Splice"),
    place("x", item),
    h(
      "div.actions.wide",
      {},
      toggle(_("Takes moment"), item.entry.moment, () => alter(item, { moment: !item.entry.moment })),
      toggle(_("Blocked"), item.entry.blocked, () => alter(item, { blocked: !item.entry.blocked })),
    ),
  ],
  point: (item) => [_("Point load"), place("x", item), onChord(item), amounts(item, FORCE), asGirder()],
  line: (item) => [
    _("Line load"),
    place(_("From"), part(`${item.key}:from`)),
    place(_("To"), part(`${item.key}:to`)),
    amounts(item, INTENSITY),
    onChord(item),
    asGirder(),
  ],
  hung: ({ entry, x }) => [
    _("Hung truss %(label)s", { label: entry.label ?? "" }),
    remark(
      [
        LENGTH.show(x),
        ...LOAD_KINDS.filter((kind) => entry[kind]).map((kind) => `${LOAD_NAMES[kind]} ${FORCE.show(entry[kind])}`),
      ].join(" · "),
    ),
    remark(_("It counts in the checks. Change it where the truss is hung, on the girder's page.")),
  ],
  plate: (item) => [_("Plate at %(id)s", item), plate(item)],
};

function wholeTruss() {
  const counts = [1, 2, 3, 4, 5].map((count) => [count, String(count)]);
  const open = state.definition.plies
    ? _("Not pinned")
    : _("%(plies)s, not pinned", { plies: state.definition.kept.plies ?? 1 });
  const pinned = state.definition.plies > 5 ? [[state.definition.plies, String(state.definition.plies)]] : [];
  const change = (count) => edit((copy) => (count ? (copy.plies = Number(count)) : delete copy.plies));
  return [
    h("header", {}, h("h2", {}, _("Whole truss"))),
    h(
      "div.fields",
      {},
      choice(_("Plies"), [["", open], ...counts, ...pinned], state.definition.plies ?? "", change),
      h(
        "div.field.foot",
        {},
        button(_("New webs"), () => chooseAgain(true), { title: _("Choose the webs again, as well as the lumber") }),
      ),
    ),
  ];
}

export function inspector() {
  if (!state.answer) return [];
  const item = selectedItem(state.drag?.definition);
  if (!item) return wholeTruss();
  const [title, ...fields] = FORMS[item.kind](item);
  const id = item.id ?? item.piece?.id;
  const isOf = (check) => check.subject === id || item.piece?.panels.some((panel) => panel.id === check.part);
  const removal =
    item.remove &&
    button(item.kind === "joint" ? _("Remove its webs") : _("Remove"), () => remove(item), { class: "quiet danger" });
  return [
    h("header", {}, h("h2", {}, title), removal),
    h("div.fields", {}, fields),
    checkRows(state.answer.checks.filter((check) => isOf(check) && (!check.passes || check.combination)).slice(0, 3)),
  ];
}
