"""The engineer's approval: of exactly what, and the sealed file."""

import hashlib

import pytest
from django.core.exceptions import ValidationError

from shop.models import Revision, Truss
from shop.models.reviews import Review, SealedFile
from shop.services import life_reviews
from shop.services.customers import change_customer
from shop.services.jobs import change_job
from shop.services.life_reviews import approve_review, return_review, send_for_review, withdraw_review
from shop.services.plant import change_plant
from shop.services.printing_titles import title_of
from shop.services.releases import release_job
from shop.services.trusses import add_truss, change_truss, hang, remove_truss
from tests.samples import FINK, LOADS
from tests.site.life import ENGINEER, approved, pass_all, pdf_bytes, sealed, stage_of
from tests.site.pages import errors_of, submit


@pytest.fixture
def manager(people):
    return people["manager"]


@pytest.fixture
def review(designer, truss):
    pass_all()
    return send_for_review(designer, truss.job)


def sent(review):
    return [str(row) for row in review.trusses.all()]


def test_a_plant_that_requires_review_releases_only_what_was_approved(people, manager, job, truss, signed_in):
    change_plant(manager, review_required=True)
    with pytest.raises(ValidationError, match="still being designed"):
        send_for_review(manager, job)
    pass_all()
    assert "Not yet approved by the engineer: T01." in signed_in("manager").post(f"/jobs/{job.pk}/release/").text
    review = send_for_review(manager, job)
    for early in (release_job, send_for_review):
        with pytest.raises(ValidationError, match="Review 1 is with the engineer"):
            early(manager, job)
    approve_review(manager, review, file=sealed(), **ENGINEER)
    assert stage_of(job) == "review"
    with pytest.raises(ValidationError, match="none has changed"):
        send_for_review(manager, job)
    (revision,), (row,) = release_job(manager, job), review.trusses.all()
    assert (row.design_id, row.title_block, row.revision_number) == (revision.design_id, revision.title_block, 1)


