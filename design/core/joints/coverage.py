"""What an older edition of the joint rules does not cover: what then fails, and what is checked by 2019 instead."""

from collections.abc import Iterable, Iterator

from ..checks import Check, Message
from ..lumber import Lumber
from ..shapes.outline import Outline
from ..standards.edition import Edition
from ..standards.tpic1996 import MARK
from ..standards.tpic2019.edition import TPIC_2019
from ..truss import Truss
from . import rules


def bite_length(outline: Outline) -> float:
    """The truss length of the bite table."""
    return outline.span + sum(outline.overhang)


def untabled(edition: Edition, outline: Outline, lumber: Iterable[Lumber]) -> list[Message]:
    length = bite_length(outline)
    sizes = dict.fromkeys(each.nominal for each in lumber if edition.minimum_bite(each, length) is None)
    text = f"Not checked: {edition.name} lists no minimum bite for {', '.join(sizes)}"
    text += f" in a truss {length / 1000:.2f} m long."
    return [Message("error", edition.cited(rules.BITE).clause, f"{text} Use a later edition.")] if sizes else []


def errors_of_edition(truss: Truss) -> list[Message]:
    return untabled(truss.spec.edition, truss.outline, (piece.lumber for piece in truss.frame.pieces))


def notes_on_edition(truss: Truss, joint_checks: Iterable[Check]) -> Iterator[Message]:
    """`joint_checks` are as the engine made them, before they are cited."""
    spec, edition = truss.spec, truss.spec.edition
    if edition is TPIC_2019:
        return
    # Teeth are counted by Appendix G, which the sentence names anyway.
    lacking = (c.rule for c in joint_checks if edition.cited(c.rule) == c.rule and c.rule is not rules.TEETH)
    borrowed = ["misplacement and the JSI limit (Appendix G)"]
    borrowed += [f"{rule.name} ({rule.clause})" for rule in dict.fromkeys(lacking)]
    borrowed += ["plates in composite lumber"] * any(piece.lumber.composite for piece in truss.frame.pieces)
    borrowed += ["the forces on heel details (Appendix B)"] * any(j.kind == "heel" for j in truss.frame.joints)
    yield Message(
        "warning",
        f"5.1{MARK}",
        f"Joints are checked to {edition.name}. Members and bearings are checked to {TPIC_2019.name}, with its loads "
        f"and analysis. So is what section 5 does not cover: {', '.join(borrowed)}.",
    )
    if spec.moisture is None and truss.plate_factors.K_SF == 1:
        text = f"The lumber is taken to be at {edition.dry_limit:g}% moisture or less when plated."
        yield Message("warning", f"5.3.2.(2){MARK}", f"{text} A dry grade stamp shows only {TPIC_2019.dry_limit:g}%.")
    if (tested := truss.conditions.K_T) < (listed := truss.plate_factors.K_T):
        text = f"Plates take the table's fire-retardant factor of {listed:g}, though the treater's is only {tested:g}."
        yield Message("warning", f"5.3.2.(3){MARK}", text)
    if truss.plies > 1 and spec.fastening.nails == "power":
        share = edition.nail_share["power"]
        source = TPIC_2019.name if share == TPIC_2019.nail_share["power"] else "the errata"
        yield Message(
            "note", f"Appendix B{MARK}", f"Power-driven nails take {share:g} of the listed load, by {source}."
        )
    if len(truss.frame.bearings) > 2:
        yield Message("note", f"3.2.1(4){MARK}", "The spans are loaded in patterns, as the errata and 2019 both ask.")
