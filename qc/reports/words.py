"""The rules' keys as a reader sees them."""

from django.utils.translation import gettext_lazy as _

FACES = {"front": _("Front"), "back": _("Back")}
DIMENSIONS = {
    "length": _("Length"),
    "height": _("Height"),
    "left_heel": _("Left heel"),
    "right_heel": _("Right heel"),
    "left_overhang": _("Left overhang"),
    "right_overhang": _("Right overhang"),
}
DEFECTS = {
    "lumber": _("Wrong lumber"),
    "split": _("Split lumber"),
    "moisture": _("Wet lumber"),
    "dimension": _("Overall dimensions"),
    "wrong_plate": _("Wrong plate"),
    "bite": _("Too little bite"),
    "missing_plate": _("Missing plate"),
    "missing_block": _("Missing wedge or block"),
    "gap": _("Member gap"),
    "offset": _("Plate out of place"),
    "rotation": _("Plate turned"),
    "steel": _("Too little steel"),
    "teeth": _("Too few good teeth"),
}
TOOTH_LOSSES = {
    "defect": _("Teeth in unsound wood"),
    "finger_joint": _("Teeth in a bad finger joint"),
    "flattened": _("Flattened teeth"),
    "old_holes": _("Teeth in old holes"),
    "embedment": _("Teeth not pressed home"),
}
