import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.conftest import QUIET, faults_in
from tests.plant import PATIENCE
from tests.records import *  # noqa: F403
from tests.tablet.inspector import LANDSCAPE, Tablet
from tests.tablet.server import LAN_NAME, Server


@pytest.fixture
def server(db, settings):
    settings.ALLOWED_HOSTS = [LAN_NAME, "127.0.0.1", "testserver"]
    server = Server()
    yield server
    server.stop()


# Ask for it last: once Playwright is running, the database is reached only through `server.do`.
@pytest.fixture
def tablet(server, run, signed_in):
    chromium = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if not chromium:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH.")
    expect.set_options(timeout=PATIENCE * 1000)
    network = ["--no-proxy-server", f"--host-resolver-rules=MAP {LAN_NAME} 127.0.0.1"]
    ((name, session),) = signed_in("inspector").cookies.items()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=[*QUIET, *network, "--disable-gpu"])
        context = browser.new_context(viewport=LANDSCAPE, has_touch=True, is_mobile=True)
        context.set_default_timeout(PATIENCE * 1000)
        context.add_cookies([{"name": name, "value": session.value, "url": server.lan_url}])
        errors = faults_in(context)
        yield Tablet(context.new_page(), server.lan_url)
        browser.close()
    assert errors == []
