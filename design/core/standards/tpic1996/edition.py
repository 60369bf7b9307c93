"""Section 5 as the engine takes it, as printed and with the errata."""

from dataclasses import replace
from functools import partial

from ..edition import Edition
from ..tpic2019.girders import NAIL_SHARE
from . import MARK, joints

# By a rule's name and 2019 clause: its clause here, and its formula if that reads otherwise.
_CITATIONS = {
    ("grip", "7.3.3.2"): ("5.3.6(a)", "force ≤ JSI_max (2 A N_r), N_r = 0.9 n_u K_D K_SF K_T J_H"),
    ("slip", "7.4.2"): ("5.4", None),
    ("steel in tension", "7.5.1"): ("5.5.1", "force ≤ 2 Σ T_r L, T_r = 0.6 t_p"),
    ("steel in shear", "7.5.3"): ("5.5.3", "force ≤ 2 Σ V_r L, V_r = 0.6 v_p"),
    ("steel in shear and tension", "7.5.4"): ("5.5.4", None),
    ("splice in tension", "7.5.8.2"): ("5.5.8.2", None),
    ("splice plate width", "7.5.8.1"): ("5.5.8.1", None),
    ("minimum bite", "7.1.7"): ("5.1.(7)", "Table 5.1.(7) ≤ bite"),
    ("net section", "7.5.5"): ("5.5.5", None),
    ("tension across the grain", "7.5.6"): ("5.5.6", None),
    ("plate fit", "7.1.4"): ("5.1.(4)", None),
    ("lumber thickness", "7.1.3"): ("5.1.(3)", None),
}
_ERRATA = {
    ("grip under moment", "7.5.8.4.2"): ("5.5.8.4.2", None),
    ("slip under moment", "7.4.2"): ("5.4", "5.5.8.4.2 with service loads and n_s K_SF"),
    ("splice moment", "5.5.8.4.1"): ("5.5.8.4.1", None),
}


def _marked(citations: dict[tuple[str, str], tuple[str, str | None]]) -> dict[tuple[str, str], tuple[str, str | None]]:
    return {rule: (clause + MARK, formula) for rule, (clause, formula) in citations.items()}


TPIC_1996_NO_ERRATA = Edition(
    key="tpic1996_no_errata",
    name="TPIC 1996 without errata",
    dry_limit=joints.SEASONED,
    dry_clause=f"5.3.2.(2){MARK}",
    factors=joints.factors,
    minimum_bite=partial(joints.minimum_bite, errata=False),
    lone_web_bite=None,
    gross_heels=False,  # 5.1.(6)
    butts_bear=False,  # 5.5.5
    blocking_never_hurts=False,  # 5.5.8.2(2)
    centred_moment=None,  # 5.5.8.4 asks for the check and gives no formula
    takes_values_by=("tpic1996", "tpic2019"),
    nail_share=NAIL_SHARE,
    nails_need_seasoning=False,
    citations=_marked(_CITATIONS),
)
TPIC_1996 = replace(
    TPIC_1996_NO_ERRATA,
    key="tpic1996",
    name="TPIC 1996 with 2004 errata",
    minimum_bite=partial(joints.minimum_bite, errata=True),
    centred_moment=joints.centred_moment,
    nail_share=NAIL_SHARE | {"power": joints.POWER_NAILS},
    nails_need_seasoning=True,
    citations=_marked(_CITATIONS | _ERRATA),
)
