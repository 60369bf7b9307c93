"""From a click on Save to the result on screen, in Chromium on an idle `kingpost serve`.

python benchmarks/save_speed.py [--saves 7]

Each is a common truss of another span, with its webs and lumber left to the engine. Use a quiet machine.
"""

import argparse
import secrets
import shutil
import statistics
import time

from job_speed import LOADS, serving
from playwright.sync_api import Page, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# Checked on every frame; Playwright's own waiting backs off to half a second.
SHOWN = "document.querySelector('.page-head .state:is(.pass, .fail)') && document.querySelector('main svg')"


def save(page: Page, form: str, span: int) -> float:
    page.goto(form)
    page.get_by_label("Span").fill(str(span))
    page.get_by_label("Pitch", exact=True).fill("6/12")
    page.locator(".preview .picture:not(.sketch) svg").wait_for()
    button = page.get_by_role("button", name="Save and design")
    button.hover()
    time.sleep(1)
    start = time.monotonic()
    button.click(force=True)
    page.wait_for_function(f"() => Boolean({SHOWN})")
    return time.monotonic() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--saves", type=int, default=7, metavar="N")
    saves, password = parser.parse_args().saves, secrets.token_hex(12)
    chromium = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    with serving(2) as (site, _), sync_playwright() as playwright:
        site.call("people/", {"username": "designer", "role": "designer", "password": password})
        job = site.call("jobs/", {"name": "Benchmark", "loads": LOADS})["id"]
        page = playwright.chromium.launch(executable_path=chromium, args=QUIET).new_page()
        page.set_default_timeout(120_000)
        page.goto(site.url)
        page.get_by_label("User name").fill("designer")
        page.get_by_label("Password").fill(password)
        page.get_by_role("button", name="Sign in").click()
        page.get_by_role("searchbox", name="Search").wait_for()
        spans = [6000 + 4000 * number // saves for number in range(saves)]
        times = [save(page, f"{site.url}jobs/{job}/trusses/new/", span) for span in spans]
    for span, seconds in zip(spans, times, strict=True):
        print(f"  {span:6} mm {seconds:6.2f} s")
    print(f"Median {statistics.median(times):.2f} s; the first ones also load the code that they use.")


if __name__ == "__main__":
    main()
