import datetime
import io
import re
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from pypdf import PdfReader

from design.models import Design
from shop.models import Job, StockLumber
from shop.models.quotes import Quote
from shop.services import quotes
from shop.services.customers import change_customer
from shop.services.life_orders import accept_quote
from shop.services.plant import change_plant
from shop.services.trusses import add_truss, change_truss
from tests.samples import FINK
from tests.site.pages import errors_of, inputs_of, submit

TAXES = [{"name": "GST", "rate": "5", "registration": "RT0001"}, {"name": "QST", "rate": "9.975"}]
EXTRAS = [{"description": "<b>Delivery</b>", "price": "250"}, {"description": "Seal", "price": 99.99, "taxable": False}]


@pytest.fixture
def manager(people):
    return people["manager"]


@pytest.fixture
def draft(manager, job, revision):
    quotes.change_rates(manager, {"taxes": TAXES, "markup": "37.5"})
    return quotes.draft_quote(manager, job, {"extras": EXTRAS, "discount": 3})


def price_lumber_at(price):
    row = StockLumber.objects.get(definition__name="2x4 SPF No.2")
    row.definition["price"] = price
    row.save()


def test_the_pdf_adds_up_hides_our_cost_and_is_frozen_when_sent(manager, draft, truss, api_as):
    change_plant(manager, name="First Name")
    api, url = api_as("manager"), f"/api/v1/quotes/{draft.pk}/"
    sent = api.post(f"{url}send/").json()
    change_plant(manager, name="Second Name")
    quotes.change_rates(manager, {"taxes": [], "labour": {"ply": 90}})
    price_lumber_at(9)
    change_truss(manager, truss, quantity=9)
    change_customer(manager, truss.job.customer, name="Another")

    pdf = api.get(f"{url}pdf/").content
    text = " ".join(PdfReader(io.BytesIO(pdf)).pages[0].extract_text().split())
    amounts = [Decimal(each.replace(",", "")) for each in re.findall(r"\$([\d,.]+\d)", text)]
    each, line, trusses, off, _, delivery, _, seal, subtotal, taxed, gst, _, qst, total = amounts
    assert (4 * each, trusses - off + delivery + seal, subtotal - seal) == (line, subtotal, taxed)
    assert (trusses, subtotal + gst + qst, str(total)) == (line, total, sent["total"])
    assert all(words in text for words in ("First Name", "Sample Homes", "<b>Delivery</b>", "RT0001", "26-104-1"))
    assert not re.search("markup|cost|labour|37.5|draft", text, re.IGNORECASE)
    assert api.get(f"{url}pdf/").content == pdf == Quote.objects.get().pdf

    now = api.get(url).json()
    assert now["drift"] == ["T01: 4 quoted, now 9.", "The job's or the customer's details have changed."]
    assert now | {"drift": []} == sent
    assert api.delete(url).status_code == api.post(f"{url}send/").status_code == 400
    with pytest.raises(TypeError):
        Quote.objects.get().save()


def test_a_new_version_keeps_the_terms_takes_todays_prices_and_supersedes(manager, draft, job, signed_in):
    first = quotes.send_quote(manager, draft)
    price_lumber_at(3)
    second = quotes.draft_quote(manager, job)
    assert (second.terms, quotes.current_quote(job)) == (first.terms, first)
    second = quotes.send_quote(manager, second)
    twice = 2 * Decimal(first.costing["lumber"])
    assert abs(Decimal(second.costing["lumber"]) - twice) <= Decimal("0.04")
    assert "superseded by" in signed_in("manager").get(first.get_absolute_url()).text
    Job.objects.update(stage="quote")
    accept_quote(manager, job)
    assert [(str(each), each.state) for each in job.quotes.all()] == [
        ("Quote 26-104-1", "superseded"),
        ("Quote 26-104-2", "accepted"),
    ]


@pytest.mark.parametrize(("days", "state"), [(30, "sent"), (31, "expired")])
def test_a_quote_is_good_through_its_last_day(manager, draft, monkeypatch, days, state):
    sent = quotes.send_quote(manager, draft)
    later = datetime.date.fromisoformat(sent.offer["date"]) + datetime.timedelta(days)
    monkeypatch.setattr("django.utils.timezone.localdate", lambda: later)
    assert sent.state == state


