// One joint's verdict, from its two faces and its gaps. The twin of qc/rules/joints.py.
import { asBuilt } from "./as-built.js";
import { finding, worst } from "./findings.js";
import { exceeds, INCH, inUnits, measured, rounded, spoken } from "./lengths.js";
import { losses, memberFindings } from "./teeth.js";

export const SIDES = ["front", "back"];

export const plateSize = (face) => face?.plate?.size?.split("x").map((inches) => inches * INCH);

/** Where the plate was found; null if it is missing or was not measured. */
export function seatOf(side, face) {
  if (!face || face.missing || !face.offset || face.rotation === undefined) return null;
  return {
    offset: face.offset.map((each) => measured(each).mm),
    rotation: face.rotation,
    back: side === "back",
    size: plateSize(face),
  };
}

export function judgeJoint(pack, reading) {
  const joint = pack.joints.find(({ id }) => id === reading.joint);
  const reworked = SIDES.map((side) => seatOf(side, reading[side]))
    .filter((seat) => seat && (joint.needs_move || Math.abs(seat.rotation) > joint.far_turn))
    .map((seat) => asBuilt(pack, joint, seat));
  const needs = Object.fromEntries(
    joint.contacts.map(({ piece, required }) => [
      piece,
      Math.max(required, ...reworked.map(({ holds }) => holds[piece].teethNeeded)),
    ]),
  );
  const faces = SIDES.map((side) => ({ side, ...judgeFace(pack, joint, side, reading[side], needs) }));
  const bySide = (of) => Object.fromEntries(faces.map((face) => [face.side, of(face)]));
  const findings = [...assemblyFindings(pack, joint, reading), ...faces.flatMap((face) => face.findings)];
  const members = joint.contacts.map(({ piece }) => {
    const required = needs[piece];
    const teeth = bySide((face) => ({ side: face.side, effective: null, read: true, ...face.teethIn(piece) }));
    const found = memberFindings(pack.limits, { piece, required }, Object.values(teeth));
    // With a plate gone, its teeth are beside the point.
    if (!SIDES.some((side) => reading[side]?.missing)) findings.push(...found);
    const unread = SIDES.filter((side) => !teeth[side].read).map(() => ({ verdict: "incomplete" }));
    return {
      piece,
      required,
      effective: bySide(({ side }) => teeth[side].effective),
      verdict: reading.missing_block && piece in joint.blocks ? "fail" : worst([...found, ...unread]),
      lost: bySide(({ side }) => teeth[side].lost ?? {}),
      as_built: bySide(({ built }) => {
        const hold = built?.holds[piece];
        return hold ? { area: hold.area, teeth: hold.teeth, grip_jsi: hold.gripJsi } : null;
      }),
    };
  });
  const built = faces.map((face) => face.built).filter(Boolean);
  const largest = (key) => (built.length ? Math.max(...built.map((each) => each[key])) : null);
  return {
    joint: joint.id,
    verdict: worst(findings),
    findings,
    as_built_jsi: largest("gripJsi"),
    as_built_metal_jsi: largest("metalJsi"),
    members,
  };
}

function* assemblyFindings(pack, joint, reading) {
  for (const [name, read, limit] of [
    ["members", reading.member_gap, joint.gap_limit],
    ["webs", reading.web_gap, pack.limits.web_gap],
  ]) {
    const gap = read === undefined ? null : measured(read);
    if (gap && exceeds(gap, limit)) {
      yield finding(
        "fail",
        "gap",
        "G.5.1",
        `The gap at the ${name} is ${spoken(gap)}; the limit is ${spoken(inUnits(limit, gap.inInches))}.`,
      );
    }
  }
  if (reading.missing_block)
    yield finding("fail", "missing_block", "G.4.2.3", `The ${Object.values(joint.blocks).join(" or ")} is missing.`);
}

