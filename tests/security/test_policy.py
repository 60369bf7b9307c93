"""In Chromium. Every other browser test fails on a breach of the policy; test_markup.py reads every page for one."""

from playwright.sync_api import expect

from tests.browser.conftest import faults_in
from tests.tablet.conftest import server, tablet  # noqa: F401

INLINE = "document.head.append(Object.assign(document.createElement('script'), {text: 'window.ran = true'}))"


def test_the_api_docs_work_under_the_policy_and_an_inline_script_is_stopped_and_noticed(server, tablet):  # noqa: F811
    page = tablet.page
    page.goto(f"{server.lan_url}/api/docs/#/account/account_retrieve")
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"role": "inspector"')

    # In a context of its own, or the fixture would fail this test.
    other = page.context.browser.new_context()
    faults, page = faults_in(other), other.new_page()
    page.goto(f"{server.lan_url}/sign-in/")
    with other.expect_console_message(lambda message: "inline script" in message.text):
        page.evaluate(INLINE)
    assert (page.evaluate("window.ran"), len(faults)) == (None, 1)
