"""What the tests of a job's life share."""

import io
from functools import cache

from django.core.files.uploadedfile import SimpleUploadedFile
from pypdf import PdfWriter

from design import services as design_services
from design.models import Design, State
from shop.models import Job
from shop.services.life_reviews import approve_review, send_for_review
from tests.records import _fink_outcome

ENGINEER = {"engineer": "The engineer, P.Eng.", "licence": "100200300"}


@cache
def pdf_bytes(pages=1, password=None):
    writer, file = PdfWriter(), io.BytesIO()
    for _ in range(pages):
        writer.add_blank_page(612, 792)
    if password is not None:
        writer.encrypt(password, "owner")
    writer.write(file)
    return file.getvalue()


def sealed(content=None, name="sealed.pdf"):
    return SimpleUploadedFile(name, pdf_bytes() if content is None else content)


def pass_all():
    """Gives every waiting design the sample's passing result, since these tests ask only which design is which."""
    while design := Design.objects.filter(state=State.QUEUED).first():
        design_services.finish_design(design.pk, design_services.claim_design(design.pk), _fink_outcome())


def approved(people, job):
    pass_all()
    return approve_review(people["manager"], send_for_review(people["designer"], job), file=sealed(), **ENGINEER)


def stage_of(job):
    return Job.objects.get(pk=job.pk).stage
