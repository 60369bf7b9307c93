"""Each member's strength, slenderness and bracing."""

from ..analysis.analogue import Member
from ..truss import Truss
from .axial import MemberDesign
from .panels import CLOSER_BRACING, bracing_is_open, design_panel
from .webs import design_web

__all__ = ["MemberDesign", "design_member", "design_members", "restraint_spacing"]


def design_members(truss: Truss) -> tuple[MemberDesign, ...]:
    return tuple(design_member(truss, member) for member in truss.analogue.members)


def restraint_spacing(truss: Truss, role: str) -> float | None:
    """Between a chord's lateral restraints, as the builder must place them."""
    given = truss.brace_spacing(role)
    if not (given and role == "bottom" and bracing_is_open(truss)):
        return given
    panels = (each for each in truss.analogue.members if each.piece.role in ("bottom", "collar"))
    return min([given, *(held for each in panels if (held := design_panel(truss, each).held_at) in CLOSER_BRACING)])


def design_member(truss: Truss, member: Member) -> MemberDesign:
    """The section is that of `member.piece`, so other lumber can be tried under the same forces."""
    # An end vertical with a bearing block is pulled sideways partway up, so it bends as a chord does.
    bends = member.piece.role in ("top", "bottom", "collar") or len(member.elements) > 1
    return (design_panel if bends else design_web)(truss, member)
