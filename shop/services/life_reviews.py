"""Sending trusses to the engineer, and recording the answer."""

import hashlib
import io
from collections.abc import Sequence
from typing import IO

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from pypdf import PdfReader
from pypdf.errors import DependencyError

from ..models import Ability, Job, Truss, User
from ..models.life import Stage
from ..models.reviews import Outcome, Review, ReviewedTruss, SealedFile
from .audit import Action, as_changes, record
from .life import ORDERED, locked_at, move
from .life_approvals import Approvals, approvals_of, revision_number_of
from .releases import obstacles_to_release, trusses_of

LARGEST_SEALED_MB = 20
_ACTIONS = {
    Outcome.APPROVED: Action.REVIEW_APPROVED,
    Outcome.RETURNED: Action.REVIEW_RETURNED,
    Outcome.WITHDRAWN: Action.REVIEW_WITHDRAWN,
}


def obstacles_to_review(approvals: Approvals, trusses: Sequence[Truss]) -> list[str]:
    if approvals.waiting:
        return approvals.obstacles
    nothing_new = [] if approvals.unapproved else [_("Every truss is approved or released, and none has changed.")]
    return obstacles_to_release(trusses) or nothing_new


@transaction.atomic
def send_for_review(actor: User, job: Job) -> Review:
    """Records exactly what goes to the engineer: each truss that is neither approved nor released as it now is."""
    actor.require(Ability.DESIGN)
    job = locked_at(job, *ORDERED)
    trusses = trusses_of(job)
    approvals = approvals_of(job, trusses)
    if obstacles := obstacles_to_review(approvals, trusses):
        raise ValidationError(obstacles)
    review = Review.objects.create(job=job, number=job.reviews.count() + 1, sent_by=actor)
    sent = ReviewedTruss.objects.bulk_create(
        ReviewedTruss(
            review=review,
            truss=truss,
            design_id=truss.design_id,
            title_block=truss.title_block,
            revision_number=revision_number_of(truss),
        )
        for truss in approvals.unapproved
    )
    record(actor, Action.REVIEW_ASKED, review, job=job, changes={"trusses": [None, ", ".join(map(str, sent))]})
    if job.stage == Stage.DESIGN:
        move(actor, job, Stage.REVIEW)
    return review


def approve_review(
    actor: User, review: Review, *, engineer: str, licence: str, file: IO[bytes], remarks: str = ""
) -> Review:
    """The approval is of what was sent. A truss that has changed since goes to the engineer again."""
    actor.require(Ability.RELEASE)
    # Reading another's file may be slow, so it is done before the database is locked.
    content = _checked_pdf(file)
    answer = {"engineer": engineer, "licence": licence, "remarks": remarks}
    name = "".join(filter(str.isprintable, str(getattr(file, "name", ""))))[-200:]
    digest = hashlib.sha256(content).hexdigest()
    with transaction.atomic():
        review = _answer(actor, review, Outcome.APPROVED, answer, needed=("engineer", "licence"))
        SealedFile.objects.create(review=review, name=name, size=len(content), sha256=digest, content=content)
    return review


@transaction.atomic
def return_review(actor: User, review: Review, *, remarks: str, engineer: str = "") -> Review:
    actor.require(Ability.DESIGN)
    return _answer(actor, review, Outcome.RETURNED, {"engineer": engineer, "remarks": remarks}, needed=("remarks",))


@transaction.atomic
def withdraw_review(actor: User, review: Review) -> Review:
    """A manager's step, since a job that needed no review is free to be released again."""
    actor.require(Ability.RELEASE)
    return _answer(actor, review, Outcome.WITHDRAWN, {})


def _answer(
    actor: User, review: Review, outcome: Outcome, answer: dict[str, str], needed: tuple[str, ...] = ()
) -> Review:
    job = locked_at(review.job, *ORDERED)
    review = job.reviews.get(pk=review.pk)
    if review.outcome != Outcome.WAITING:
        text = _("%(review)s already has its outcome: %(outcome)s.")
        raise ValidationError(text % {"review": review, "outcome": review.get_outcome_display()})
    answer = {name: text.strip() for name, text in answer.items()}
    if missing := {name: _("This field is required.") for name in needed if not answer[name]}:
        raise ValidationError(missing)
    for name, value in {**answer, "outcome": outcome, "entered_by": actor, "entered_at": timezone.now()}.items():
        setattr(review, name, value)
    review.clean_fields()
    review.save()
    record(actor, _ACTIONS[outcome], review, job=job, changes=as_changes(answer))
    if outcome != Outcome.APPROVED and job.stage == Stage.REVIEW:
        move(actor, job, Stage.DESIGN)
    return review


def _checked_pdf(file: IO[bytes]) -> bytes:
    most = LARGEST_SEALED_MB * 2**20
    content = file.read(most + 1)
    if len(content) > most:
        cause = _("The file is over %d MB.") % LARGEST_SEALED_MB
    elif b"%PDF-" not in content[:1024]:
        cause = _("The file is not a PDF. Choose the sealed PDF that the engineer sent.")
    elif b"%%EOF" not in content.rstrip(b"\0 \r\n")[-2048:] or not _has_pages(content):
        cause = _("The PDF is damaged or cut short. Ask the engineer to send it again.")
    else:
        return content
    raise ValidationError({"file": cause})


def _has_pages(content: bytes) -> bool:
    """Sealing software often locks the file, and then its pages are taken on trust."""
    try:
        reader = PdfReader(io.BytesIO(content))
        return reader.is_encrypted or len(reader.pages) > 0
    except DependencyError:
        return True
    except Exception:  # pypdf meets damage with errors of every kind
        return False
