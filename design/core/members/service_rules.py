"""What each check of serviceability is called, its clause and formula, and what would help when it fails."""

from ..checks import Rule

_STIFFER_PIECE = "use a deeper or stiffer piece, or shorten the panel with more webs"
_STIFFER = "use deeper or stiffer chords, more webs or a deeper truss"

TOP_PANEL = Rule("top chord panel deflection", "6.6.2", "mm", "Δ ≤ PL / 180", _STIFFER_PIECE)
BOTTOM_PANEL = Rule("bottom chord panel deflection", "6.6.2", "mm", "Δ ≤ PL / limit", _STIFFER_PIECE)
COLLAR = Rule("collar deflection", "6.6.2", "mm", "Δ ≤ PL / limit", "use a deeper collar or raise the ceiling")
OVERHANG = Rule("overhang deflection", "6.6.2", "mm", "Δ ≤ OL / 120", "shorten the overhang or use a deeper top chord")
CANTILEVER = Rule("cantilever deflection", "6.6.2", "mm", "Δ ≤ CL / 120", "put a web over the bearing, or " + _STIFFER)
DEFLECTION = Rule("truss deflection", "6.6.2", "mm", "Δ ≤ L / limit", _STIFFER)
VARIABLE = Rule("variable load deflection", "6.6.2", "mm", "Δ without dead load ≤ L / limit", _STIFFER)
PERMANENT = Rule("permanent deflection", "6.6.3", "mm", "Δ under long-term load ≤ L / 360", _STIFFER)
ROLLER = Rule("horizontal deflection", "6.6.2", "mm", "Δ at a roller ≤ 25", _STIFFER)
VIBRATION = Rule(
    "floor vibration",
    "5.2.2.3",
    "mm",
    "Δ = DF P L³ / (48 EI_eff) ≤ the CCMC limit for the span",
    "glue a thicker subfloor, use more or deeper strongbacks, or use a deeper truss",
)
CANTILEVER_VIBRATION = Rule(
    "cantilever vibration",
    "5.2.2.3",
    "mm",
    "Δ of the bare truss under P at its tip ≤ the CCMC limit for a span of 2 CL",
    "shorten the cantilever or use a deeper truss",
)
ROOM_WIDTH = Rule(
    "room width", "6.7.8.2", "mm", "room width ≤ 22 d", "use a deeper bottom chord or make the room narrower"
)
