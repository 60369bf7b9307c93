// The provisional verdict on an installed truss: qc.rules.site, with the limits and words that the pack gives.
import { finding, worst } from "./findings.js";
import { exceeds, inUnits, measured, spoken } from "./lengths.js";

export function inspectSite({ spots, needs }, { site = {} }) {
  const rows = [];
  const findings = [];
  for (const { check, name, basis, limit, clause, failure } of spots) {
    const reading = site[check]?.[name] === undefined ? null : measured(site[check][name]);
    if (!reading) continue;
    const allowed = inUnits(limit, reading.inInches);
    const verdict = exceeds(reading, limit) ? "fail" : "pass";
    const text = failure.replace("{reading}", spoken(reading)).replace("{limit}", spoken(allowed));
    if (verdict === "fail") findings.push(finding(verdict, check, clause, text));
    rows.push({ check, at: name, basis, measured: reading.mm, limit: allowed.mm, verdict });
  }
  for (const { check, name, finding: unread } of needs) {
    if (!rows.some((row) => row.check === check && [null, row.at].includes(name))) findings.push(unread);
  }
  return { verdict: worst(findings), findings, dimensions: [], joints: [], site: rows };
}
