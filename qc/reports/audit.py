"""What goes into an audit package: the records of all that was built between two dates, or read on site."""

from dataclasses import dataclass
from datetime import date

from django.core.exceptions import ValidationError
from django.db.models import Q
from django.utils.translation import gettext as _

from shop.models import Ability, User

from ..models import Inspection, NonConformance, Photo
from ..services.holds import nonconformance_of
from .board import Board, boards
from .history import with_histories
from .samples import Outcomes, built_between, on_site_between
from .weeks import Week

# A package is made while its reader waits.
LONGEST_RANGE = 366
MOST_IN_PDF = 120
MOST_PHOTOS_IN_PDF = 600
MOST_IN_CSV = 5000


@dataclass(frozen=True)
class Package:
    first: date
    last: date
    made_by: User
    boards: list[Board]  # of whole weeks, since the quota is by the week
    inspections: list[Inspection]
    nonconformances: list[NonConformance]

    @property
    def outcomes(self) -> Outcomes:
        return Outcomes.of(self.inspections)

    @property
    def on_site(self) -> int:
        return sum(each.on_site for each in self.inspections)

    @property
    def corrected(self) -> int:
        return sum(each.corrected_by is not None for each in self.inspections)

    @property
    def unclosed(self) -> int:
        return sum(each.state != NonConformance.State.CLOSED for each in self.nonconformances)

    @property
    def file_name(self) -> str:
        return f"audit {self.first} to {self.last}"


def gather(actor: User, first: date, last: date, *, printed: bool) -> Package:
    """Raises ValidationError, before any long work, for a range that is too large or holds nothing."""
    actor.require(Ability.MANAGE_PLANT)
    if objection := _objection(first, last, printed):
        raise ValidationError({"last": objection})
    weeks = boards(Week.of(first), Week.of(last))
    on_site = list(on_site_between(first, last))
    if not (on_site or any(board.cells for board in weeks)):
        raise ValidationError({"first": _("Nothing was built in these weeks. Choose other dates.")})
    inspections = [each for board in weeks for each in board.inspections if first <= each.plant_run.date <= last]
    followed = {case.pk for each in on_site if (case := nonconformance_of(each))}
    cases = with_histories().filter(Q(run__date__range=(first, last)) | Q(pk__in=followed))
    return Package(first, last, actor, weeks, inspections + on_site, list(cases))


def _objection(first: date, last: date, printed: bool) -> str:
    if last < first:
        return _("The last day is before the first.")
    if (days := (last - first).days + 1) > LONGEST_RANGE:
        return _("These are %(found)s days; a package covers up to %(most)s.") % {"found": days, "most": LONGEST_RANGE}
    inspections = built_between(first, last) | on_site_between(first, last)
    found, most = inspections.count(), MOST_IN_PDF if printed else MOST_IN_CSV
    if found > most:
        text = _("These dates hold %(found)s inspections; a %(format)s takes up to %(most)s. Choose fewer days.")
        return text % {"found": found, "most": most, "format": "PDF" if printed else "CSV"}
    if printed and (found := Photo.objects.filter(inspection__in=inspections).count()) > MOST_PHOTOS_IN_PDF:
        text = _("These dates hold %(found)s photos; a PDF takes up to %(most)s. Choose fewer days.")
        return text % {"found": found, "most": MOST_PHOTOS_IN_PDF}
    return ""
