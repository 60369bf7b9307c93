// The provisional verdict. It is qc.rules' answer, word for word, and tests/tablet/test_twin_rules.py holds it to that.
import { finding, worst } from "./findings.js";
import { judgeJoint } from "./joints.js";
import { exceeds, inUnits, measured, spoken } from "./lengths.js";

export function inspectTruss(pack, readings) {
  const dimensions = pack.dimensions.flatMap((dimension) =>
    judgeDimension(dimension, readings.dimensions?.[dimension.name]),
  );
  const joints = (readings.joints ?? []).map((reading) => judgeJoint(pack, reading));
  const findings = [...lumberFindings(pack, readings), ...dimensions.flatMap((each) => each.findings)];
  const piecesRead = Object.values(readings.pieces ?? {}).some((piece) => piece.lumber || piece.split);
  if (!(joints.length || dimensions.length || piecesRead || readings.moisture !== undefined)) {
    findings.push(finding("incomplete", "unread", "G.1", "Nothing was read."));
  }
  for (const { id } of pack.joints.filter((each) => each.tooth_count && !joints.some(({ joint }) => joint === each.id))) {
    findings.push(finding("incomplete", "uncounted", "ANSI/TPI 1 6.4.11.3", `${id} needs a tooth count, and was not read.`));
  }
  return { verdict: worst([...findings, ...joints]), findings, dimensions: dimensions.map((each) => each.row), joints };
}

function judgeDimension({ name, specified, limit }, reading) {
  const measure = reading === undefined ? null : measured(reading);
  if (!measure) return [];
  const error = { ...measure, mm: measure.mm - specified };
  const allowed = inUnits(limit, measure.inInches);
  const text = `The ${name.replace("_", " ")} is ${spoken(error)} ${error.mm > 0 ? "over" : "under"}; the limit is ${spoken(allowed)}.`;
  const findings = exceeds(error, limit) ? [finding("fail", "dimension", "G.5.2", text)] : [];
  return [{ findings, row: { name, specified, measured: measure.mm, limit: allowed.mm, verdict: worst(findings) } }];
}

/** Why this stamp would not do for that lumber; empty if it would. */
export const shortfall = ({ lumber }, specified, found) => lumber.shortfalls[specified][found] ?? lumber.otherwise;

export const OTHER_LUMBER = "other";

function* lumberFindings(pack, { pieces = {}, moisture }) {
  for (const [id, { lumber, split }] of Object.entries(pieces)) {
    const specified = pack.pieces.find((piece) => piece.id === id).lumber;
    const why = lumber && shortfall(pack, specified, lumber);
    const what = lumber === OTHER_LUMBER ? "unstamped or another product" : lumber;
    if (why) yield finding("fail", "lumber", "G.3.1.1", `${id} is ${what}, not ${specified}: ${why}.`);
    if (split) yield finding("fail", "split", "G.3.1.2", `${id} is split by more than its grade allows.`);
  }
  const most = pack.limits.moisture;
  if (most !== null && moisture > most) {
    yield finding(
      "fail",
      "moisture",
      pack.limits.moisture_clause ?? "7.3.2.2",
      `The lumber is at ${moisture}% moisture; the plates were designed for ${most}% or less.`,
    );
  }
}
