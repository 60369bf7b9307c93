// What stops a draft from being signed, each with the place where it is mended: {text, place, field}.
import { serverObjections } from "./draft.js";
import { plateSize, SIDES } from "./rules/joints.js";
import { marked } from "./rules/teeth.js";
import { state } from "./state.js";
import { _, CHECKS, FACES } from "./words.js";

export function problems() {
  const { readings, mistyped } = state.draft;
  const typed = Object.entries(mistyped).map(([field, { label, why, place }]) => ({
    field,
    place,
    text: `${label}: ${why}`,
  }));
  const own = [
    ...typed,
    ...(readings.joints ?? []).flatMap((joint) => SIDES.flatMap((side) => [...countProblems(joint, side)])),
  ];
  return own.length ? own : serverObjections().map((objection) => located(objection, readings));
}

function* countProblems(reading, step) {
  const { joints, series } = state.pack.truss;
  const { plate } = joints.find(({ id }) => id === reading.joint);
  const face = reading[step] ?? {};
  const place = { joint: reading.joint, step, tool: "teeth" };
  let total = 0;
  for (const [piece, teeth] of Object.entries(face.teeth ?? {})) {
    const values = { piece, marked: marked(teeth), counted: teeth.counted };
    total += Math.max(values.counted ?? 0, values.marked);
    if (values.marked > values.counted) {
      yield {
        place: { ...place, piece },
        text: _("%(marked)s teeth in %(piece)s have defects, but only %(counted)s were counted.", values),
      };
    }
  }
  const [width, length] = plateSize(face) ?? [plate.width, plate.length];
  const most = Math.round(width * length * series.teeth_per_mm2);
  if (total > most)
    yield { place, text: _("%(total)s teeth were counted, but the whole plate has only %(most)s.", { total, most }) };
}

/** One of the API's reasons, whose field is a path such as joints[0].front.teeth.B1.counted. */
export function located({ field, text }, readings) {
  const [, index, step, piece] = /^joints\[(\d+)\](?:\.(front|back))?(?:\.teeth\.(\w+))?/.exec(field) ?? [];
  const joint = readings.joints?.[index]?.joint;
  const name = field.split(".").at(-1).replaceAll("_", " ");
  const place = joint
    ? { joint, step, piece, tool: piece && "teeth" }
    : /^(dimensions|moisture|pieces)/.test(field)
      ? { view: "truss" }
      : null;
  return {
    place,
    text: ["detail", "non_field_errors"].includes(field) ? text : `${[piece, name].filter(Boolean).join(" ")}: ${text}`,
  };
}

export function whereIs(place) {
  if (place?.check) return `${CHECKS[place.check]} · ${place.at}`;
  return place?.joint ? [place.joint, FACES[place.step]].filter(Boolean).join(" · ") : place && _("Whole truss");
}
