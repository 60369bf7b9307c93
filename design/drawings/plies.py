"""How a truss's plies are joined: the nailing, the bolts or screws, and a sketch of both."""

from collections.abc import Iterator
from typing import Any

from . import page, svg
from .canvas import Data
from .figures import Units
from .names import ROLES, listed
from .windows import rectangle

WIDTH, HEIGHT = 150.0, 58.0
# Table C.1.1: the least distances from an edge and an end, and between rows.
_EDGE, _END, _BETWEEN_ROWS = 19.0, 45.0, 32.0
_SCREWS_APART, _SCREW_THREAD, _SCREW_TENSION = 150.0, 72.0, 3270.0  # 6.7.4.2(3)(b)
_TOP, _DEPTH, _PITCH = 17.0, 28.0, 24.0
_LETTERING = 6.0


def ply_section(result: Data, units: Units) -> dict[str, Any] | None:
    """The context for plies.html."""
    if not result["fastening"]:
        return None
    return {
        "rows": nailing_rows(result, units),
        "sentences": list(sentences(result, units)),
        "sketch": page.image(ply_sketch(result, units), WIDTH, HEIGHT),
    }


def nailing_rows(result: Data, units: Units) -> list[dict[str, Any]]:
    return [_row(result, nailing, units) for nailing in (result["fastening"] or {"nailing": ()})["nailing"]]


def _row(result: Data, nailing: Data, units: Units) -> dict[str, Any]:
    whole_role = len(nailing["pieces"]) == sum(piece["role"] == nailing["role"] for piece in result["pieces"])
    where = "" if whole_role else f" {listed(nailing['pieces'])}"
    if nailing["from"] is not None:
        where = f", x = {units.length(nailing['from'])} to {units.length(nailing['to'])}"
    return {
        "role": nailing["role"],
        "where": where,
        "name": ROLES[nailing["role"]].capitalize(),
        "rows": nailing["rows"],
        "spacing": units.nominal(nailing["spacing"]),
    }


def sentences(result: Data, units: Units) -> Iterator[str]:
    fastening, unit = result["fastening"], units.small_unit
    kind = {"common": "common wire", "power": "power-driven"}[fastening["nails"]]
    diameter = f"{fastening['nail_diameter'] / 25.4:.3f}" if units.imperial else f"{fastening['nail_diameter']:g}"
    yield (
        f"Nail each ply to the next with {units.nominal(fastening['nail_length'])} {unit} {kind} nails, "
        f"{diameter} {unit} thick{', from each face in turn' if fastening['alternate_faces'] else ''}. "
        f"Keep them {units.nominal(_EDGE)} {unit} from edges and {units.nominal(_END)} from ends, "
        f"with rows at least {units.nominal(_BETWEEN_ROWS)} apart."
        + (" Offset the inner plies’ rows." if fastening["offset_rows"] else "")
    )
    if through := fastening["through"]:
        yield f"Also, in every panel of both chords: {_through(through, units)} [6.7.4.2(3)]."
    if fastening["one_sided"]:
        yield "The nailing shares out loads that hang on one outer ply [Appendix\N{NO-BREAK SPACE}C]."
    else:
        yield "Every load must bear evenly on all plies [6.7.4.2(2)]."


def _through(through: Data, units: Units) -> str:
    unit = units.small_unit
    if through["kind"] == "bolts":
        return "one 1/2 in ASTM A307 Grade A bolt on the centre line, with a nut and cut washers"
    return (
        f"two structural screws from opposite faces, {units.nominal(_SCREWS_APART)} {unit} apart, at least "
        f"{units.least_size(through['length'])} long and {units.small(through['diameter'])} thick, with "
        f"{units.least_size(_SCREW_THREAD)} of thread and a factored tensile resistance over "
        f"{units.least_force(_SCREW_TENSION)} {units.force_unit}"
    )


def ply_sketch(result: Data, units: Units) -> str:
    """The most heavily nailed of the whole pieces, from the side and in section. It is not to scale."""
    fastening = result["fastening"]
    whole = (each for each in fastening["nailing"] if each["from"] is None)
    nailing = max(whole, key=lambda each: (each["role"] in ("top", "bottom"), each["rows"] / each["spacing"]))
    rows = [_TOP + _DEPTH * (n + 1) / (nailing["rows"] + 1) for n in range(nailing["rows"])]
    drawn = [
        *_side(rows, units.nominal(nailing["spacing"]), bool(fastening["through"])),
        *_section(rows, result["plies"], fastening),
        svg.text(ROLES[nailing["role"]].capitalize(), (44, 52), _LETTERING),
        svg.text(f"{result['plies']} plies", (122, 52), _LETTERING),
    ]
    return svg.document(drawn, (0, 0, WIDTH, HEIGHT))


def _side(rows: list[float], spacing: str, through: bool) -> Iterator[str]:
    yield svg.polygon(rectangle(1, _TOP, 87, _TOP + _DEPTH), fill="#eee")
    ticks = [svg.line((x - 1.5, 13.5), (x + 1.5, 10.5)) for x in (8, 8 + _PITCH)]
    lines = [*(svg.line((1, y), (87, y)) for y in (_TOP, _TOP + _DEPTH)), svg.line((8, 12), (8 + _PITCH, 12)), *ticks]
    yield svg.group(lines, stroke="#000", stroke_width=0.5)
    yield svg.group((svg.line((x, 10), (x, rows[0] - 2)) for x in (8, 8 + _PITCH)), stroke="#777", stroke_width=0.25)
    yield svg.text(spacing, (8 + _PITCH / 2, 7.5), _LETTERING)
    for n, y in enumerate(rows):
        yield from (svg.circle((8 + (each + n % 2 / 2) * _PITCH, y), 0.9) for each in range(4 - n % 2))
    if through:
        yield svg.circle((62.0, _TOP + _DEPTH / 2), 2.4, fill="#fff", stroke="#000", stroke_width=0.9)


def _section(rows: list[float], plies: int, fastening: Data) -> Iterator[str]:
    """A nail is as long as two plies are thick, so each is drawn through one into the next."""
    thickness = min(9.0, 46 / plies)
    faces = [122 + (n - plies / 2) * thickness for n in range(plies + 1)]
    boards = (svg.polygon(rectangle(x, _TOP, x + thickness, _TOP + _DEPTH)) for x in faces[:-1])
    yield svg.group(boards, fill="#eee", stroke="#000", stroke_width=0.5)
    nails = []
    for row, y in enumerate(rows):
        for n in range(plies - 1):
            head, point = faces[n], faces[n + 2]
            if fastening["alternate_faces"] and (row + n) % 2:
                head, point = point, head
            level = y + (1.0 if n % 2 else -1.0) * (plies > 2)
            nails += [
                svg.line((head, level), (head + 0.92 * (point - head), level), stroke_width=0.5),
                svg.line((head, level - 1), (head, level + 1), stroke_width=1.1),
            ]
    yield svg.group(nails, stroke="#000")
    if fastening["through"]:
        yield svg.text(fastening["through"]["kind"][:-1], (62, 7.5), _LETTERING)
        yield svg.line((62, 11), (62, _TOP + _DEPTH / 2 - 2.4), stroke="#000", stroke_width=0.3)
