"""Any number of changes to one job's trusses, made together or not at all."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Model
from django.utils.translation import gettext as _

from design.core import InputError
from design.core.preview import preview_truss
from design.core.spec import parse_spec
from design.mirror import following
from design.reactions import Json
from design.services import request_design, stand_in

from ..models import Ability, AuditEntry, Catalogue, Job, Truss, User
from ..models.hangings import Hanging
from ..models.history import Cause
from .audit import Action, Changes, assign, record
from .conflicts import require_version
from .flow import settle
from .hanging_rules import checked_hangings
from .life import OPEN, locked_at
from .snapshots import note_change

# These alone keep the design that may already have been printed.
_NOT_DESIGNED = {"quantity", "is_girder"}


@contextmanager
def editing(actor: User, job: Job, *, audited: bool = True) -> Iterator["Edit"]:
    """One transaction, at whose end loads flow. A caller that writes one audit entry for it all turns `audited` off."""
    actor.require(Ability.DESIGN)
    with transaction.atomic():
        edit = Edit(actor, locked_at(job, *OPEN), audited)
        yield edit
        edit.finish()


@contextmanager
def naming(truss: Truss) -> Iterator[None]:
    """Among many trusses, the engine's refusal must say which one it is about."""
    try:
        yield
    except InputError as error:
        text = _("%(mark)s needs editing first. %(cause)s")
        raise ValidationError(text % {"mark": truss.mark, "cause": error}) from None


def under_new_loads(truss: Truss, before: Mapping[str, Any], after: Mapping[str, Any]) -> Mapping[str, Any]:
    """Its definition, which changes only if it is a mirror image and the job's loads have a left and a right."""
    if not (geometry := truss.design.geometry):
        return truss.definition
    return following(truss.definition, geometry["outline"]["span"], before, after, truss.mirrored_about is not None)


