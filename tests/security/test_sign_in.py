"""Guessing is slowed, and nobody who knows the password is kept out by it."""

from datetime import timedelta

import pytest
from django.db.models import F
from django.test import Client

from shop.models import ApiToken, AuditEntry
from shop.models.attempts import PasswordAttempt
from shop.services.attempts import TooManyAttemptsError, password_attempt
from shop.services.people import change_person
from tests.samples import PASSWORD

IN, WRONG, REFUSED = 302, 200, 429
NEW_PASSWORD = "ridge-purlin-58"


def sign_in(password=PASSWORD, name="manager", browser=None, at="192.0.2.1", **headers):
    typed = {"username": name, "password": password}
    return (browser or Client()).post("/sign-in/", typed, REMOTE_ADDR=at, headers=headers)


def guess(times, browser=None, **options):
    browser = browser or Client()
    return {sign_in("guess", browser=browser, **options).status_code for _ in range(times)}


def wait(**time):
    PasswordAttempt.objects.update(at=F("at") - timedelta(**time))


def test_the_tenth_try_gets_in_and_starts_the_count_again(people):
    assert guess(9) == {WRONG}
    assert sign_in().status_code == IN
    assert guess(2) == {WRONG}


@pytest.mark.parametrize("name", ["manager", "no-such-person"])
def test_the_eleventh_is_refused_alike_whether_or_not_the_name_exists(people, name):
    assert guess(5, name=name) | guess(5, name=name.upper()) == {WRONG}
    refusal = sign_in(name=name)
    assert (refusal.status_code, "Try again in 15 minutes" in refusal.text) == (REFUSED, True)
    assert 14 * 60 < int(refusal["Retry-After"]) <= 15 * 60
    assert name not in str(list(PasswordAttempt.objects.values()))


def test_a_refusal_touches_nobody_else_and_ends_by_itself(people):
    guess(10)
    assert (sign_in(name="designer").status_code, sign_in(at="192.0.2.2").status_code) == (IN, IN)
    wait(minutes=13)
    assert guess(10) == {REFUSED}
    wait(minutes=2)
    assert sign_in().status_code == IN


def test_a_new_password_lets_the_person_in_at_once(people):
    guess(10, name="inspector")
    change_person(people["manager"], people["inspector"], password=NEW_PASSWORD)
    assert sign_in(NEW_PASSWORD, "inspector").status_code == IN


def test_one_address_has_fifty_tries_for_all_names_but_a_known_browser_there_has_its_own(people):
    known = Client()
    sign_in(browser=known)
    known.post("/sign-out/")
    assert guess(10).union(*(guess(3, name=f"name{number}") for number in range(13))) == {WRONG}
    assert sign_in(name="designer").status_code == IN
    assert guess(1, name="the-fiftieth") == {WRONG}
    assert {sign_in(name="designer", browser=each).status_code for each in (None, known)} == {REFUSED}
    assert sign_in(browser=known).status_code == IN
    known.post("/sign-out/")
    assert (guess(10, browser=known), guess(1, browser=known)) == ({WRONG}, {REFUSED})


def test_after_fifty_from_anywhere_each_address_has_one_try(people):
    assert set().union(*(guess(7, at=f"192.0.2.{number}") for number in range(7))) == {WRONG}
    assert (guess(1, at="192.0.2.0"), guess(1, at="192.0.2.0")) == ({WRONG}, {REFUSED})
    assert (guess(1, at="192.0.2.8"), guess(1, at="192.0.2.8")) == ({WRONG}, {REFUSED})
    assert sign_in(at="192.0.2.9").status_code == IN


def test_guesses_still_being_checked_count(db):
    unfinished = [password_attempt("account", "source") for _ in range(11)]
    for attempt in unfinished[:10]:
        attempt.__enter__()
    with pytest.raises(TooManyAttemptsError):
        unfinished[10].__enter__()


@pytest.mark.parametrize(
    ("proxy", "first", "second", "status"),
    [
        (False, "192.0.2.7", "192.0.2.8", REFUSED),
        (True, "192.0.2.7", "192.0.2.8", IN),
        (True, "192.0.2.7", "192.0.2.8, 192.0.2.7", REFUSED),
        (True, "2001:db8::1", "2001:db8::2", REFUSED),
        (True, "::ffff:192.0.2.7", "::ffff:192.0.2.8", IN),
    ],
)
def test_a_forwarded_address_is_believed_only_from_our_proxy(people, settings, proxy, first, second, status):
    settings.BEHIND_HTTPS_PROXY = proxy
    guess(10, x_forwarded_for=first)
    assert sign_in(x_forwarded_for=second).status_code == status


def test_the_current_password_cannot_be_guessed_from_a_session_or_a_token(desk, api):
    typed = {"current": "guess", "password": NEW_PASSWORD}
    for _ in range(10):
        assert "not your current" in api.post("/api/v1/account/password/", typed).text
    typed["current"] = PASSWORD
    assert "Too many" in api.post("/api/v1/account/password/", typed).text
    assert "Too many" in desk.post("/account/password/", typed | {"again": NEW_PASSWORD}).text
    assert sign_in(name="designer").status_code == IN


def test_a_manager_sees_and_revokes_anothers_token_and_nobody_else_does(people, api_as, signed_in):
    inspector, designer, manager = (api_as(role) for role in ("inspector", "designer", "manager"))
    first, second, _ = ApiToken.objects.all()
    listing = f"/api/v1/tokens/?user={first.user_id}"
    assert [client.get(listing).json()["count"] for client in (designer, manager)] == [0, 1]
    assert designer.delete(f"/api/v1/tokens/{first.pk}/").status_code == 404
    assert manager.delete(f"/api/v1/tokens/{first.pk}/").status_code == 204
    office, revoke = signed_in("manager"), f"/account/tokens/{second.pk}/revoke/"
    assert revoke in office.get(f"/people/{second.user_id}/").text
    assert office.post(revoke).url == f"/people/{second.user_id}/"
    assert [client.get("/api/v1/jobs/").status_code for client in (inspector, designer, manager)] == [401, 401, 200]
    assert AuditEntry.objects.filter(action=AuditEntry.Action.TOKEN_REVOKED, actor=people["manager"]).count() == 2


def test_letting_someone_back_in_wakes_no_old_token_or_session(people, desk, api):
    for is_active in (False, True):
        change_person(people["manager"], people["designer"], is_active=is_active)
    assert (desk.get("/jobs/").status_code, api.get("/api/v1/jobs/").status_code) == (302, 401)


def test_signing_in_never_leads_to_another_site(people):
    typed = {"username": "manager", "password": PASSWORD, "next": "//elsewhere.invalid/"}
    assert Client().post("/sign-in/", typed).url == "/"
