"""A stored result's joints under TPIC 1996 and 2019: the same plates in the same places, under the same forces."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from ..core.checks import UNBOUNDED, Check
from ..core.joints import rules
from ..core.joints.clipping import NOTHING
from ..core.joints.coverage import untabled
from ..core.joints.demands import Demands, demands_of
from ..core.joints.edition_notes import unaccepted_values
from ..core.joints.placements import Placements
from ..core.joints.records import plated
from ..core.joints.stored import stored_demands
from ..core.standards.edition import Edition, Pressed
from ..core.standards.editions import EDITIONS, edition_of
from ..core.standards.tpic1996 import MARK
from ..core.standards.tpic1996.edition import TPIC_1996
from ..core.standards.tpic2019.edition import TPIC_2019
from ..drawings.names import kind_of
from .differences import MOMENT_RULES, differences
from .faults import is_entered, names_joint, other_errors, placed, placing_faults

Json = dict[str, Any]
Data = Mapping[str, Any]

OLDER = tuple(key for key in EDITIONS if key != TPIC_2019.key)
SIDES = ("older", "newer")
_SAME = 1e-6


def compare_editions(result: Data, older_key: str | None = None) -> Json:
    """By default against the result's own 1996 edition, or else 1996 with its errata. See docs/older-trusses.md."""
    own = edition_of(result)
    older = EDITIONS[older_key] if older_key else TPIC_1996 if own is TPIC_2019 else own
    others = other_errors(result)
    # Such as loads that are missing, or lumber in which the plates have no values.
    void = any(
        each["text"].startswith("Not checked") or each["clause"].startswith(("7.1.", "5.1.(3)")) for each in others
    )
    joints = [_joint(result, entry, older, others, void) for entry in result["joints"]]
    sides = {
        side: {"key": edition.key, "name": edition.name, "verdict": _overall(each[side]["verdict"] for each in joints)}
        for side, edition in zip(SIDES, (older, TPIC_2019), strict=True)
    }
    return sides | {"joints": joints, "other_errors": others, "notes": _notes(result, older)}


def _overall(verdicts: Iterable[str]) -> str:
    found = set(verdicts)
    return "fail" if "fail" in found else "pass" if found == {"pass"} else "incomplete"


def _joint(result: Data, entry: Data, older: Edition, others: Iterable[Data], void: bool) -> Json:
    plate, stored, seat = entry["plate"], stored_demands(result, entry), placed(entry)
    both = [_under(edition, stored, result["input"]) for edition in (older, TPIC_2019)]
    worst = [_worst_by_name(plated(each, seat, 0.0).checks) for each in both]
    rows: list[Json] = [
        {"name": name} | {side: _cell(d, found[name]) for side, d, found in zip(SIDES, both, worst, strict=True)}
        for name in worst[0]
    ]
    for row in rows:
        row["differs"] = abs(row["older"]["ratio"] - row["newer"]["ratio"]) > _SAME
    moved = {worst[0][row["name"]].rule for row in rows if row["differs"]}
    rows += [
        {"name": fault.rule.name, "differs": False} | {s: _cell(d, fault) for s, d in zip(SIDES, both, strict=True)}
        for fault in placing_faults(result, entry, stored)
    ]
    errors = [f"{each['text']} [{each['clause']}]" for each in others if names_joint(each, entry)]
    found: Json = {
        "id": entry["id"],
        "kind": kind_of(result, entry),
        "plate": plate_entry(plate),
        "entered": plate.get("pinned", []),
        "errors": errors,
        "checks": rows,
        "differences": [
            {"older": each.older, "newer": each.newer, "text": each.text}
            for each in differences(*both)
            if moved.intersection(each.moves)
        ],
    }
    for side, demands in zip(SIDES, both, strict=True):
        setting = demands.setting
        gaps = untabled(setting.edition, setting.outline, (piece.lumber for piece in demands.duty.joint.pieces))
        gaps += unaccepted_values(setting.edition, setting.series)
        governing = max(rows, key=lambda row: row[side]["ratio"])
        fails = errors or not all(row[side]["passes"] for row in rows)
        verdict = "fail" if fails else "unchecked" if gaps or void else "pass"
        found[side] = {
            "verdict": verdict if is_entered(entry) else "not_entered",
            "ratio": governing[side]["ratio"],
            "governs": governing["name"],
            "unchecked": [f"{each.text} [{each.clause}]" for each in gaps],
            **_where_it_sits(demands, seat),
        }
    return found


def plate_entry(plate: Data) -> Json:
    """As it would be entered: its centre is right and up from the datum."""
    centre = [round(at - origin, 2) + 0 for at, origin in zip(plate["centre"], plate["datum"], strict=True)]
    return {
        "size": plate["size"],
        "centre": centre,
        "angle": round(plate["angle"], 2),
        "datum_name": plate["datum_name"],
    }


def _under(edition: Edition, demands: Demands, given: Data) -> Demands:
    if demands.setting.edition is edition:
        return demands
    factors = edition.factors(demands.setting.conditions, Pressed.of(given))
    return demands_of(replace(demands.setting, edition=edition, factors=factors), demands.duty)


def _worst_by_name(checks: Iterable[Check]) -> dict[str, Check]:
    worst: dict[str, Check] = {}
    for check in checks:
        # Which of these applies can change with the edition.
        name = rules.MOMENT_STEEL.name if check.rule in MOMENT_RULES else check.rule.name
        name = "steel" if check.rule in (rules.STEEL_TENSION, rules.STEEL_SHEAR, rules.STEEL_BOTH) else name
        if check.rule is not rules.FIT and (name not in worst or check.ratio > worst[name].ratio):
            worst[name] = check
    return worst


def _cell(demands: Demands, check: Check) -> Json:
    rule = demands.setting.edition.cited(check.rule)
    return {"clause": rule.clause, "part": check.part, "ratio": float(check.ratio), "passes": bool(check.passes)}


def _where_it_sits(demands: Demands, plate: Placements) -> Json:
    """With no misplacement and no reserve."""
    covered = demands.effective.covered(plate)
    grip = (demands.areas(plate, covered)[0] / (covered + NOTHING)).max()
    found = {"grip_jsi": float(grip), "metal_jsi": demands.steel_ratio(plate).item()}
    return {name: min(value, UNBOUNDED) for name, value in found.items()}


def _notes(result: Data, older: Edition) -> list[str]:
    given, plate = result["input"], result["basis"]["plate"]
    notes = [
        _("Members, bearings, loads and the analysis are checked to TPIC 2019 on both sides."),
        _("Both sides take the listed values of %s.") % plate["name"],
        _(
            "Section 5 of 1996 has no rule on misplacement, so the grip and steel ratios on both sides allow for "
            "2019's Appendix G. The JSI where the plate sits is without that allowance or the reserve."
        ),
        _("In the 1996 column, a clause that is not marked%s is 2019's: section 5 has no such check.") % MARK,
        _("The teeth in the pictures, required and provided, are by %s.") % edition_of(result).name,
    ]
    if "moisture" not in given and not given["green_lumber"] and given["service"] == "dry":
        text = _("No moisture content is given, so the 1996 side takes the lumber to have been at %g%% or less.")
        notes.append(text % older.dry_limit)
    if any(each["composite"] for each in result["basis"]["lumber"].values()):
        notes.append(_("Section 5 of 1996 does not cover composite lumber; 2019's rules for it hold on both sides."))
    if result["plies"] > 1:
        notes.append(_("The nailing of the plies is checked only as designed, to %s.") % edition_of(result).name)
    return notes
