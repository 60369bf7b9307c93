"""Where TPIC 1996 and 2019 part ways at a joint, and which checks each difference can move."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from ..core.checks import Rule
from ..core.joints import rules
from ..core.joints.demands import Demands
from ..core.joints.duty import butts
from ..core.joints.records import GRIP_RULES, STEEL_RULES

MOMENT_RULES = (rules.MOMENT_STEEL, rules.MOMENT_INDEX, rules.CENTRED_MOMENT)
_TEETH = (*GRIP_RULES, rules.MOMENT_ON_FLAT)


class Difference(NamedTuple):
    older: str  # the clause
    newer: str
    text: str
    moves: tuple[Rule, ...]


def differences(older: Demands, newer: Demands) -> Iterator[Difference]:
    """Those that bear on this joint, though another check may govern it."""
    joint, edition = older.shape.joint, older.setting.edition
    then, now = older.setting.factors, newer.setting.factors
    if then.K_SF != now.K_SF:
        text = _("Lumber over 15%% moisture is unseasoned in 1996, and dry up to 19%% in 2019: K_SF is %.2f, not %.2f.")
        yield Difference("5.3.2.(2)", "7.3.2.2", text % (then.K_SF, now.K_SF), _TEETH)
    if then.K_T != now.K_T:
        text = _("The fire-retardant factor K_T is %.2f from the table in 1996, and the treater's %.2f in 2019.")
        yield Difference("5.3.2.(3)", "7.3.2.3", text % (then.K_T, now.K_T), _TEETH)
    if then.K_F != now.K_F:
        text = _("2019 takes a flat roof's plates at K_F = %.2f. Section 5 of 1996 has no such factor.")
        yield Difference("5.3.6", "7.3.2.4", text % now.K_F, (*_TEETH, *STEEL_RULES))
    if joint.kind == "heel" and not older.setting.gross:
        text = _("2019 lets a heel count its gross area. 1996 leaves out the ends and edges, as at any joint.")
        yield Difference("5.1.(6)", "7.1.6(4)", text, _TEETH)
    if joint.kind in ("web", "stud") and len(joint.webs) == 1:
        text = _("2019 allows a bite of 25 mm along the chord at a lone web. 1996 has no exception to its table.")
        yield Difference("5.1.(7)", "7.1.7.1", text, (rules.BITE,))
    if butts(joint, 0):
        text = _("2019 spares butted chords the net section check in compression. 1996 asks for it at all joints.")
        yield Difference("5.5.5", "7.5.5(1)", text, (rules.NET_SECTION,))
    if older.splice and older.splice.blocked:
        text = _("2019 never takes a blocked splice plate as narrower than an unblocked one. 1996 always applies K.")
        yield Difference("5.5.8.2(2)", "7.5.8.2(2)", text, (rules.SPLICE_TENSION, *MOMENT_RULES))
    if older.splice and older.splice.moment and edition.centred_moment:
        text = _("The errata's formula for the steel's moment has no K_H or C_m, and ignores compression.")
        yield Difference("5.5.8.4.1", "7.5.8.4.1", text, MOMENT_RULES)
