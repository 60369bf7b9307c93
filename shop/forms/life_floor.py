import hashlib
import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from ..models import Revision, Shift, Table
from ..models.life import Shipment, Step
from ..services.life_tallies import Tally
from .base import Form, field_of


@dataclass(frozen=True)
class Row:
    tally: Tally
    revision: Revision
    done: int
    most: int
    held: int
    replaced: bool
    count: forms.BoundField | None  # none where there is nothing to mark


class FloorForm(Form):
    """A count for each released truss at one step. A row's own button sends `only`, and the other rows are left out."""

    opened = forms.CharField(widget=forms.HiddenInput, max_length=64, initial=secrets.token_hex)

    def __init__(self, data: Any, step: Step, tallies: Sequence[Tally], initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.step, self.only = step, data.get("only") if data else None
        if step == Step.BUILT:
            for name, model, label in (("table", Table, _("Table")), ("shift", Shift, _("Shift"))):
                in_use = model.objects.filter(is_active=True)
                self.fields[name] = forms.ModelChoiceField(in_use, label=label, empty_label=None)
        elif step == Step.SHIPPED:
            self.fields["note"] = field_of(Shipment, "note")
        self.rows = [self._row(tally, revision) for tally in tallies for revision in self._revisions(tally)]
        # The services judge any count that is sent, so that a resend or a stale page gets its true answer.
        self._counted = {
            self._add_count(revision): revision
            for tally in tallies
            for revision in tally.truss.revisions.all()
            if data and f"count-{revision.pk}" in data and self.only in (None, str(revision.pk))
        }

    def _revisions(self, tally: Tally) -> list[Revision]:
        """The latest and, for shipping, one of each earlier design that is still in the yard."""
        by_design = {each.design_id: each for each in sorted(tally.truss.revisions.all(), key=lambda each: each.number)}
        return [
            each
            for each in by_design.values()
            if each == tally.revision or (self.step == Step.SHIPPED and tally.stock(each))
        ]

    def _row(self, tally: Tally, revision: Revision) -> Row:
        most, replaced, held = tally.left(self.step), tally.is_replaced(revision), 0
        if self.step == Step.SHIPPED:
            most = min(most, tally.free(revision))
            held = sum(batch.in_yard for batch in tally.stock(revision) if batch.held)
        count = None
        if most:
            name = self._add_count(revision)
            self.initial[name] = 0 if replaced else most
            self.fields[name].widget.attrs["max"] = most
            count = self[name]
        return Row(tally, revision, tally.done(self.step), most, held, replaced, count)

    def _add_count(self, revision: Revision) -> str:
        name, label = f"count-{revision.pk}", _("Count of %s") % revision.mark
        if name not in self.fields:
            widget = forms.NumberInput({"inputmode": "numeric", "aria-label": label})
            self.fields[name] = forms.IntegerField(
                label=label, required=False, min_value=0, max_value=9999, widget=widget
            )
        return name

    @property
    def details(self) -> dict[str, Any]:
        typed = self.cleaned_data
        counts = {revision: typed[name] for name, revision in self._counted.items() if typed[name]}
        others: dict[str, Any] = {name: typed[name] for name in ("table", "shift", "note") if name in typed}
        # Two taps on one button are one mark, but quick taps on two buttons are two.
        sent = (typed["opened"], self.step.value, [(each.pk, count) for each, count in counts.items()], others)
        return {"counts": counts, "key": hashlib.sha256(repr(sent).encode()).hexdigest(), **others}
