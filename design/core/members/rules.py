"""What each lumber check is called, its clause and formula, and what would help when it fails."""

from ..checks import Rule

_STRONGER = "use a deeper or stronger piece, or shorten the panel with more webs"
_BRACE = "shorten the member, brace it more closely or use a deeper or stiffer piece"
_WIDER = "widen the bearing, add a ply, or use a chord with a higher f_cp"

BENDING = Rule("bending", "6.5.6", "N·mm", "M_f ≤ M_r = 0.9 f_b K_D K_H K_S K_T S K_Zb K_L K_F", _STRONGER)
SHEAR = Rule("shear", "6.5.7", "N", "V_f ≤ V_r = 0.9 f_v K_D K_H K_S K_T (2A/3) K_Zv K_F", _STRONGER)
COMPRESSION = Rule("compression", "6.5.8", "N", "P_f ≤ P_r = 0.8 f_c K_D K_H K_S K_T A K_Zc K_C K_F", _BRACE)
TENSION = Rule(
    "tension", "6.5.10", "N", "T_f ≤ T_r = 0.9 f_t K_D K_H K_S K_T A K_Zt K_F", "use a deeper or stronger piece"
)
TENSION_BENDING = Rule("tension and bending", "6.5.11", "", "T_f/T_r + M_f/M_r ≤ 1", _STRONGER)
GENERAL = Rule("compression and bending", "6.5.12.1", "", "(P_f/P_r)² + (M_f/M_r) / (1 - P_f/P_E) ≤ 1", _STRONGER)
MODIFIED = Rule("compression and bending", "6.5.12.2", "", "(P_f/P_r)² + M_f / (K_M M_r) ≤ 1", _STRONGER)
T_BRACED = Rule(
    "compression with a T-brace",
    "D.1",
    "N",
    "P_f ≤ Table D.1 x K_D (K_H / 1.1) K_F",
    "keep the web to 3050 mm or less, use a deeper one, or brace it laterally",
)
STRUT_SLENDERNESS = Rule("slenderness in compression", "6.5.3.2", "", "C_c = L_e / dimension ≤ 50", _BRACE)
TIE_SLENDERNESS = Rule("slenderness in tension", "6.5.5.2", "", "C_c = L_e / dimension ≤ 80", _BRACE)
WEB_DEFLECTION = Rule("web deflection", "6.6.2", "mm", "Δ ≤ PL / 180", "use a deeper or stiffer piece")

BEARING = Rule("bearing", "6.5.4.2", "N", "Q_f ≤ Q_r = 0.8 f_cp K_D K_S K_T b L_b K_B K_Zcp K_p", _WIDER)
NEAR_SUPPORT = Rule(
    "bearing under loads near the support",
    "6.5.4.3",
    "N",
    "Q_f ≤ Q'_r = (2/3) 0.8 f_cp K_D K_S K_T b L'_b K_B K_Zcp K_p",
    "widen the bearing, use a deeper web over it, or add a ply",
)
REINFORCED_BEARING = Rule(
    "bearing reinforced by a flush plate",
    "7.5.9",
    "N",
    "Q_f ≤ Q_r = 0.8 f_cp K_D K_S K_T b L_b K_B K_Zcp K_p",
    "widen the bearing, use a deeper web over it, or add a ply",
)
WEB_BEARING = Rule(
    "webs bearing on the chord", "6.5.9", "N", "Q_f ≤ 0.8 f_cp K_D K_S K_T b L_b K_Zcp", "use deeper webs"
)
TOP_REACTION = Rule(
    "top chord bearing reaction",
    "6.7.6",
    "N",
    "R_f ≤ Appendix E's reaction x K_D K_SF K_T K_F",
    "use a deeper top chord, add a ply, or bear on the bottom chord",
)
TOP_GAP = Rule("top chord bearing gap", "6.7.6", "mm", "A ≤ 13", "move the bearing up to the end vertical")
HEEL_SHEAR = Rule(
    "heel shear",
    "F.3",
    "N",
    "V_f ≤ 0.9 f_v K_D K_H K_S K_T (2/3) b D' K_Zv K_F",
    "use a deeper top chord or a wider bearing",
)
GIRDER_HEEL_DEPTH = Rule(
    "depth of a girder heel",
    "6.7.4.1.1",
    "mm",
    "the greater of d/2 and 100 ≤ the bottom chord's depth at the bearing's inside face",
    "raise the heel, widen the bearing, or use a bottom chord of 2x6 or deeper",
)
GIRDER_HEEL_MOMENT = Rule(
    "girder heel moment",
    "F.4(5)",
    "N·mm",
    "R_f a ≤ M_r, with a from the bearing's inside face to the top chord",
    "raise the heel, widen the bearing, or use a stronger bottom chord",
)
PLAIN_CANTILEVER = Rule(
    "cantilever of an unreinforced heel",
    "B.2.2",
    "mm",
    "C ≤ S - (L_b + 12.7)",
    "move the bearing to the end or in under a web, or use a deeper bottom chord",
)
WEDGED_CANTILEVER = Rule(
    "cantilever of a heel with a wedge",
    "B.2.3",
    "mm",
    "C ≤ S_1 + 89, and C ≤ S_1 + S_2 - (L_b + 12.7)",
    "use a slider, or move the bearing",
)
SLIDER_CANTILEVER = Rule(
    "cantilever of a heel with a slider",
    "B.2.4",
    "mm",
    "C ≤ S_1 + S_2 - (L_b + 12.7)",
    "use a deeper slider, or move the bearing to the end or in under a web",
)
SLIDER_LENGTH = Rule(
    "length of a partial slider", "B.2.4", "mm", "half the panel ≤ LT", "lengthen the first panel of the top chord"
)
SHORT_CANTILEVER = Rule(
    "short cantilevers", "B.1", "mm", "each ≤ 1372, and together ≤ span / 4", "move the bearing towards the heel"
)

CANTILEVER_LOADS = Rule(
    "carried loads on a short cantilever",
    "B.1",
    "N·mm",
    "their moment about the bearing's outside face ≤ M_r of the chords that take it",
    "move the bearing out under the load or in under a web, or use deeper chords",
)
PLIES = Rule(
    "plies of a girder loaded on one side",
    "6.7.4.2(1)",
    "",
    "plies ≤ 5",
    "use stronger lumber in fewer plies, or load all plies evenly",
)
PLY_NAILING = Rule(
    "ply nailing",
    "6.7.4.2",
    "kN/m",
    "w_f on the outer ply ≤ Appendix C's load x K_D, and x 0.71 for power nails",
    "use a deeper chord, which takes more rows, or fewer plies, or a hanger that loads all plies",
)
LONG_SPAN_HEEL = Rule(
    "heel depth of a long span",
    "6.7.7.1(4)",
    "mm",
    "0.75 d ≤ the bottom chord's depth at the bearing's inside face",
    "raise the heel or widen the bearing",
)
LONG_SPAN_PLIES = Rule("plies of a span past 30.5 m", "6.7.7.2(1)", "", "2 ≤ plies", "add a ply")
LONG_SPAN_INDEX = Rule("stress index of a span past 30.5 m", "6.7.7.2(3)", "", "CSI ≤ 0.90", _STRONGER)

STOCK_LENGTH = Rule(
    "stock length",
    "6.7.2",
    "mm",
    "length ≤ longest stock",
    "use longer stock, or more webs so that a splice can go outside the heel panels",
)
