"""With KINGPOST_HTTPS=1 and without it."""

import os
import runpy
import subprocess
import sys

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.test import Client

from shop.site import security
from shop.site.data import prepare_data_directory
from tests.samples import PASSWORD

FROM_THE_PROXY = {"X-Forwarded-Proto": "https"}


@pytest.fixture
def https_set_to(settings, monkeypatch):
    def choose(value):
        monkeypatch.setenv("KINGPOST_HTTPS", value)
        for name, setting in runpy.run_path(security.__file__).items():
            if name.isupper():
                setattr(settings, name, setting)

    return choose


def signing_in(origin):
    """As a browser does it, with the CSRF token and the Origin header."""
    browser = Client(enforce_csrf_checks=True, headers=FROM_THE_PROXY | {"Host": "testserver", "Origin": origin})
    token = browser.get("/sign-in/").cookies["kingpost_csrf"].value
    return browser.post("/sign-in/", {"username": "manager", "password": PASSWORD, "csrfmiddlewaretoken": token})


def test_djangos_deployment_check_finds_nothing_and_nothing_is_silenced(tmp_path, monkeypatch):
    for name in [name for name in os.environ if name.startswith("KINGPOST_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("KINGPOST_DATA", str(tmp_path))
    monkeypatch.setenv("KINGPOST_HTTPS", "1")
    prepare_data_directory()
    command = [sys.executable, "-m", "django", "check", "--deploy", "--settings", "shop.site.settings"]
    check = subprocess.run(command, capture_output=True, text=True)
    assert check.stderr + check.stdout == "System check identified no issues (0 silenced).\n"


def test_behind_the_proxy_plain_http_is_sent_to_https_and_every_cookie_is_secure(people, https_set_to):
    https_set_to("1")
    assert Client().get("/sign-in/").url == "https://testserver/sign-in/"
    assert signing_in("http://testserver").status_code == 403
    response = signing_in("https://testserver")
    assert response["Strict-Transport-Security"].startswith("max-age=31536000")
    assert (response.status_code, [cookie["secure"] for cookie in response.cookies.values()]) == (302, [True] * 3)


def test_on_a_plain_network_it_works_and_believes_no_forwarded_header(people, https_set_to):
    https_set_to("")
    response = signing_in("http://testserver")
    assert (response.status_code, response.wsgi_request.is_secure()) == (302, False)
    assert "Strict-Transport-Security" not in response
    assert not any(cookie["secure"] for cookie in response.cookies.values())


def test_a_misspelt_value_is_not_taken_for_off(https_set_to):
    with pytest.raises(ImproperlyConfigured, match="must be 1 or 0"):
        https_set_to("true")
