// What is read for the truss as a whole: its dimensions, moisture and lumber.
import { h } from "../dom.js";
import { answer, change } from "../draft.js";
import { problems } from "../problems.js";
import { isAskedFor, stillToRead } from "../retakes.js";
import { OTHER_LUMBER, shortfall } from "../rules/inspection.js";
import { inUnits, spoken } from "../rules/lengths.js";
import { goWithin, state } from "../state.js";
import { _, DIMENSIONS } from "../words.js";
import { badge, bigButton, button, findingList, problemList, select, toggle, twoLines } from "./parts.js";
import { lengthScale, numberScale, stepper } from "./steppers.js";
import { pieceKey } from "./truss-picture.js";

const PLACE = { view: "truss" };

export function wholeTrussScreen() {
  const { truss } = state.pack;
  const judged = answer();
  return h(
    "div.sheet",
    { key: "whole truss" },
    h(
      "div.columns",
      {},
      h(
        "section.card.controls",
        {},
        h("h2", {}, _("Dimensions")),
        truss.dimensions.filter(isWorthShowing).map((dimension) => dimensionRow(dimension, judged)),
        h("h2", {}, _("Moisture")),
        moistureRow(truss.limits.moisture),
      ),
      h(
        "section.card.controls",
        {},
        h(
          "div.row",
          {},
          h("h2.grow", {}, _("Lumber")),
          button(_("The rest is as drawn"), confirmLumber, {
            disabled: truss.pieces.every(({ id }) => pieceRead(id).lumber),
          }),
        ),
        pieceKey(),
        truss.pieces.map(lumberRow),
      ),
    ),
    h(
      "div.next.row",
      {},
      h(
        "div.verdict.grow",
        { role: "status" },
        problemList(problems().filter(({ place }) => place?.view)),
        findingList([
          ...judged.findings.filter(({ kind }) => kind !== "unread"),
          ...stillToRead().filter(({ joint }) => !joint),
        ]),
      ),
      bigButton(_("Done"), _("Back to the truss"), () => goWithin()),
    ),
  );
}

const isWorthShowing = ({ name, specified }) =>
  specified > 0 || isAskedFor("", "dimensions", name) || state.draft.readings.dimensions?.[name] !== undefined;

function dimensionRow({ name, specified, limit }, judged) {
  const scale = lengthScale(0, 50000, { mm: 1, inches: 1 / 16, tape: true });
  const drawn = scale.nearest(specified);
  const label = DIMENSIONS[name];
  const set = (draft, value) => ((draft.readings.dimensions ??= {})[name] = value);
  const row = judged.dimensions.find((each) => each.name === name);
  const offer = button(_("As drawn"), () => change((draft) => set(draft, drawn)), {
    class: "outcome",
    "aria-label": _("%(label)s: as drawn", { label }),
  });
  return stepper({
    id: name,
    label,
    place: PLACE,
    scale,
    set,
    value: state.draft.readings.dimensions?.[name],
    from: drawn,
    hint: `${scale.show(drawn)} ± ${spoken(inUnits(limit, state.inches))}`,
    after: row ? h("span.outcome", {}, badge(row.verdict)) : offer,
  });
}

function moistureRow(most) {
  const value = state.draft.readings.moisture;
  return stepper({
    id: "moisture",
    label: _("Highest reading"),
    place: PLACE,
    scale: numberScale(0, 200, { unit: "%" }),
    value,
    from: 15,
    hint: most === null ? _("designed for green lumber") : _("%(limit)s at most", { limit: `${most}%` }),
    set: (draft, moisture) => (draft.readings.moisture = moisture),
    after: h("span.outcome", {}, value !== undefined && badge(most !== null && value > most ? "fail" : "pass")),
  });
}

const pieceRead = (id) => state.draft.readings.pieces?.[id] ?? {};
const pieceIn = (draft, id) => ((draft.readings.pieces ??= {})[id] ??= {});
const confirmLumber = () =>
  change((draft) => state.pack.truss.pieces.forEach(({ id, lumber }) => (pieceIn(draft, id).lumber ??= lumber)));

function lumberRow({ id, lumber: specified }) {
  const { truss } = state.pack;
  const { lumber, split } = pieceRead(id);
  const isSawn = (name) => Object.hasOwn(truss.lumber.grades, name?.split(" ")[0]);
  const stamp = [lumber, specified, "2x4 SPF No.2"].find(isSawn).split(" ");
  const isOther = (lumber ?? specified) !== specified || state.otherLumber === id;
  const read = (values) => change((draft) => Object.assign(pieceIn(draft, id), values));
  const choose = (other, found) => {
    state.otherLumber = other;
    read({ lumber: found });
  };
  const pick = (label, options, part) =>
    select(`${id} ${label}`, options, stamp[part], (chosen) => read({ lumber: made(stamp.with(part, chosen)) }));
  const made = ([size, species, grade]) =>
    [size, species, truss.lumber.grades[size].includes(grade) ? grade : "No.3"].join(" ");
  return h(
    "div.lumber",
    { key: id, role: "group", "aria-label": id },
    h(
      "div.row",
      {},
      h("span.grow", {}, twoLines(id, specified)),
      (lumber || split) && badge(split || shortfall(truss, specified, lumber) ? "fail" : "pass", ""),
      toggle(_("As drawn"), lumber && !isOther, () => choose(null, lumber && !isOther ? undefined : specified)),
      toggle(_("Other"), isOther, () => choose(isOther ? null : id, undefined)),
      toggle(_("Split"), split, () => read({ split: split ? undefined : true }), { class: "alarm" }),
      isAskedFor("", "pieces", id, "split") &&
        toggle(_("No split"), split === false, () => read({ split: split === false ? undefined : false })),
    ),
    isOther &&
      toggle(
        _("No stamp, or another product"),
        lumber === OTHER_LUMBER,
        () => choose(id, lumber === OTHER_LUMBER ? undefined : OTHER_LUMBER),
        { class: "alarm" },
      ),
    isOther &&
      lumber !== OTHER_LUMBER &&
      h(
        "div.row",
        {},
        pick(_("size"), Object.keys(truss.lumber.grades), 0),
        pick(_("species"), truss.lumber.species, 1),
        pick(_("grade"), truss.lumber.grades[stamp[0]], 2),
        !isSawn(specified) && !lumber && button(_("It is this"), () => read({ lumber: stamp.join(" ") })),
      ),
  );
}
