"""What the plant and the builder must do for the lumber's checks to hold."""

from collections.abc import Iterable, Iterator, Sequence

from ..checks import Message
from ..conditions import stands_alone
from ..geometry import segment_at
from ..truss import Truss
from .axial import MemberDesign
from .panels import CLOSER_BRACING, HELD_CLOSELY, bracing_is_open, needs_bridging
from .spans import cantilevers
from .top_bearings import top_bearing
from .webs import can_take_t_brace


def notes_on_members(truss: Truss, members: Sequence[MemberDesign]) -> list[Message]:
    return [*_bracing(truss, members), *_bearings(truss), *_manufacture(truss)]


def _ids(designs: Iterable[MemberDesign]) -> str:
    return ", ".join(dict.fromkeys(design.member.piece.id for design in designs))


def _bracing(truss: Truss, members: Sequence[MemberDesign]) -> Iterator[Message]:
    if stands_alone(truss.spec) and (braced := _ids(each for each in members if each.braces)):
        text = f"This truss has no like neighbours: anchor the lateral braces of {braced} to the building."
        yield Message("warning", "6.7.5.1(3)", text)
    if truss.spec.web_bracing == "t_brace":
        webs = (each for each in members if each.member.piece.role in ("web", "slider"))
        failing = (each for each in webs if not all(check.passes for check in each.checks))
        if barred := _ids(each for each in failing if not can_take_t_brace(truss, each.member.piece.lumber)):
            text = "Table D.1 is for one ply of dry S-P-F No.2 or better, on edge. Allow lateral braces."
            yield Message("warning", "D.1", f"{barred} cannot take a T-brace: {text}")
    if bracing_is_open(truss) and (closer := [each.held_at for each in members if each.held_at in CLOSER_BRACING]):
        text = f"The bottom chord can be in compression: brace it laterally at {min(filter(None, closer)):.0f} mm"
        yield Message("warning", "6.7.5.1(2)", f"{text} or closer.")
    if bridged := _ids(each for each in members if needs_bridging(truss, each.member)):
        yield Message("note", "6.5.1.2", f"Bridge or block the room's floor ({bridged}) at 2280 mm or closer.")
    if truss.brace_spacing("bottom") is None and (struts := _ids(_cantilever_struts(truss, members))):
        text = f"The cantilever's bottom chord ({struts}) is in compression, and is taken as held all along."
        yield Message("warning", "6.7.5.1(2)", f"{text} Where the ceiling stops, fix a rigid soffit directly to it.")


def _cantilever_struts(truss: Truss, members: Sequence[MemberDesign]) -> Iterator[MemberDesign]:
    nodes = truss.analogue.model.nodes
    for side, root, length in cantilevers(truss):
        for design in (each for each in members if each.member.piece.role == "bottom" and each.compression):
            middle = sum(nodes[node].at[0] for node in design.member.nodes) / 2
            if length > HELD_CLOSELY and (middle < root) == (side == "left"):
                yield design


def _bearings(truss: Truss) -> Iterator[Message]:
    top = truss.frame.chords.top
    for n, (bearing, nodes) in enumerate(zip(truss.frame.bearings, truss.analogue.bearing_nodes, strict=True), 1):
        if (
            bearing.chord == "top"
            and not bearing.block
            and abs(top.grains[segment_at(top.inner, bearing.centre)][1]) > 1e-3
        ):
            yield Message(
                "note", "6.5.4", f"Bevel R{n} to the top chord's slope, or use a hanger; do not notch the chord."
            )
        lift = -truss.uls.combined(truss.solution.reactions[:, list(nodes), 1]).min()
        if lift > 1 and top_bearing(truss, bearing):
            text = (
                f"Appendix E has no values for uplift. At R{n} it is held to the limit for a downward reaction, and "
                "the chord is checked in shear. Strap the top chord itself down; do not rely on toe-nails."
            )
            yield Message("warning", "6.7.6", text)
        # The model holds every joint down, and the bearing's total hides one that lifts.
        if len(nodes) > 1 and lift > 10:
            text = f"Fasten the truss to R{n} at every joint for a factored uplift of {lift / 1000:.2f} kN."
            yield Message("warning", "6.1.3", text)


def _manufacture(truss: Truss) -> Iterator[Message]:
    if any(piece.lumber.composite for piece in truss.frame.pieces):
        yield Message(
            "note", "4.1(5)", "Composite lumber must be truss grade, and not pressed by a single-pass roller."
        )
    if truss.conditions.long_span:
        yield Message(
            "note", "6.7.7.1", "Long span: make it of lumber at 19% moisture or less, and keep it in dry service."
        )
