"""All that one truss is made of, read from its result."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ..core.lumber import Lumber, parse_lumber
from ..core.spec.plates import size_name
from ..core.standards.tpic2019.girders import Nailing
from ..drawings.cuts import Blank, blank_of
from .weight import FACES


class Wood(NamedTuple):
    """What is bought. Treated lumber is never mixed with untreated of the same grade."""

    lumber: Lumber
    treatment: str

    def __str__(self) -> str:
        treated = "" if self.treatment == "none" else f", {self.treatment.replace('_', '-')} treated"
        return self.lumber.name + treated

    @property
    def order(self) -> tuple[Any, ...]:
        return bool(self.lumber.composite), self.lumber.nominal, str(self)


class Part(NamedTuple):
    id: str
    wood: Wood
    blank: Blank
    on_flat: bool
    number: int  # in one truss


class Plate(NamedTuple):
    series: str
    width: float
    length: float

    @property
    def size(self) -> str:
        return size_name((self.width, self.length))


class Fastener(NamedTuple):
    kind: str  # nails, bolts or screws
    name: str


@dataclass(frozen=True, eq=False)
class Order:
    """So many of one truss. Its counts are for one truss with all its plies."""

    job: str
    mark: str
    quantity: int
    result: dict[str, Any]
    released: bool = False

    @cached_property
    def parts(self) -> list[Part]:
        result, parts = self.result, []
        treatment = result["input"].get("treatment", "none")
        lumbers = {name: Lumber(**values) for name, values in result["basis"]["lumber"].items()}
        for piece in result["pieces"]:
            lumber = lumbers[piece["lumber"]]
            wood = Wood(lumber.on_edge(), treatment)
            parts.append(Part(piece["id"], wood, blank_of(piece), lumber.flat, result["plies"]))
        for member in result["members"]:
            if brace := member.get("t_brace"):
                lumber = parse_lumber(brace["lumber"])
                square = ((0.0, 0.0), (0.0, lumber.depth))
                blank = Blank(brace["length"], square, square)
                parts.append(Part(f"T-brace for {member['pieces'][0]}", Wood(lumber, treatment), blank, False, 1))
        return parts

    @cached_property
    def plates(self) -> Counter[Plate]:
        plates: Counter[Plate] = Counter()
        for joint in self.result["joints"]:
            plate = joint["plate"]
            key = Plate(plate["series"], round(plate["width"], 2), round(plate["length"], 2))
            plates[key] += FACES * self.result["plies"]
        return plates

    @cached_property
    def fasteners(self) -> Counter[Fastener]:
        """What joins the plies."""
        if not (fastening := self.result.get("fastening")):
            return Counter()
        kind = {"common": "Common wire", "power": "Power-driven"}[fastening["nails"]]
        nails = Fastener("nails", f"{kind} nails, {fastening['nail_length']:g} × {fastening['nail_diameter']:g} mm")
        found = Counter({nails: (self.result["plies"] - 1) * math.ceil(sum(self._nails(fastening["nailing"])))})
        if through := fastening["through"]:
            name = "Bolts, 1/2 in, with nuts and washers"
            if through["kind"] == "screws":
                name = f"Structural screws, {through['length']:g} × {through['diameter']:g} mm"
            found[Fastener(through["kind"], name)] = through["per_panel"] * self._chord_panels()
        return found

    @property
    def fitted_on_site(self) -> list[str]:
        """What the design calls for but gives no size or length of."""
        result = self.result
        needs = {
            "hangers": result.get("hangers"),
            "lateral braces": any(member["braces"] and not member.get("t_brace") for member in result["members"]),
            "strongbacks": (result.get("vibration") or {}).get("strongbacks"),
        }
        return [name for name, needed in needs.items() if needed]

    def _nails(self, nailing: list[dict[str, Any]]) -> Iterator[float]:
        """Between two plies. Closer nailing follows the usual nailing that it adds to."""
        lengths, usual = {piece["id"]: piece["length"] for piece in self.result["pieces"]}, 0.0
        for each in nailing:
            per_mm = Nailing(each["rows"], each["spacing"]).per_mm
            if each["from"] is None:
                usual = per_mm
                yield per_mm * sum(lengths[piece] for piece in each["pieces"])
            else:
                yield (per_mm - usual) * (each["to"] - each["from"])

    def _chord_panels(self) -> int:
        """An overhang, which is named for its tip, is no panel."""
        chords = (member for member in self.result["members"] if member["role"] in ("top", "bottom"))
        return sum({"OL", "OR"}.isdisjoint(member["id"].split("-")) for member in chords)
