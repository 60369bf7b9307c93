"""What is special about a truss's heels, splices, bearings, studs and lumber. Each sentence has its topic."""

from collections.abc import Iterator

from design.core.geometry import extent

from .canvas import Data
from .figures import Units
from .names import blocks_at, listed

Sentence = tuple[str, str]
_HEELS = {
    "girder": "girder heel, with the top chord seated on the bottom chord [6.7.4.1]",
    "wedge": "wedge, held by the heel plate and a tie plate [B.2.3]",
    "slider": "slider, tight against the top chord and plated to it [B.2.4]",
}


def framing_sentences(result: Data, units: Units) -> Iterator[Sentence]:
    yield from (("Heels", each) for each in _heels(result))
    yield from (("Splices", each) for each in _splices(result))
    yield from (("Bearings", each) for each in _bearings(result, units))
    yield from (("Shared plates", each) for each in _shared_plates(result))
    yield from (("Studs", each) for each in _studs(result, units))
    yield from (("Lumber", each) for each in _lumber(result, units))


def _heels(result: Data) -> Iterator[str]:
    left, right = result["outline"]["ends"]
    ends = {"Each end": left} if left == right else {"The left end": left, "The right end": right}
    yield from (f"{end} has a {_HEELS[detail]}." for end, detail in ends.items() if detail in _HEELS)
    if sheared := [joint["id"] for joint in result["joints"] if joint["shear_plate"]]:
        yield f"The plates at {listed(sheared)} reinforce the bottom chord in shear [F.4]."


def _splices(result: Data) -> Iterator[str]:
    splices = [joint for joint in result["joints"] if joint["kind"] == "splice"]
    if rigid := [joint["id"] for joint in splices if joint["moment"]]:
        yield f"Designed for moment: {listed(rigid)} [7.5.8.4]. Do not move a splice."
    if wide := [joint["id"] for joint in splices if joint["face"] == "wide"]:
        yield (f"The plates at {listed(wide)} go on the chord’s top and bottom faces, to the on-edge tolerances.")
    if blocked := [f"{joint['id']} ({block})" for joint in splices for block in blocks_at(result, joint)]:
        yield f"Centre a block on the cut, tight to the chord, at {', '.join(blocked)} [7.5.8.2]."


def _bearings(result: Data, units: Units) -> Iterator[str]:
    unit, hung = units.small_unit, dict[str, list[str]]()
    for bearing in result["bearings"]:
        if bearing["continuous"]:
            yield f"{bearing['id']} is continuous, and its reactions are totals."
        if detail := bearing["top_chord"]:
            how = f"seat the whole foot of its block, at y = {units.length(bearing['y'])}"
            if detail["max_gap"] is not None:
                how = f"keep the bearing within {units.most_size(detail['max_gap'])} {unit} of the end vertical"
            hung.setdefault(f"{how} [Table {detail['table']}, detail {detail['detail']}]", []).append(bearing["id"])
    yield from (
        f"The top chord bears at {listed(names)}, at 90° to the wall only: {how}." for how, names in hung.items()
    )
    if flush := flush_plates(result):
        joints, bearings = listed(flush), listed(flush.values())
        yield f"The plates at {joints} reinforce the chord over {bearings}: keep them flush with its underside [7.5.9]."


def flush_plates(result: Data) -> dict[str, str]:
    """Each joint whose plate reinforces a bearing, and that bearing."""
    return {each["joint"]: each["id"] for each in result["bearings"] if each["reinforcement"] == "flush_plate"}


def _shared_plates(result: Data) -> Iterator[str]:
    for joint in (joint for joint in result["joints"] if joint["shared_with"]):
        yield f"The plate at {joint['id']} spans a short web, and holds its other end, {joint['shared_with']}, too."


def _studs(result: Data, units: Units) -> Iterator[str]:
    studs = [piece for piece in result["pieces"] if piece["role"] == "stud"]
    if centres := sorted({round(sum(extent(stud["outline"], (1, 0))) / 2, 1) for stud in studs}):
        yield f"Centred at x = {', '.join(map(units.length, centres))}. They are not part of the analysis."


def _lumber(result: Data, units: Units) -> Iterator[str]:
    if result["outline"]["on_flat"]:
        thickness = f"{units.nominal(max(piece['b'] for piece in result['pieces']))} {units.small_unit}"
        yield f"All lumber is on flat: the elevation shows its narrow face, and each ply is {thickness} thick."
    for name, lumber in result["basis"]["lumber"].items():
        if composite := lumber["composite"]:
            source = "".join(f"; {key} {composite[key]}" for key in ("maker", "listing") if composite[key])
            yield f"{name} is structural composite lumber, designed to its maker’s values{source}. Do not substitute."
