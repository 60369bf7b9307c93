"""What a design must say of its edition: values that it does not accept, checks borrowed from 2019, and assumptions."""

from collections.abc import Iterator, Sequence

from ..catalogue import PlateSeries
from ..checks import Message
from ..standards.edition import Edition
from ..standards.tpic1996 import MARK
from ..standards.tpic2019.edition import TPIC_2019
from ..truss import Truss
from . import rules
from .pinned import PIN_PARTS, pinned_parts
from .records import PlatedJoint

VALUES_CLAUSE = "7.2"


def unaccepted_values(edition: Edition, series: PlateSeries) -> list[Message]:
    """From the same tests, 1996's 5.2 can give teeth a quarter more than 7.2 does."""
    if series.standard in edition.takes_values_by:
        return []
    text = f"Not checked: the values of {series.name} are by TPIC 1996, and {edition.name} derives its own."
    return [Message("error", VALUES_CLAUSE, f"{text} Use a series listed to it, or check the joints to 1996.")]


def notes_on_edition(truss: Truss, joints: Sequence[PlatedJoint]) -> Iterator[Message]:
    spec, edition = truss.spec, truss.spec.edition
    if edition is TPIC_2019:
        return
    made = [check for joint in joints for check in joint.checks]
    # Teeth are counted by Appendix G, which the sentence names anyway.
    lacking = (c.rule for c in made if edition.cited(c.rule) == c.rule and c.rule is not rules.TEETH)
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
    chosen = [joint.joint.id for joint in joints if len(pinned_parts(joint.demands)) < len(PIN_PARTS)]
    if chosen and spec.pins and spec.pins.plates:
        text = f"The plates at {', '.join(chosen)} were not entered in full, so they are chosen and not as built."
        yield Message("warning", f"5.1{MARK}", text)
    if spec.moisture is None and truss.plate_factors.K_SF == 1:
        text = f"The lumber is taken to be at {edition.dry_limit:g}% moisture or less when plated."
        yield Message("warning", edition.dry_clause, f"{text} A dry grade stamp shows only {TPIC_2019.dry_limit:g}%.")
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
