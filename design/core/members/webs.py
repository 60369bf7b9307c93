"""A web or slider, with the least bracing that it needs (6.7.5, Appendix D)."""

import numpy as np

from ..analysis.analogue import Member
from ..arrays import Array
from ..conditions import stands_alone
from ..lumber import Lumber, lumber_of
from ..standards.tpic2019 import members as tpic
from ..standards.tpic2019 import t_braces
from ..truss import Truss
from . import rules
from .axial import Buckling, MemberChecks, MemberDesign, mean_forces

MOST_BRACES = 2
SPF_NO2 = lumber_of(4, "SPF", "No.2")


def design_web(truss: Truss, member: Member) -> MemberDesign:
    forces = mean_forces(truss, member) + (_chord_forces(truss, member) if member.piece.role == "slider" else [])
    web, cut, wanted = MemberChecks(truss, member, forces), member.piece.length, truss.spec.web_bracing
    in_plane = Buckling("in plane", web.lumber.d, tpic.K_E_PANEL * cut, max(cut, member.length))
    if member.piece.role == "bearing_block":  # the plates that a brace would need are not placed: 6.7.6.1.2(2)
        return _braced(web, [in_plane, web.out_of_plane(in_plane.L_e, in_plane.L)[0]], 0)
    tried: list[tuple[Buckling, int]] = []
    for braces in range(1 if wanted == "t_brace" else MOST_BRACES + 1):
        L_e = (web.K_e(tpic.K_E_BRACED) if braces else tpic.K_E_PANEL) * cut / (braces + 1)
        for axis in web.out_of_plane(L_e, in_plane.L):
            if web.holds(axis):
                return _braced(web, [in_plane, axis], braces)
            tried.append((axis, braces))
        # A lateral brace needs like trusses beside this one to run along.
        its_turn = 0 if wanted or stands_alone(truss.spec) else MOST_BRACES
        if braces == its_turn and wanted != "lateral" and can_take_t_brace(truss, web.lumber):
            t_braced, holds = _t_braced(web, in_plane)
            if holds or wanted:
                return t_braced
    axis, braces = min(tried, key=lambda each: web.usage(each[0]))
    return _braced(web, [in_plane, axis], braces)


def can_take_t_brace(truss: Truss, lumber: Lumber) -> bool:
    """Table D.1 is for one ply of dry S-P-F No.2 or better."""
    conditions = truss.conditions
    strong = lumber.f_c >= SPF_NO2.f_c and lumber.E_05 >= SPF_NO2.E_05 and lumber.density >= SPF_NO2.density
    sound = not conditions.wet and conditions.K_T == 1
    return truss.plies == 1 and sound and strong and lumber.no2_or_better and not lumber.flat


def _chord_forces(truss: Truss, slider: Member) -> list[Array]:
    """B.1(5): those of the top chord panel that the slider lies along."""
    analogue = truss.analogue
    heel = analogue.joint_nodes[analogue.joint_at(slider.nodes[0]) or ""]
    panels = (each for each in analogue.members if each.piece.role == "top" and not (each.overhang or each.tail))
    tails = (each for each in analogue.members if each.piece.role == "top" and each.tail)
    return mean_forces(truss, next(each for each in (*panels, *tails) if set(each.nodes) & set(heel)))


def _braced(web: MemberChecks, axes: list[Buckling], braces: int) -> MemberDesign:
    return web.design(web.axial(axes)[0], axes, braces=braces)


def _t_braced(web: MemberChecks, in_plane: Buckling) -> tuple[MemberDesign, bool]:
    """The design, and whether the T-brace does its part."""
    lumber, conditions, cut = web.lumber, web.conditions, web.member.piece.length
    if not web.is_strut:
        stiffened = in_plane._replace(plane="out of plane", dimension=t_braces.equivalent_width(lumber.b, lumber.d))
        axes = [in_plane, stiffened]
        return web.design(web.axial(axes)[0], axes, t_brace=True), web.holds(stiffened)
    # A slender web gains less than K_D from a short load, so it is given nothing.
    listed, K_D = t_braces.web_force(lumber.d, cut), np.minimum(web.K_D, 1)
    P_r = K_D * (listed * conditions.K_H / tpic.K_H_SHARED * conditions.K_F)
    check = web.check(rules.T_BRACED, web.P_f, P_r, L=cut, P_r=listed, K_D=K_D, K_H=conditions.K_H, K_F=conditions.K_F)
    design = web.design([*web.axial([in_plane])[0], check], [in_plane], t_brace=True)
    return design, check.ratio <= conditions.csi_limit
