"""The comparison in words and rounded figures, for the page and for paper."""

from typing import Any

from django.utils.translation import gettext as _

from ..core.standards.tpic2019 import LOAD_CODES
from ..drawings import callouts, figures, page, parts, statements, svg
from ..drawings.calculations.printing import fitted
from ..drawings.canvas import Canvas
from ..drawings.edition_statements import wood_when_plated
from ..drawings.figures import Units
from ..drawings.joint_picture import joint_picture
from ..drawings.labels import Label
from ..drawings.load_statements import area_loads
from ..drawings.names import listed
from ..drawings.page import TitleBlock
from ..drawings.supports import draw_bearing
from .comparison import SIDES, Data, Json, compare_editions


def comparison_report(result: Data, units: Units, older_key: str | None = None) -> Json:
    compared = compare_editions(result, older_key)
    overall = {"pass": _("Every joint passes"), "fail": _("Joints fail"), "incomplete": _("Not fully checked")}
    joints: list[Json] = [
        _joint(each, units) | {"picture": joint_picture(result, entry)}
        for each, entry in zip(compared["joints"], result["joints"], strict=True)
    ]
    return compared | {
        "sides": [compared[side] | {"words": overall[compared[side]["verdict"]]} for side in SIDES],
        "joints": joints,
        "not_entered": [each["id"] for each in joints if each["older"]["verdict"] == "not_entered"],
        "other_errors": [statements.cited(each) for each in compared["other_errors"]],
        "unchecked": list(dict.fromkeys(text for each in joints for side in SIDES for text in each[side]["unchecked"])),
        "lumber": _lumber(result),
        "conditions": _conditions(result, units),
        "loading": statements.load_sentences(result, units),
        "load_code": LOAD_CODES[result["basis"]["loads"]["code"]],
        "overview": key_picture(result),
        "sample_warning": not result["basis"]["plate"]["confirmed"],
    }


def key_picture(result: Data) -> str:
    """Names the joints and pieces, and shows no verdict."""
    canvas = Canvas.fitting(result, 520, 170)
    drawn = [draw_bearing(canvas, result, bearing) for bearing in result["bearings"]]
    drawn += [parts.draw_lumber(canvas, result), parts.draw_plates(canvas, result)]
    names = [callouts.label_joint(canvas, result, each, Label.of(each["id"], bold=True)) for each in result["joints"]]
    names += [callouts.label_piece(canvas, result, p, Label.of(p["id"], callouts.SMALL)) for p in result["pieces"]]
    return svg.document([*drawn, svg.group(names, fill=canvas.inks.text)], canvas.box(), role="img", aria_hidden="true")


def _lumber(result: Data) -> str:
    pieces: dict[str, list[str]] = {}
    for piece in result["pieces"]:
        pieces.setdefault(piece["lumber"], []).append(piece["id"])
    return "; ".join(f"{name}: {listed(ids)}" for name, ids in pieces.items())


def _conditions(result: Data, units: Units) -> str:
    loads = ", ".join(f"{place} {kind} {figure}" for place, kind, figure in area_loads(result, units))
    given = result["input"]
    return _("Specified loads, %(unit)s: %(loads)s. Moisture when plated: %(wood)s. Service: %(service)s.") % {
        "unit": units.pressure_unit,
        "loads": loads,
        "wood": wood_when_plated(result),
        "service": given["service"],
    }


def _joint(joint: Json, units: Units) -> Json:
    plate = joint["plate"]
    verdicts = {
        "pass": _("Passes"),
        "fail": _("Fails"),
        "unchecked": _("Not checked"),
        "not_entered": _("Partly entered") if joint["entered"] else _("Not entered"),
    }
    (x, y), angle = plate["centre"], figures.trimmed(plate["angle"], 1)
    ways = ((x, _("left"), _("right")), (y, _("down"), _("up")))
    moves = [f"{units.small(abs(far))} {units.small_unit} {on if far > 0 else back}" for far, back, on in ways if far]
    return joint | {
        "place": _("%s, slots at %s°") % (", ".join(moves) or _("on the datum"), angle),
        "is_entered": joint["older"]["verdict"] != "not_entered",
        "sides": [
            joint[side]
            | {"words": verdicts[joint[side]["verdict"]]}
            | {key: figures.ratio(joint[side][key]) for key in ("ratio", "grip_jsi", "metal_jsi")}
            for side in SIDES
        ],
        "checks": [
            row | {"sides": [row[side] | {"ratio": figures.ratio(row[side]["ratio"])} for side in SIDES]}
            for row in joint["checks"]
        ],
    }


def comparison_pdf(result: Data, title: TitleBlock, *, imperial: bool, older_key: str | None = None) -> bytes:
    from ..drawings.pdf import print_html

    units = Units(imperial)
    report = comparison_report(result, units, older_key)
    for joint in report["joints"]:
        joint["image"] = fitted(joint["picture"], 120, 84)
    values: dict[str, Any] = {
        "report": report,
        "overview": fitted(report["overview"], title.stationery.paper.measure, 190),
    }
    return print_html(page.rendered("editions.html", page.heading(result, title, units) | values)).pdf
