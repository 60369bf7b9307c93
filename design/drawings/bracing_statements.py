"""The restraint that a truss was designed to have, in words: item 18 of Appendix H."""

from collections.abc import Iterator

from .canvas import Data
from .figures import Units
from .restraints import PURLIN_SPACING

_NAIL = 76.0


def chord_bracing(result: Data, units: Units) -> str:
    outline, spacings = result["outline"], result["basis"]["bracing"]

    def held(role: str, continuous: str, braces: str) -> str:
        return f"{braces} at most {units.length_in_words(spacings[role])} apart" if spacings[role] else continuous

    top = held("top", "the subfloor throughout" if outline["floor"] else "sheathing throughout", "purlins")
    if outline["purlined"] and not spacings["top"]:
        start, end = map(units.length, outline["purlined"])
        top = f"purlins at most {units.length_in_words(PURLIN_SPACING)} apart from x = {start} to {end}, and elsewhere"
        top += " by sheathing"
    collar = f", collar by {held('bottom', 'the room’s ceiling', 'lateral braces')}" if outline["room"] else ""
    fixing = ""
    if outline["purlined"] or spacings["top"] or spacings["bottom"]:
        nails = f"two or more {units.nominal(_NAIL)} {units.small_unit} nails"
        fixing = f" Fix each purlin or brace to the chord with {nails}, and anchor each row."
    ceiling = {"gypsum": "a gypsum ceiling", "other": "a ceiling other than gypsum", "none": "no ceiling"}
    use = "a floor" if outline["floor"] else ceiling[result["input"]["ceiling"]]
    return (
        f"Assumed: top chord held by {top}, bottom chord by "
        f"{held('bottom', 'the ceiling throughout', 'lateral braces')}{collar}.{fixing} "
        f"Deflection limits are for {use}."
    )


def web_bracing(result: Data, units: Units) -> str:
    return " ".join([*_lateral_braces(result, units), *_t_braces(result, units)]) or "No web needs a lateral brace."


def _lateral_braces(result: Data, units: Units) -> Iterator[str]:
    alike: dict[str, list[str]] = {}
    for member in (member for member in result["members"] if member["braces"]):
        count, newtons = member["braces"], member["brace_force"]
        where = {1: "One brace at mid-length", 2: "Two braces at the third points"}.get(
            count, f"{count} braces, evenly"
        )
        force = f"{units.least_force(newtons)} {units.force_unit}" if newtons else "in tension"
        alike.setdefault(where, []).append(f"{member['pieces'][0]} ({force})")
    yield from (f"{where} on {', '.join(webs)}." for where, webs in alike.items())
    if alike:
        yield (
            f"Run each brace, {'2x4' if units.imperial else '38x89 (2x4)'} or larger, square across the web, with two "
            f"or more {units.nominal(_NAIL)} {units.small_unit} nails at each web. Forces are factored, for one brace "
            "on one truss; they add up along a row of trusses, and the row must be anchored for the sum [6.7.5]."
        )


def _t_braces(result: Data, units: Units) -> Iterator[str]:
    alike: dict[tuple[str, float], list[str]] = {}
    for member in (member for member in result["members"] if member["t_brace"]):
        brace = member["t_brace"]
        web = f"{member['pieces'][0]} ({units.least_length(brace['length'])} long)"
        alike.setdefault((brace["lumber"], brace["nail_spacing"]), []).append(web)
    for (lumber, spacing), webs in alike.items():
        yield (
            f"T-brace of {lumber} on {', '.join(webs)}: centre its wide face on the web’s edge, and nail it with "
            f"{units.nominal(_NAIL)} {units.small_unit} common nails at {units.nominal(spacing)} {units.small_unit} "
            "[Appendix D]."
        )
