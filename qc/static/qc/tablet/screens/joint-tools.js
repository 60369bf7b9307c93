// The controls beside the joint's picture: one face's position, teeth and plate, and the joint's gaps.
import { defectKinds, setTally } from "../defects.js";
import { h } from "../dom.js";
import {
  change,
  faceIn,
  faceKey,
  faceRead,
  jointIn,
  jointRead,
  movePlate,
  shownPlate,
  shownSeat,
  teethIn,
} from "../draft.js";
import { isAskedFor } from "../retakes.js";
import { asBuilt, placed, slotsAsSeen } from "../rules/as-built.js";
import { turned } from "../rules/clipping.js";
import { INCH, inUnits, measured, spoken, written } from "../rules/lengths.js";
import { redraw, state } from "../state.js";
import { _ } from "../words.js";
import { seatShown } from "./joint-picture.js";
import { button, choices, select, toggle, twoLines } from "./parts.js";
import { lengthScale, numberScale, offsetScale, stepper } from "./steppers.js";

const limitText = (limit) => spoken(inUnits(limit, state.inches));
const arrow = (degrees) =>
  h(
    "svg.arrow",
    { viewBox: "-12 -12 24 24" },
    h("path", { d: "M-9,0H9M2,-7 9,0 2,7", transform: `rotate(${-degrees})` }),
  );

export function positionTool(joint, side) {
  const { offset, rotation } = shownSeat(joint.id, side);
  const scale = offsetScale();
  const place = { joint: joint.id, step: side, tool: "position" };
  const slots = slotsAsSeen(joint.plate.angle, side === "back");
  const move = (draft, moved) => movePlate(draft, joint.id, side, moved);
  const zero = scale.nearest(0);
  return [
    [_("Along the slots"), _("Across the slots")].map((label, axis) =>
      stepper({
        id: `${faceKey(joint.id, side)}/offset/${axis}`,
        label,
        place,
        scale,
        value: offset[axis],
        hint: _("within %(limit)s", { limit: limitText(joint.shift) }),
        icons: [arrow(slots + 90 * axis + 180), arrow(slots + 90 * axis)],
        isReversed: turned([1, 0], slots + 90 * axis)[0] < -0.7,
        set: (draft, value = zero) => move(draft, { offset: offset.with(axis, value) }),
      }),
    ),
    stepper({
      id: `${faceKey(joint.id, side)}/rotation`,
      label: _("Turned"),
      place,
      scale: numberScale(-180, 180, { unit: "°" }),
      value: rotation,
      hint: joint.turn ? _("within %(limit)s", { limit: `${joint.turn}°` }) : _("must be square"),
      icons: ["↻", "↺"],
      isReversed: true,
      set: (draft, value = 0) => move(draft, { rotation: value }),
    }),
    h(
      "div.row",
      {},
      h("small.grow", {}, fromDatum(joint, side)),
      button(_("Reset"), () => change((draft) => move(draft, { offset: [zero, zero], rotation: 0 })), {
        disabled: isOnMark({ offset, rotation }),
      }),
    ),
  ];
}

export const isOnMark = ({ offset, rotation }) => !rotation && offset.every((each) => !measured(each).mm);

function fromDatum(joint, side) {
  const { x, y } = placed(joint, seatShown(joint, side));
  const { datum, datum_name: name } = joint.plate;
  const right = (x - datum[0]) * (side === "back" ? -1 : 1);
  const up = y - datum[1];
  const tape = (mm) => spoken(measured(offsetScale().nearest(mm)));
  const values = {
    name,
    across: tape(right),
    high: tape(up),
    side: right < 0 ? _("left") : _("right"),
    way: up < 0 ? _("down") : _("up"),
  };
  return _("The plate’s centre is shown %(across)s %(side)s and %(high)s %(way)s from the datum: %(name)s.", values);
}

export function teethTool(joint, side) {
  const { piece } = state.joint;
  const teeth = faceRead(joint.id, side).teeth?.[piece] ?? {};
  const kinds = defectKinds(joint, teeth);
  const hold = asBuilt(state.pack.truss, joint, seatShown(joint, side)).holds[piece];
  const scale = numberScale(0, 9999, { whole: true });
  const place = { joint: joint.id, step: side, tool: "teeth", piece };
  const id = `${faceKey(joint.id, side)}/${piece}`;
  const count = (draft, value) => (teethIn(draft, joint.id, side, piece).counted = value);
  if (!kinds.some((kind) => kind.id === state.joint.kind)) state.joint.kind = kinds[0].id;
  const choose = (kind) => () => {
    state.joint.kind = kind.id;
    redraw();
  };
  return [
    stepper({
      id: `${id}/counted`,
      label: _("Teeth in %(piece)s", { piece }),
      place,
      scale,
      value: teeth.counted,
      from: hold.teethCovered,
      set: count,
      hint: _("good and bad; %(drawn)s drawn", { drawn: hold.teethCovered }),
      heading:
        teeth.counted === undefined
          ? button(
              twoLines(
                _("I count %(drawn)s", { drawn: hold.teethCovered }),
                _("in %(piece)s, good and bad", { piece }),
              ),
              () => change((draft) => count(draft, hold.teethCovered)),
              { class: "offer" },
            )
          : null,
    }),
    kinds.map((kind) => {
      const expected = kind.id === "old_holes" ? hold.teethInOldHoles : 0;
      return stepper({
        id: `${id}/${kind.id}`,
        label: kind.label,
        place,
        scale,
        value: kind.count(teeth),
        from: expected,
        placeholder: expected ? `≈ ${expected}` : "0",
        heading: toggle(twoLines(kind.label, kind.effect), kind.id === state.joint.kind, choose(kind), {
          class: "kind",
        }),
        set: (draft, value) => setTally(draft, joint, side, piece, kind, value),
      });
    }),
  ];
}