class Edit:
    """Each step raises ValidationError, or InputError for a definition that the engine refuses, before it writes."""

    def __init__(self, actor: User, job: Job, audited: bool) -> None:
        self.actor, self.job, self.audited = actor, job, audited
        self.catalogue = Catalogue.current()
        self._trusses: dict[int, Truss] = {}
        self._sketches: dict[int, Json] = {}
        self._causes: dict[int, Cause] = {}
        self._changes: dict[int, tuple[Changes, int]] = {}
        self._wrote = False

    def current(self, truss: Truss) -> Truss:
        """The truss as it is under the lock. This same object follows every later step."""
        if truss.pk not in self._trusses:
            if not (found := self.job.trusses.with_designs().filter(pk=truss.pk).first()):
                raise ValidationError(_("%s is not one of this job's trusses.") % truss.mark)
            self._trusses[truss.pk] = found
        return self._trusses[truss.pk]

    def sketch_of(self, truss: Truss) -> Json:
        truss = self.current(truss)
        return self._sketches.get(truss.pk) or truss.design.geometry or preview_truss(self._own_file(truss))

    def add(
        self,
        *,
        mark: str,
        definition: Mapping[str, Any],
        quantity: int = 1,
        is_girder: bool = False,
        mirrored_about: float | None = None,
        sketch: Json | None = None,
    ) -> Truss:
        """A caller that has previewed the truss already passes that as `sketch`, which saves most of the time."""
        truss = Truss(job=self.job, mark=mark, quantity=quantity, definition=definition, is_girder=is_girder)
        truss.mirrored_about = mirrored_about
        self._check(truss)
        self._design(truss, sketch or preview_truss(self._own_file(truss)))
        self._save(truss, Cause.ADDED)
        self._record(Action.TRUSS_ADDED, truss)
        return truss

    def change(
        self,
        truss: Truss,
        *,
        version: int | None = None,
        cause: Cause | None = None,
        sketch: Json | None = None,
        **details: Any,
    ) -> Truss:
        """With no details, designs it again if its design did not finish, or is from an older version or catalogue."""
        truss = self.current(truss)
        require_version(truss, version, details)
        trial = copy(truss)
        changes = assign(trial, details)
        self._check(trial)
        earlier, design_before = self._changes.get(truss.pk, ({}, truss.design_id))
        if not changes or set(changes) - _NOT_DESIGNED:
            self._sketches[truss.pk] = sketch or preview_truss(self._own_file(trial))
            self._design(trial, self._sketches[truss.pk])
        if changes or trial.design_id != truss.design_id or trial.awaits_loads:
            assign(truss, {**details, "design": trial.design, "awaits_loads": trial.awaits_loads})
            truss.version += bool(changes) and not earlier and self._causes.get(truss.pk) != Cause.ADDED
            self._changes[truss.pk] = (earlier | changes, design_before)
            self._save(truss, cause or (Cause.EDITED if changes else Cause.REDESIGNED))
        return truss

    def follow_job_loads(self, truss: Truss, before: Mapping[str, Any]) -> None:
        truss = self._trusses.setdefault(truss.pk, truss)
        if (definition := under_new_loads(truss, before, self.job.loads)) != truss.definition:
            self.change(truss, cause=Cause.JOB_LOADS, definition=definition)
            return
        self._design(truss, truss.design.geometry)
        self._save(truss, Cause.JOB_LOADS)

    def remove(self, truss: Truss, *, version: int | None = None) -> None:
        truss = self.current(truss)
        require_version(truss, version)
        if truss.revisions.exists():
            raise ValidationError(_("%s has been released, so it stays with its drawings and records.") % truss.mark)
        for hanging in truss.hangings.select_related("girder"):
            self.current(hanging.girder)
        self._record(Action.TRUSS_REMOVED, truss, {"definition": [truss.definition, None]})
        for held in (self._trusses, self._causes, self._changes):
            held.pop(truss.pk, None)
        Truss.objects.filter(pk=truss.pk).delete()

    def hang(
        self, truss: Truss, girder: Truss, at: float | Sequence[float], bearing: str = "right", chord: str = ""
    ) -> list[Hanging]:
        """Hangs that end of the truss at each of these places, in mm along the girder."""
        truss, girder = self.current(truss), self.current(girder)
        places = [at] if isinstance(at, int | float) else at
        wanted = [Hanging(truss=truss, girder=girder, at=each, bearing=bearing, chord=chord) for each in places]
        hangings = Hanging.objects.bulk_create(checked_hangings(wanted, self.sketch_of(truss), self.sketch_of(girder)))
        if not girder.is_girder:
            girder.is_girder = True
            self._save(girder, Cause.CARRIED)
        self._record(Action.TRUSS_HUNG, hangings[0], {"at": [None, [each.at for each in hangings]]})
        return hangings

    def unhang(self, hangings: Iterable[Hanging]) -> None:
        rows = Hanging.objects.filter(pk__in=[each.pk for each in hangings], girder__job=self.job)
        pairs: dict[tuple[int, int], list[Hanging]] = {}
        for hanging in rows.select_related("truss", "girder"):
            pairs.setdefault((hanging.truss_id, hanging.girder_id), []).append(hanging)
        for taken in pairs.values():
            self.current(taken[0].truss), self.current(taken[0].girder)
            self._record(Action.TRUSS_UNHUNG, taken[0], {"at": [[each.at for each in taken], None]})
        rows.delete()

    def finish(self) -> None:
        """Called by `editing`."""
        reached = {girder.pk: girder for girder in settle(self.job, self._trusses, self._sketches)}
        for pk, truss in (self._trusses | reached).items():
            if pk in self._causes or pk in reached:
                note_change(truss, self._causes.get(pk, Cause.CARRIED), self.actor)
        for pk, (changes, design_before) in self._changes.items():
            truss = self._trusses[pk]
            if truss.design_id != design_before:
                changes["design"] = [design_before, truss.design_id]
            if changes:
                self._record(Action.TRUSS_CHANGED, truss, changes)
        if self._wrote:
            self.job.save(update_fields=["updated_at"])

    def _own_file(self, truss: Truss) -> Json:
        return self.job.truss_file(truss.definition, truss.mark, self.catalogue)

    def _check(self, truss: Truss) -> None:
        truss.clean_fields(exclude=["job", "design", "definition", "carried_loads", "mirrored_about"])
        if self.job.trusses.filter(mark__iexact=truss.mark).exclude(pk=truss.pk).exists():
            raise ValidationError({"mark": _("This job already has a truss with this mark.")})
        if "name" in truss.definition:
            # The mark stands in for the name, which is kept all the same and so must be sound.
            parse_spec({**self._own_file(truss), "name": truss.definition["name"]})

    def _design(self, truss: Truss, sketch: Json | None) -> None:
        """A girder's is left to `finish`, when all that it carries is known."""
        if truss.is_girder or truss.carried_loads or truss.awaits_loads:
            truss.design = stand_in(parse_spec(self._own_file(truss)).to_dict(), sketch=sketch)
            truss.awaits_loads = True
        else:
            truss.design = request_design(self._own_file(truss), sketch=sketch)

    def _save(self, truss: Truss, cause: Cause) -> None:
        truss.save()
        self._trusses[truss.pk] = truss
        if self._causes.get(truss.pk) in (None, Cause.CARRIED, Cause.REDESIGNED):
            self._causes[truss.pk] = cause
        self._wrote = True

    def _record(self, action: AuditEntry.Action, subject: Model, changes: Changes | None = None) -> None:
        self._wrote = True
        if self.audited:
            record(self.actor, action, subject, job=self.job, changes=changes)
