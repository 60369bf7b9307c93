"""Draws the sheet that an order describes."""

from typing import Any

from django.utils.translation import gettext as _

from design.downloads import UnavailableError, printer, result_of, title_block
from design.drawings.page import TitleBlock
from design.drawings.plan_sheet import plan_pdf
from design.drawings.sheet import design_pdf
from design.drawings.shop_sheet import shop_pdf
from design.drawings.stationery import Stationery
from design.models import Design

from ..models import Job
from .layout_plans import sheets_of
from .printing_contents import letterhead_digest, plan_digest
from .printing_paper import plant_stationery
from .printing_tags import tags_pdf


def draw(order: dict[str, Any]) -> bytes:
    stationery, imperial = stationery_for(order), order["imperial"]
    if order["kind"] == "tags":
        return tags_pdf(order["marks"], stationery, imperial=imperial)
    if order["kind"] == "plan":
        plans = sheets_of(Job.objects.get(pk=order["job"]))
        if plan_digest(plans) != order["plans"]:
            raise UnavailableError(_("The job changed while it was being printed."))
        with printer():
            return plan_pdf(plans, TitleBlock(**order["title"], stationery=stationery), imperial=imperial)
    design = Design.objects.get(pk=order["design"])
    result, title = result_of(design), title_block(design, order["title"] | {"stationery": stationery})
    with printer():
        if order["kind"] == "shop":
            return shop_pdf(result, title, imperial=imperial, inspection_url=order["inspection_url"])
        return design_pdf(result, title, imperial=imperial)


def stationery_for(order: dict[str, Any]) -> Stationery:
    stationery = plant_stationery(order["paper"])
    if letterhead_digest(stationery) != order["letterhead"]:
        raise UnavailableError(_("The plant's name, address or logo changed while the job was being printed."))
    return stationery
