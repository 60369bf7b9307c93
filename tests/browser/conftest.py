import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.plant import PATIENCE

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def faults_in(context):
    """A list that grows with each uncaught error, and each breach of the content security policy, in any tab."""
    faults = []

    def heard(message):
        if "Content Security Policy" in message.text.replace("-", " "):
            faults.append(f"{message.location['url']}: {message.text}")

    context.on("weberror", lambda error: faults.append(error.error))
    context.on("console", heard)
    return faults


# Playwright keeps an event loop running, under which Django refuses to query, so it ends with each test.
@pytest.fixture
def page():
    chromium = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if not chromium:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH.")
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        page = browser.new_context(viewport={"width": 1366, "height": 850}).new_page()
        page.set_default_timeout(PATIENCE * 1000)
        errors = faults_in(page.context)
        yield page
        browser.close()
    assert errors == []