@pytest.mark.parametrize(("state", "reason"), [("queued", "still being designed"), ("fail", "does not pass")])
def test_a_truss_with_no_price_is_left_out_only_by_agreement(manager, draft, job, state, reason):
    other = add_truss(manager, job, mark="T02", quantity=2, definition=FINK)
    Design.objects.filter(pk=other.design_id).update(state=state)
    with pytest.raises(ValidationError, match=f"T02: {reason}"):
        quotes.send_quote(manager, draft)
    assert quotes.send_quote(manager, draft, leave_out=True).offer["left_out"] == [{"mark": "T02", "quantity": 2}]


def test_lumber_with_no_price_is_never_free(manager, draft, job, signed_in):
    StockLumber.objects.filter(definition__name="2x4 SPF No.2").delete()
    assert "no price for 2x4 SPF No.2" in signed_in("manager").get(f"/jobs/{job.pk}/quote/").text
    with pytest.raises(ValidationError, match="nothing to quote"):
        quotes.send_quote(manager, draft, leave_out=True)


def test_a_total_below_zero_a_closed_job_and_the_wrong_role_are_refused(people, manager, draft, job):
    credit = quotes.draft_quote(manager, job, {"extras": [{"description": "Credit", "price": -99999}]})
    with pytest.raises(ValidationError, match="below zero"):
        quotes.send_quote(manager, credit)
    for step, subject in [(quotes.draft_quote, job), (quotes.send_quote, draft), (quotes.discard_draft, draft)]:
        with pytest.raises(PermissionDenied):
            step(people["designer"], subject)
    Job.objects.update(stage="cancelled")
    with pytest.raises(ValidationError, match="cancelled"):
        quotes.send_quote(manager, draft)


def test_the_page_sends_only_the_figures_that_it_showed(manager, job, revision, truss, signed_in):
    client, url = signed_in("manager"), f"/jobs/{job.pk}/quote/"
    typed = {"extras-2-description": "Delivery", "extras-2-price": "1.234"}
    refused = submit(client, url, typed)
    assert errors_of(refused) == {"extras-2-price": "'1.234' has more than 2 decimal places"}
    assert inputs_of(refused).items() >= typed.items()
    unseen = submit(client, url, typed | {"extras-2-price": "$1,200"}, send="")
    assert "has changed since" in errors_of(unseen)["__all__"]
    sent = client.post(url, inputs_of(unseen) | {"send": ""}, follow=True)
    assert (Quote.objects.get().state, "$1,200.00" in sent.text, "Our cost" in sent.text) == ("sent", True, True)
    assert "has been sent" in errors_of(client.post(url, inputs_of(unseen)))["__all__"]
    add_truss(manager, job, mark="T02", definition=FINK)
    change_truss(manager, truss, definition=FINK | {"spacing": 406})
    page = client.get(url, follow=True).text
    assert "T02 was added." in page and "T01 has been designed again." in page


def test_rates_are_set_on_the_page_and_by_the_api(signed_in, api_as):
    client, api = signed_in("manager"), api_as("manager")
    assert errors_of(submit(client, "/plant/rates/", {"taxes-1-name": "PST", "labour-ply": "-1"})) == {
        "taxes-1-rate": "is required",
        "labour-ply": "must be from 0 to 10,000",
    }
    submit(client, "/plant/rates/", {"taxes-1-name": "PST", "taxes-1-rate": "7 %", "kerf": "1/8 in", "labour-ply": "6"})
    rates = api.patch("/api/v1/rates/", {"labour": {"piece": 0.1}}).json()
    assert (rates["taxes"], rates["kerf"]) == ([{"name": "PST", "rate": "7.000"}], pytest.approx(3.175))
    assert (rates["labour"]["piece"], rates["labour"]["ply"]) == ("0.10", "6.00")
    assert "did you mean 'markup'" in api.patch("/api/v1/rates/", {"markp": 1}).json()["markp"][0]


def test_rates_that_are_set_from_a_quote_lead_back_to_it(job, signed_in):
    assert submit(signed_in("manager"), f"/plant/rates/?job={job.pk}").url == f"/jobs/{job.pk}/quote/"
