import re

import pytest
from django.test import Client

from shop.models import ApiToken, User
from shop.services.people import change_person
from tests.samples import PASSWORD
from tests.site.pages import errors_of, submit

NEW_PASSWORD = "ridge-purlin-58"


@pytest.fixture
def office(signed_in):
    return signed_in("manager")


def signs_in(username, password):
    return Client().post("/sign-in/", {"username": username, "password": password}).status_code == 302


def test_signing_in_takes_the_name_in_any_case_but_only_the_right_password(people):
    assert signs_in("Inspector", PASSWORD)
    assert not signs_in("inspector", NEW_PASSWORD)


def test_signing_out_ends_the_session(desk):
    desk.post("/sign-out/")
    assert desk.get("/jobs/").url.startswith("/sign-in/")


def test_a_manager_adds_a_person_and_changes_their_role(office):
    submit(office, "/people/new/", username="night-shift", role="inspector", password=NEW_PASSWORD)
    person = User.objects.get(username="night-shift")
    submit(office, f"/people/{person.pk}/", role="designer")
    assert (person.role, User.objects.get(pk=person.pk).role) == ("inspector", "designer")
    assert signs_in("night-shift", NEW_PASSWORD)


@pytest.mark.parametrize(
    ("typed", "field"),
    [({"username": "DESIGNER"}, "username"), ({"username": "a b"}, "username"), ({"password": "password"}, "password")],
)
def test_a_taken_name_or_a_weak_password_is_refused(office, typed, field):
    response = submit(office, "/people/new/", {"username": "saw", "password": NEW_PASSWORD} | typed)
    assert list(errors_of(response)) == [field]
    assert User.objects.count() == 3


@pytest.mark.parametrize("typed", [{"role": "designer"}, {"is_active": None}])
def test_the_last_manager_cannot_lock_everyone_out(office, people, typed):
    assert "at least one manager" in errors_of(submit(office, f"/people/{people['manager'].pk}/", typed))["role"]
    assert User.objects.get(username="manager").can_manage_people


def test_someone_deactivated_loses_their_session_tokens_and_sign_in(people, desk, api):
    change_person(people["manager"], people["designer"], is_active=False)
    assert (desk.get("/jobs/").status_code, api.get("/api/v1/jobs/").status_code) == (302, 401)
    assert not signs_in("designer", PASSWORD)


def test_a_new_password_needs_the_old_and_signs_out_other_browsers(desk, signed_in):
    elsewhere = signed_in("designer")
    typed = {"current": PASSWORD, "password": NEW_PASSWORD, "again": NEW_PASSWORD}
    assert "not your current password" in desk.post("/account/password/", typed | {"current": "guess"}).text
    assert "passwords differ" in desk.post("/account/password/", typed | {"again": "other"}).text
    desk.post("/account/password/", typed)
    assert signs_in("designer", NEW_PASSWORD)
    assert (desk.get("/jobs/").status_code, elsewhere.get("/jobs/").status_code) == (200, 302)


def test_a_token_is_shown_once_and_works_until_its_owner_revokes_it(desk, signed_in):
    secret = re.search(r"kp_[\w-]+", desk.post("/account/tokens/", {"token-name": "estimating"}).text)[0]
    token, program = ApiToken.objects.get(), Client(headers={"Authorization": f"Bearer {secret}"})
    assert secret not in desk.get("/account/").text + str(vars(token))
    assert signed_in("inspector").post(f"/account/tokens/{token.pk}/revoke/").status_code == 404
    assert program.get("/api/v1/jobs/").status_code == 200
    desk.post(f"/account/tokens/{token.pk}/revoke/")
    assert program.get("/api/v1/jobs/").status_code == 401
