"""What each lumber check is called, its clause and formula, and what would help when it fails."""

from ..checks import Rule

_STRONGER = "use a deeper or stronger piece, or shorten the panel with more webs"
_BRACE = "shorten the member, brace it more closely or use a deeper or stiffer piece"
_STIFFER = "use deeper or stiffer chords, more webs or a steeper pitch"
_WIDER = "widen the bearing, add a ply, or use a bottom chord with a higher f_cp"

BENDING = Rule("bending", "6.5.6", "N·mm", "M_f ≤ M_r = 0.9 f_b K_D K_H K_S K_T S K_Zb K_L K_F", _STRONGER)
SHEAR = Rule("shear", "6.5.7", "N", "V_f ≤ V_r = 0.9 f_v K_D K_H K_S K_T (2A/3) K_Zv K_F", _STRONGER)
COMPRESSION = Rule("compression", "6.5.8", "N", "P_f ≤ P_r = 0.8 f_c K_D K_H K_S K_T A K_Zc K_C K_F", _BRACE)
TENSION = Rule(
    "tension", "6.5.10", "N", "T_f ≤ T_r = 0.9 f_t K_D K_H K_S K_T A K_Zt K_F", "use a deeper or stronger piece"
)
TENSION_BENDING = Rule("tension and bending", "6.5.11", "", "T_f/T_r + M_f/M_r ≤ 1", _STRONGER)
GENERAL = Rule("compression and bending", "6.5.12.1", "", "(P_f/P_r)² + (M_f/M_r) / (1 - P_f/P_E) ≤ 1", _STRONGER)
MODIFIED = Rule("compression and bending", "6.5.12.2", "", "(P_f/P_r)² + M_f / (K_M M_r) ≤ 1", _STRONGER)
STRUT_SLENDERNESS = Rule("slenderness in compression", "6.5.3.2", "", "C_c = L_e / dimension ≤ 50", _BRACE)
TIE_SLENDERNESS = Rule("slenderness in tension", "6.5.5.2", "", "C_c = L_e / dimension ≤ 80", _BRACE)

BEARING = Rule("bearing", "6.5.4.2", "N", "Q_f ≤ Q_r = 0.8 f_cp K_D K_S K_T b L_b K_B K_p", _WIDER)
NEAR_SUPPORT = Rule(
    "bearing under loads near the support",
    "6.5.4.3",
    "N",
    "Q_f ≤ Q'_r = (2/3) 0.8 f_cp K_D K_S K_T b L'_b K_B K_p",
    "widen the bearing, use a deeper web over it, or add a ply",
)
WEB_BEARING = Rule("webs bearing on the chord", "6.5.9", "N", "Q_f ≤ 0.8 f_cp K_D K_S K_T b L_b", "use deeper webs")
HEEL_SHEAR = Rule(
    "heel shear",
    "F.3",
    "N",
    "V_f ≤ 0.9 f_v K_D K_H K_S K_T (2/3) b D' K_Zv K_F",
    "use a deeper top chord or a wider bearing",
)
PLAIN_CANTILEVER = Rule(
    "cantilever of an unreinforced heel",
    "B.2.2",
    "mm",
    "C ≤ S - (L_b + 12.7)",
    "move the bearing to the end or in under a web, or use a deeper bottom chord",
)
SHORT_CANTILEVER = Rule(
    "short cantilevers", "B.1", "mm", "each ≤ 1372, and together ≤ span / 4", "move the bearing towards the heel"
)

TOP_PANEL = Rule("top chord panel deflection", "6.6.2", "mm", "Δ ≤ PL / 180", _STRONGER)
BOTTOM_PANEL = Rule("bottom chord panel deflection", "6.6.2", "mm", "Δ ≤ PL / 240", _STRONGER)
OVERHANG = Rule("overhang deflection", "6.6.2", "mm", "Δ ≤ OL / 120", "shorten the overhang or use a deeper top chord")
CANTILEVER = Rule("cantilever deflection", "6.6.2", "mm", "Δ ≤ CL / 120", "put a web over the bearing, or " + _STIFFER)
DEFLECTION = Rule("truss deflection", "6.6.2", "mm", "Δ ≤ L / limit", _STIFFER)
PERMANENT = Rule("permanent deflection", "6.6.3", "mm", "Δ under dead load ≤ L / 360", _STIFFER)
ROLLER = Rule("horizontal deflection", "6.6.2", "mm", "Δ at a roller ≤ 25", _STIFFER)

STOCK_LENGTH = Rule(
    "stock length",
    "6.7.2",
    "mm",
    "length ≤ longest stock",
    "use longer stock, or more webs so that a splice can go outside the heel panels",
)
