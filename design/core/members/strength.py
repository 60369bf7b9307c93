"""Each member's strength, slenderness and bracing."""

from ..analysis.analogue import Member
from ..truss import Truss
from .axial import MemberDesign
from .panels import design_panel
from .webs import design_web

__all__ = ["MemberDesign", "design_member", "design_members"]


def design_members(truss: Truss) -> tuple[MemberDesign, ...]:
    return tuple(design_member(truss, member) for member in truss.analogue.members)


def design_member(truss: Truss, member: Member) -> MemberDesign:
    """The section is that of `member.piece`, so other lumber can be tried under the same forces."""
    # An end vertical with a bearing block is pulled sideways partway up, so it bends as a chord does.
    bends = member.piece.role in ("top", "bottom", "collar") or len(member.elements) > 1
    return (design_panel if bends else design_web)(truss, member)
