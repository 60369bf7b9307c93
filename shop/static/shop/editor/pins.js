// All that is set by hand, each with the way to let it go.
import { button } from "./fields.js";
import { CHORDS } from "./framing.js";
import { _, h } from "./shared.js";
import { edit, state } from "./store.js";
import { ANGLE, LENGTH } from "./units.js";

const NAMES = {
  ...{ top: _("Top chord"), bottom: _("Bottom chord"), web: _("Web"), webs: _("Webs"), end: _("End vertical") },
  ...{
    wall: _("Knee wall"),
    chase: _("Side of the chase"),
    slider: _("Slider"),
    wedge: _("Wedge"),
    collar: _("Collar"),
  },
  ...{
    hanger: _("Hanger"),
    post: _("Post"),
    stud: _("Studs"),
    block: _("Splice blocks"),
    bearing_block: _("Bearing block"),
  },
  ...{ heel: _("Heel"), tie: _("Tie"), shear: _("Shear plate"), left: _("left"), right: _("right") },
};

function placeOf(pin) {
  const xs = [pin.at, pin.top, pin.bottom].filter((x) => x !== undefined);
  return [NAMES[pin.piece ?? pin.joint], NAMES[pin.side], xs.map(LENGTH.show).join(" – ")].filter(Boolean).join(", ");
}

function plateParts({ size, centre, angle }) {
  const parts = [size, centre && _("placed"), angle !== undefined && ANGLE.show(angle)].filter(Boolean).join(", ");
  return _("Plate: %(parts)s", { parts });
}

/** [field, what, where, release] */
export function pinsOf(definition) {
  const { pins = {}, lumber = {}, splices = {}, heels, plies } = definition;
  const listed = (list, what) =>
    (pins[list] ?? []).map((pin, index) => [
      `pins.${list}[${index}]`,
      what(pin),
      placeOf(pin),
      (copy) => (copy.pins[list][index] = null),
    ]);
  return [
    ...listed("lumber", (pin) => pin.lumber),
    ...listed("plates", plateParts),
    ...CHORDS.filter((chord) => splices[chord]).map((chord) => [
      `splices.${chord}`,
      _("Splices"),
      NAMES[chord],
      (copy) => delete copy.splices[chord],
    ]),
    ...Object.keys(lumber)
      .filter((role) => lumber[role])
      .map((role) => [`lumber.${role}`, lumber[role], NAMES[role], (copy) => delete copy.lumber[role]]),
    ...(heels
      ? [["heels", _("Heel details"), heels.map((each) => each ?? "–").join(", "), (copy) => delete copy.heels]]
      : []),
    ...(plies ? [["plies", _("Plies: %(plies)s", { plies }), "", (copy) => delete copy.plies]] : []),
  ];
}

export function pinsPanel() {
  if (!state.answer) return [];
  const rows = pinsOf(state.definition).map(([, what, where, release]) =>
    h(
      "li",
      {},
      h("div", {}, what, h("small", {}, where)),
      button(_("Unpin"), () => edit(release), {
        class: "quiet",
        "aria-label": _("Unpin %(what)s, %(where)s", { what, where }),
      }),
    ),
  );
  return [
    h("header", {}, h("h2", {}, h("span.by-hand", {}, "◆ "), _("Set by hand"))),
    h("ul.pins", {}, rows),
    h(
      "p.muted",
      {},
      _(
        "Save stores the truss as you see it. Pins and webs then stay. Other plates follow each edit. Other lumber and the plies stay until you press Choose again, or until a later change makes a passing truss fail.",
      ),
    ),
  ];
}