function judgeFace(pack, joint, side, face, required) {
  if (!face) {
    return {
      findings: [finding("incomplete", "unread", "G.4.2.1", `The ${side} face was not read.`)],
      teethIn: () => ({ read: false }),
    };
  }
  if (face.missing) {
    return {
      findings: [finding("fail", "missing_plate", "7.1.4", `The ${side} plate is missing.`)],
      teethIn: () => ({ effective: 0 }),
    };
  }
  const seat = seatOf(side, face);
  const built = seat && asBuilt(pack, joint, seat);
  const misplaced = [...placementFindings(joint, side, face)];
  const findings = [...plateFindings(pack.series, joint.plate, side, face), ...misplaced];
  if (!built) {
    findings.push(
      finding("incomplete", "unread", "G.4.2.1", `The ${side} plate's offset and rotation were not both read.`),
    );
  } else if (built.metalJsi > 1 + 1e-9) {
    const text = `Where it sits, the ${side} plate has too little steel across the joint.`;
    findings.push(finding("fail", "steel", "G.4.2.3", text));
  } else if (misplaced.length) {
    findings.push(...biteFindings(side, built));
  }
  const { holds } = built ?? asBuilt(pack, joint, {});
  const teethIn = (piece) => {
    const teeth = face.teeth?.[piece] ?? {};
    const lost = losses(pack.limits, teeth, holds[piece].teethInOldHoles);
    if (teeth.counted !== undefined) {
      const left = Object.values(lost).reduce((count, n) => count - n, teeth.counted);
      const [effective, covered] = [rounded(left, 6), holds[piece].teethCovered];
      const { share, extra } = pack.limits.most_teeth;
      const excess = built ? teeth.counted - (share * covered + extra) : 0;
      const why = `${teeth.counted} is too many for where the plate was measured, which covers ${covered}`;
      return { lost, effective, needsCount: excess > 0 && effective - excess < required[piece] ? why : undefined };
    }
    if (joint.tooth_count) return { lost, needsCount: "the drawing asks for a tooth count" };
    if (misplaced.length) return { lost, needsCount: "the plate is out of tolerance" };
    if (Object.keys(lost).length) return { lost, needsCount: "some are defective" };
    if (holds[piece].teeth < Math.max(required[piece], 1))
      return { lost, needsCount: "the plate may cover too little of it" };
    return { lost, read: Boolean(built) };
  };
  return { findings, built, teethIn };
}

function* biteFindings(side, { holds }) {
  for (const [piece, { shortBites }] of Object.entries(holds)) {
    for (const { clause, bite, designed } of shortBites) {
      const text = `The ${side} plate reaches ${Math.floor(bite + 1e-3)} mm onto ${piece}; the design needs ${Math.ceil(designed)} mm.`;
      yield finding("fail", "bite", clause, text);
    }
  }
}

function plateFindings(series, plate, side, face) {
  const found = face.plate ?? {};
  const size = plateSize(face);
  const wrong = [];
  if (found.series !== undefined && found.series.trim().toLowerCase() !== plate.series.toLowerCase())
    wrong.push([found.series, plate.series]);
  if (found.gauge !== undefined && found.gauge !== series.gauge)
    wrong.push([`${found.gauge} gauge`, `${series.gauge} gauge`]);
  if (size && Math.max(Math.abs(size[0] - plate.width), Math.abs(size[1] - plate.length)) > 0.5)
    wrong.push([found.size, plate.size]);
  return wrong.map(([what, specified]) =>
    finding("fail", "wrong_plate", "G.3.2.1", `The ${side} plate is ${what}; the drawing asks for ${specified}.`),
  );
}

function* placementFindings({ shift, turn }, side, face) {
  for (const [axis, offset] of (face.offset ?? []).map(measured).entries()) {
    if (!exceeds(offset, shift)) continue;
    const way = ["along", "across"][axis];
    const tolerance = spoken(inUnits(shift, offset.inInches));
    yield finding(
      "deviation",
      "offset",
      "G.4.2.2",
      `The ${side} plate is ${spoken(offset)} off ${way} its slots; the tolerance is ${tolerance}.`,
    );
  }
  const rotation = Math.abs(face.rotation ?? 0);
  const allowed = turn ? `the tolerance is ${turn}°` : "the design allows for no turn";
  if (rotation > turn + 1e-9)
    yield finding("deviation", "rotation", "G.4.2.3", `The ${side} plate is turned ${rotation}°; ${allowed}.`);
}
