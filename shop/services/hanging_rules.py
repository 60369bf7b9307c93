"""Where a truss may hang."""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from design.core.units import format_length
from design.reactions import Json, bearings_at

from ..models import Truss
from ..models.hangings import Hanging

MOST_HANGINGS = 100  # on one girder: as many point loads as a truss file takes


def checked_hangings(hangings: list[Hanging], truss_sketch: Json, girder_sketch: Json) -> list[Hanging]:
    """For new hangings that differ only in their place. Two may share one, as trusses on both faces of a girder do."""
    if not hangings:
        raise ValidationError({"at": _("Give at least one place.")})
    first, span = hangings[0], round(girder_sketch["outline"]["span"], 1)
    truss, girder = first.truss, first.girder
    first.clean_fields(exclude=["truss", "girder"])
    _refuse_a_loop(truss, girder)
    if len(hangings) + girder.carried.count() > MOST_HANGINGS:
        raise ValidationError({"at": _("A girder carries trusses at %d places at most.") % MOST_HANGINGS})
    for hanging in hangings:
        hanging.at = round(float(hanging.at), 1)
        if not 0 <= hanging.at <= span:
            text = _("%(at)g mm is not on %(girder)s, which runs from 0 to %(span)g mm (%(feet)s).")
            names = {"at": hanging.at, "girder": girder, "span": span, "feet": format_length(span, True)}
            raise ValidationError({"at": text % names})
    if any(bearing["continuous"] for bearing in bearings_at(truss_sketch["bearings"], first.bearing)):
        text = _("%s has a continuous bearing at that end. Give it a bearing at each end before hanging it.")
        raise ValidationError({"bearing": text % truss})
    return hangings


def _refuse_a_loop(truss: Truss, girder: Truss) -> None:
    if truss.pk == girder.pk:
        raise ValidationError({"girder": _("%s cannot hang on itself.") % truss})
    carried = defaultdict(set, {girder.mark: {truss.mark}})
    for carrier, mark in Hanging.objects.filter(girder__job=girder.job_id).values_list("girder__mark", "truss__mark"):
        carried[carrier].add(mark)
    try:
        TopologicalSorter(carried).prepare()
    except CycleError as error:
        steps = [_("%(truss)s on %(girder)s") % {"truss": a, "girder": b} for a, b in pairwise(error.args[1])]
        text = _("That would make a loop, in which no load reaches a wall: %s.")
        raise ValidationError({"girder": text % ", ".join(steps)}) from None
