"""Clause 7 as the engine takes it."""

from ..edition import Edition
from . import NAME, girders, joints

TPIC_2019 = Edition(
    key="tpic2019",
    name=NAME,
    dry_limit=joints.DRY_LUMBER,
    dry_clause="7.3.2.2",
    factors=lambda conditions, _: joints.factors(conditions),
    minimum_bite=joints.minimum_bite,
    lone_web_bite=joints.LONE_WEB_BITE,
    gross_heels=True,  # 7.1.6(4)
    butts_bear=True,  # 7.5.5(1)
    blocking_never_hurts=True,  # 7.5.8.2(2)
    centred_moment=None,
    takes_values_by=("tpic2019",),
    nail_share=girders.NAIL_SHARE,
    nails_need_seasoning=False,
)
