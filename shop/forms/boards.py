from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from ..models import Job, Table
from ..models.life import Stage
from ..services.boards import BY_DUE, ON_THE_FLOOR, OPEN, Flag, flagged, listed_jobs
from ..services.search import jobs_matching
from ..services.trace import lumber_names, series_names
from .base import DayField, Form

NO_TABLE = "none"


class SearchForm(Form):
    q = forms.CharField(help_text=_("Words to find, in any order."))


class JobFilterForm(Form):
    """For the job list and its API."""

    q = forms.CharField(required=False)
    stage = forms.ChoiceField(choices=Stage.choices, required=False)
    flag = forms.ChoiceField(choices=Flag.choices, required=False)
    table = forms.ChoiceField(required=False, help_text=_("Open jobs planned for a table's id, or `none`."))

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.tables = {NO_TABLE: _("No table")} | {str(table.pk): table.name for table in Table.objects.all()}
        self.fields["table"].choices = self.tables  # type: ignore[attr-defined]

    def jobs(self) -> QuerySet[Job]:
        """Work in hand comes by its due date, and the rest by its last change."""
        self.is_valid()
        query, stage, flag, table = (self.cleaned_data.get(name, "") for name in self.fields)
        jobs = listed_jobs().filter(jobs_matching(query))
        if stage:
            jobs = jobs.filter(stage=stage)
        if flag:
            jobs = jobs.filter(flagged(flag))
        if table == NO_TABLE:
            jobs = jobs.filter(table=None, stage__in=ON_THE_FLOOR)
        elif table:
            jobs = jobs.filter(table=table, stage__in=OPEN)
        return jobs.order_by(*BY_DUE) if flag or table or stage in OPEN else jobs.order_by("-updated_at", "-pk")


class TraceForm(Form):
    """The lists offer what is known; `Trace` judges what was sent."""

    lumber = forms.CharField(label=_("Lumber"), required=False, max_length=200, widget=forms.Select)
    series = forms.CharField(label=_("Plate series"), required=False, max_length=200, widget=forms.Select)
    table = forms.ModelChoiceField(Table.objects.all(), label=_("Table"), required=False, empty_label=_("Any"))
    first = DayField(label=_("Built from"), required=False)
    last = DayField(label=_("To"), required=False)

    def offer_names(self) -> None:
        for name, known in (("lumber", lumber_names()), ("series", series_names())):
            names = dict.fromkeys(filter(None, [*known, self.data.get(name)]))
            self.fields[name].widget.choices = [("", _("Any")), *((each, each) for each in names)]