CHANGES = {
    "truss": (lambda actor, one, two: change_truss(actor, one, definition={**FINK, "plies": 2}), "T01"),
    "quantity": (lambda actor, one, two: change_truss(actor, two, quantity=9), "T02"),
    "added": (lambda actor, one, two: add_truss(actor, one.job, mark="T03", definition=FINK), "T03"),
    "carried": (lambda actor, one, two: hang(actor, one, two, 1000), "T02"),
    "loads": (lambda actor, one, two: change_job(actor, one.job, loads={**LOADS, "ground_snow": 3}), "T01, T02"),
    "address": (lambda actor, one, two: change_job(actor, one.job, address="Another site"), "T01, T02"),
    "customer": (lambda actor, one, two: change_customer(actor, one.job.customer, name="Other Homes"), "T01, T02"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_after_approval_asks_again_for_just_what_changed(change, people, manager, job, truss):
    other = add_truss(manager, job, mark="T02", definition=FINK)
    approved(people, job)
    edit, marks = CHANGES[change]
    edit(manager, truss, other)
    pass_all()
    with pytest.raises(ValidationError, match=rf"engineer.*: {marks}\."):
        release_job(manager, job)
    assert not Revision.objects.exists()
    assert sent(approved(people, job)) == [f"{mark} rev. 1" for mark in marks.split(", ")]
    assert release_job(manager, job)


def test_a_sheet_names_its_review_and_revision_only_while_it_is_what_was_sent(people, manager, job, truss):
    def marks():
        title = title_of(Truss.objects.get())
        return title["status"], title.get("revision")

    pass_all()
    assert marks() == ("NOT RELEASED", None)
    approved(people, job)
    assert marks() == ("REVIEW 1: NOT RELEASED", "1")
    release_job(manager, job)
    change_truss(manager, truss, quantity=9)
    assert marks() == ("NOT RELEASED", None)
    send_for_review(manager, job)
    assert marks() == ("REVIEW 2: NOT RELEASED", "2")


def test_a_design_by_another_engine_is_not_the_one_approved(people, manager, job, truss, monkeypatch):
    approved(people, job)
    monkeypatch.setattr("design.services.VERSION", "99")
    assert change_truss(manager, truss).design_id != truss.design_id
    pass_all()
    with pytest.raises(ValidationError, match="Changed since"):
        release_job(manager, job)


def test_an_approval_is_of_what_was_sent_and_not_of_what_changed_meanwhile(manager, job, truss, review, signed_in):
    change_truss(manager, truss, quantity=5)
    assert "T01 rev. 1: changed since" in signed_in("manager").get(f"/reviews/{review.pk}/approve/").text
    approve_review(manager, review, file=sealed(), **ENGINEER)
    with pytest.raises(ValidationError, match="Changed since"):
        release_job(manager, job)


def test_only_the_latest_approval_of_a_truss_stands_and_only_for_its_revision(people, manager, job, truss):
    approved(people, job)
    release_job(manager, job)
    change_truss(manager, truss, quantity=5)
    assert (sent(approved(people, job)), stage_of(job)) == (["T01 rev. 2"], "released")
    release_job(manager, job)
    change_truss(manager, truss, quantity=4)
    with pytest.raises(ValidationError, match="Changed since"):
        release_job(manager, job)


def test_what_was_released_before_review_was_required_stays_released(manager, job, revision):
    change_plant(manager, review_required=True)
    assert release_job(manager, job) == [revision]


def test_a_job_sent_back_needs_approval_even_where_review_is_optional(manager, job, review, desk):
    assert list(errors_of(submit(desk, f"/reviews/{review.pk}/send-back/", remarks=" "))) == ["remarks"]
    submit(desk, f"/reviews/{review.pk}/send-back/", remarks="Check the drift.")
    assert stage_of(job) == "design"
    withdraw_review(manager, send_for_review(manager, job))
    with pytest.raises(ValidationError, match="Not yet approved"):
        release_job(manager, job)


def test_an_optional_review_that_is_withdrawn_holds_nothing_up(manager, job, review):
    withdraw_review(manager, review)
    assert release_job(manager, job)


def test_an_outcome_is_recorded_once_and_outlives_its_truss(manager, job, truss, review, desk):
    approve_review(manager, review, file=sealed(), **ENGINEER)
    for again in (
        lambda: approve_review(manager, review, file=sealed(), **ENGINEER),
        lambda: return_review(manager, review, remarks="No"),
        lambda: withdraw_review(manager, review),
    ):
        with pytest.raises(ValidationError, match="already has its outcome: Approved"):
            again()
    remove_truss(manager, truss)
    assert "T01 rev. 1: removed since" in desk.get(f"/jobs/{job.pk}/review/").text


def test_the_sealed_file_comes_back_byte_for_byte_as_an_attachment(review, signed_in, api):
    submit(signed_in("manager"), f"/reviews/{review.pk}/approve/", ENGINEER, file=sealed(name='a"<b>.html'))
    for response in (
        signed_in("inspector").get(f"/reviews/{review.pk}/sealed.pdf"),
        api.get(f"/api/v1/reviews/{review.pk}/sealed/"),
    ):
        assert (response.content, response["Content-Type"]) == (pdf_bytes(), "application/pdf")
        assert response["Content-Disposition"] == 'attachment; filename="26-104-review-1-sealed.pdf"'
    (told,) = api.get("/api/v1/reviews/?outcome=approved").json()["results"]
    assert (told["engineer"], told["licence"], told["entered_by"]) == (*ENGINEER.values(), "manager")
    assert told["sealed"]["sha256"] == hashlib.sha256(pdf_bytes()).hexdigest()


def test_a_file_that_is_no_whole_pdf_approves_nothing_and_loses_nothing_typed(review, signed_in):
    office = signed_in("manager")
    for content, cause in (
        (b"", "empty"),
        (b"PK\x03\x04 a Word file", "not a PDF"),
        (pdf_bytes()[:-40], "cut short"),
        (b"%PDF-1.7\nnothing\n%%EOF", "damaged"),
        (pdf_bytes(pages=0), "damaged"),
    ):
        response = office.post(f"/reviews/{review.pk}/approve/", {**ENGINEER, "file": sealed(content)})
        assert cause in errors_of(response)["file"] and ENGINEER["licence"] in response.text
    assert (Review.objects.get().outcome, SealedFile.objects.count()) == ("waiting", 0)


@pytest.mark.parametrize("password", ["", "to open it"])
def test_a_locked_pdf_is_kept(password, manager, review):
    assert approve_review(manager, review, file=sealed(pdf_bytes(password=password)), **ENGINEER).outcome == "approved"


def test_the_largest_file_is_kept_and_a_byte_more_is_not(manager, review, monkeypatch):
    monkeypatch.setattr(life_reviews, "LARGEST_SEALED_MB", 1)
    largest = pdf_bytes().ljust(2**20, b"\n")
    with pytest.raises(ValidationError, match="over 1 MB"):
        approve_review(manager, review, file=sealed(largest + b"\n"), **ENGINEER)
    assert approve_review(manager, review, file=sealed(largest), **ENGINEER).sealed.size == 2**20
