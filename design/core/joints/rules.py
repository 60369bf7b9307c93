"""What each joint check is called, its clause and formula, and what would help when it fails."""

from ..checks import Rule

_MORE_WOOD = "use deeper lumber at this joint or add a ply, so that a larger plate fits"
_LONGER_CUT = "use deeper lumber at this joint, which lengthens the cut, or add a ply"
_MORE_ROOM = "move the nearest web or splice, or use deeper lumber"

GRIP = Rule("grip", "7.3.3.2", "N", "force ≤ JSI_max (2 A N_r), N_r = 0.9 n_u K_D K_SF K_T J_H K_F", _MORE_WOOD)
SLIP = Rule("slip", "7.4.2", "N", "service force ≤ 2 A n_s K_SF", _MORE_WOOD)
TEETH = Rule("teeth", "G.4.1.4.1", "", "teeth required ≤ teeth provided", _MORE_WOOD)
STEEL_TENSION = Rule("steel in tension", "7.5.1", "N", "force ≤ 2 Σ T_r L, T_r = 0.6 t_p K_F", _LONGER_CUT)
STEEL_SHEAR = Rule("steel in shear", "7.5.3", "N", "force ≤ 2 Σ V_r L, V_r = 0.6 v_p K_F", _LONGER_CUT)
STEEL_BOTH = Rule("steel in shear and tension", "7.5.4", "N", "force ≤ 2 Σ (V_r + θ/90 (T_r - V_r)) L", _LONGER_CUT)
SPLICE_TENSION = Rule("splice in tension", "7.5.8.2", "N", "T_f ≤ 2 T_r w_br", "use a deeper chord or move the splice")
SPLICE_COVER = Rule("splice plate width", "7.5.8.1", "mm", "0.65 d ≤ width on the chord", _MORE_ROOM)
BITE = Rule("minimum bite", "7.1.7", "mm", "Table 7.1.7 ≤ bite", _MORE_ROOM)
NET_SECTION = Rule("net section", "7.5.5", "mm", "d (force / resistance) ≤ h'", "use a deeper or stronger piece")
CROSS_GRAIN = Rule("tension across the grain", "7.5.6", "mm", "(P - 2500) / 41 or 55, up to 0.75 d ≤ bite", _MORE_ROOM)
_NEAR_INFLECTION = "move the splice to where the moment is least, block it, or use a deeper chord"
MOMENT_GRIP = Rule(
    "grip under moment",
    "7.5.8.4.2",
    "MPa",
    "N_fM + N_fP ≤ JSI_max N_rP, N_fM = 4 M_f / (A D) ≤ JSI_max N_rMIN",
    _NEAR_INFLECTION,
)
MOMENT_SLIP = Rule("slip under moment", "7.4.2", "MPa", "7.5.8.4.2 with service loads and n_s K_SF", _NEAR_INFLECTION)
MOMENT_STEEL = Rule("splice moment", "7.5.8.4.1.1", "N·mm", "M_f ≤ M_rT", _NEAR_INFLECTION)
MOMENT_INDEX = Rule("splice moment and axial force", "7.5.8.4.1.2", "", "M_f / M_rTO + X_f / X_r ≤ 1", _NEAR_INFLECTION)
CENTRED_MOMENT = Rule(  # only the 1996 errata have it
    "splice moment",
    "5.5.8.4.1",
    "N·mm",
    "M_f ≤ M_Tr = 0.27 t_p (0.5 w_br + y)² + 0.18 b C (0.5 d - y)² - T_f y, with y inside the plate",
    _NEAR_INFLECTION,
)
MOMENT_ON_FLAT = Rule("splice moment", "7.5.8.4.1.3", "N·mm", "M_f ≤ (T_rp - T_f) Y / 2", _NEAR_INFLECTION)
_LESS_SHEAR = "use a deeper bottom chord, a wider bearing or another ply"
SHEAR_GRIP = Rule(
    "shear plate grip", "F.4(1)", "N", "V_fNet ≤ JSI_max (2 A N_r), each side of the centre line", _LESS_SHEAR
)
SHEAR_STEEL = Rule("shear plate steel", "F.4(2)", "N", "V_fNet ≤ 2 V_r L, along the centre line", _LESS_SHEAR)
SHEAR_COVER = Rule("shear plate length", "F.4(2)", "mm", "L' ≤ the part of it under the plate", _LESS_SHEAR)
FLUSH = Rule("flush plate", "7.5.9", "mm", "the plate covers the bearing, flush with the chord", "widen the bearing")
TOP_BEARING = Rule("plate at a top chord bearing", "6.7.6", "mm", "depth less the table's gap ≤ bite", _MORE_ROOM)
BLOCK_BITE = Rule("bite on a bearing block", "6.7.6.1.2", "mm", "0.6 d ≤ bite", _MORE_ROOM)
LAP_COVER = Rule("plate length at a lap", "7.5.8.4", "mm", "203 ≤ length over the lapped faces", _MORE_ROOM)
FIT = Rule("plate fit", "7.1.4", "mm²", "area outside the truss or on another plate ≤ 1", _MORE_ROOM)
THICKNESS = Rule("lumber thickness", "7.1.3", "mm", "2 tooth lengths ≤ b", "use a plate with shorter teeth")
