"""A web or slider, with the least bracing that it needs (6.7.5, Appendix D)."""

from dataclasses import replace

import numpy as np

from ..analysis.analogue import Member
from ..arrays import Array
from ..checks import ROUNDING, Check, Value, governing
from ..conditions import stands_alone
from ..lumber import Lumber, lumber_of
from ..standards.tpic2019 import members as tpic
from ..standards.tpic2019 import t_braces
from ..standards.tpic2019.serviceability import TOP_PANEL
from ..truss import Truss
from . import rules
from .axial import Buckling, MemberChecks, MemberDesign, mean_forces
from .panels import Panel

MOST_BRACES = 2
SPF_NO2 = lumber_of(4, "SPF", "No.2")


def design_web(truss: Truss, member: Member) -> MemberDesign:
    web = _BentWeb(truss, member) if _is_loaded(truss, member) else _Web(truss, member)
    cut, wanted, L = member.piece.length, truss.spec.web_bracing, web.in_plane.L
    if member.piece.role == "bearing_block":  # the plates that a brace would need are not placed: 6.7.6.1.2(2)
        return web.design([web.checks.out_of_plane(web.in_plane.L_e, L)[0]])
    tried: list[tuple[float, Buckling, int]] = []
    for braces in range(1 if wanted == "t_brace" else MOST_BRACES + 1):
        L_e = (web.checks.K_e(tpic.K_E_BRACED) if braces else tpic.K_E_PANEL) * cut / (braces + 1)
        for axis in web.checks.out_of_plane(L_e, L):
            if (usage := web.usage(axis)) <= 1 + ROUNDING:
                return replace(web.design([axis]), braces=braces)
            tried.append((usage, axis, braces))
        # A lateral brace needs like trusses beside this one to run along.
        its_turn = 0 if wanted or stands_alone(truss.spec) else MOST_BRACES
        if braces == its_turn and wanted != "lateral" and can_take_t_brace(truss, member.piece.lumber):
            t_braced, holds = _t_braced(web)
            if holds or wanted:
                return t_braced
    _, axis, braces = min(tried, key=lambda each: each[0])
    return replace(web.design([axis]), braces=braces)


def _is_loaded(truss: Truss, member: Member) -> bool:
    return member.elements[0] in truss.solution.loads.loaded


class _Web:
    """Under axial force alone."""

    def __init__(self, truss: Truss, member: Member) -> None:
        forces = mean_forces(truss, member) + (_chord_forces(truss, member) if member.piece.role == "slider" else [])
        self.checks, cut = MemberChecks(truss, member, forces), member.piece.length
        self.in_plane = Buckling("in plane", member.piece.lumber.d, tpic.K_E_PANEL * cut, max(cut, member.length))

    def usage(self, axis: Buckling) -> float:
        """Of all that bracing can help; over 1 fails."""
        return self.checks.usage(axis)

    def design(self, out_of_plane: list[Buckling], t_brace: tuple[Check, Array] | None = None) -> MemberDesign:
        axes = [self.in_plane, *out_of_plane]
        return self.checks.design([*self.checks.axial(axes)[0], *(t_brace[:1] if t_brace else ())], axes)


class _BentWeb(_Web):
    """An end vertical with wind on it: a beam-column, whose braces do not help it in its own plane."""

    def __init__(self, truss: Truss, member: Member) -> None:
        self.checks = self.panel = Panel(truss, member)
        self.in_plane = self.panel.in_plane()

    def usage(self, axis: Buckling) -> float:
        return max(super().usage(axis), _combined(self.panel.checked([self.in_plane, axis]), self))

    def design(self, out_of_plane: list[Buckling], t_brace: tuple[Check, Array] | None = None) -> MemberDesign:
        design = self.panel.checked([self.in_plane, *out_of_plane], t_brace[1] if t_brace else None)
        return replace(design, checks=(*design.checks, *(t_brace[:1] if t_brace else ()), self._deflection()))

    def _deflection(self) -> Check:
        truss, member, lumber = self.panel.truss, self.panel.member, self.panel.lumber
        element = truss.analogue.model.elements[member.elements[0]]
        # The lumber may be other than that which was analysed.
        scale = element.E * element.I / (lumber.E * truss.conditions.E_factor * lumber.inertia * truss.plies)
        bow, PL = np.abs(truss.service.bow(member.elements[0])).max(axis=1) * scale, member.length
        return governing(rules.WEB_DEFLECTION, member.piece.id, member.id, truss.sls.ids, bow, PL / TOP_PANEL, PL=PL)


def _combined(design: MemberDesign, web: _Web) -> float:
    """Its index of compression and bending, if it has one, against the limit."""
    indices = (check.ratio for check in design.checks if check.rule is rules.GENERAL)
    return max(indices, default=0.0) / web.checks.conditions.csi_limit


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


def _t_braced(web: _Web) -> tuple[MemberDesign, bool]:
    """The design, and whether the T-brace does its part."""
    checks = web.checks
    lumber, conditions, cut = checks.lumber, checks.conditions, checks.member.piece.length
    if not checks.is_strut:
        width = t_braces.equivalent_width(lumber.b, lumber.d)
        stiffened = web.in_plane._replace(plane="out of plane", dimension=width)
        return replace(web.design([stiffened]), t_brace=True), checks.usage(stiffened) <= 1 + ROUNDING
    # A slender web gains less than K_D from a short load, so it is given nothing.
    listed, K_D = t_braces.web_force(lumber.d, cut), np.minimum(checks.K_D, 1)
    P_r = K_D * (listed * conditions.K_H / tpic.K_H_SHARED * conditions.K_F)
    values: dict[str, Array | Value] = {"P_r": listed, "K_D": K_D, "K_H": conditions.K_H, "K_F": conditions.K_F}
    check = checks.check(rules.T_BRACED, checks.P_f, P_r, L=cut, **values)
    design = replace(web.design([], (check, P_r)), t_brace=True)
    return design, check.ratio <= conditions.csi_limit and _combined(design, web) <= 1