export function plateTool(joint, side) {
  const face = faceRead(joint.id, side);
  const plate = shownPlate(joint, face);
  const { series } = state.pack.truss;
  const key = faceKey(joint.id, side);
  const found = (values) =>
    change((draft) => {
      const edited = faceIn(draft, joint.id, side);
      edited.plate = { ...edited.plate, ...values };
      if (values.size) delete draft.marks[key];
    });
  // The face's other readings are put by, in case the tap was a slip.
  const toggleMissing = () =>
    change((draft) => {
      if (!face.missing) draft.putBy[key] = face;
      jointIn(draft, joint.id)[side] = face.missing ? draft.putBy[key] : { missing: true };
    });
  const otherMake = plate.series !== joint.plate.series;
  return [
    h("p", {}, _("The drawing asks for %(size)s, %(series)s, %(gauge)s gauge.", shownPlate(joint, {}))),
    !face.missing &&
      h(
        "div.row",
        {},
        select(_("Size found"), series.sizes, plate.size, (size) => found({ size })),
        select(_("Gauge found"), ["12", "14", "16", "18", "20", "22"], String(plate.gauge), (gauge) =>
          found({ gauge: Number(gauge) }),
        ),
      ),
    !face.missing &&
      toggle(
        _("Another make or type"),
        otherMake,
        () => found({ series: otherMake ? joint.plate.series : _("another type") }),
        { class: "alarm" },
      ),
    toggle(_("The plate is missing"), face.missing, toggleMissing, { class: "alarm" }),
  ];
}

export function gapNames(joint) {
  const applies = { member_gap: joint.contacts.length > 1, web_gap: joint.separate_web_gap };
  return Object.keys(applies).filter(
    (name) => applies[name] || isAskedFor(joint.id, name) || jointRead(joint.id)?.[name] !== undefined,
  );
}

export const blockOf = ({ blocks }) => ({ block: Object.values(blocks).join(", ") });
export const hasBlock = ({ blocks }) => Object.keys(blocks).length > 0;

export function gapsTool(joint) {
  const reading = jointRead(joint.id) ?? {};
  const scale = lengthScale(0, 100, { mm: 0.1, inches: 1 / 64 });
  const feelers = [1, 2, 3, 4, 6].map((n) =>
    written({ mm: state.inches ? (n * INCH) / 32 : n * 0.8, inInches: state.inches }),
  );
  const blockToggle = (label, missing) => {
    const on = reading.missing_block === missing;
    return toggle(
      label,
      on,
      () => change((draft) => (jointIn(draft, joint.id).missing_block = on ? undefined : missing)),
      { class: missing && "alarm" },
    );
  };
  const gaps = {
    member_gap: [joint.separate_web_gap ? _("Gap between chords") : _("Widest gap"), joint.gap_limit],
    web_gap: [_("Gap at the webs"), state.pack.truss.limits.web_gap],
  };
  return [
    !gapNames(joint).length && h("p.muted", {}, _("This plate is on one piece, so it has no gap to measure.")),
    gapNames(joint).map((name) => {
      const [label, limit] = gaps[name];
      const set = (draft, value) => (jointIn(draft, joint.id)[name] = value);
      const id = `${joint.id}/${name}`;
      const pick = (value) =>
        change((draft) => {
          delete draft.mistyped[id];
          set(draft, value);
        });
      return [
        stepper({
          id,
          label,
          scale,
          set,
          value: reading[name],
          from: 0,
          place: { joint: joint.id, step: "gaps" },
          hint: _("%(limit)s at most", { limit: limitText(limit) }),
        }),
        choices(
          label,
          feelers.map((gap) => [gap, scale.show(gap).replace(/ \w+$/, "")]),
          reading[name],
          pick,
        ),
      ];
    }),
    hasBlock(joint) && [
      blockToggle(_("The %(block)s is in", blockOf(joint)), false),
      blockToggle(_("The %(block)s is missing", blockOf(joint)), true),
    ],
  ];
}
