"""Opens published pages as a reader would: from a file, with no network."""

import os
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

PATIENCE = 60_000


def launched():
    with sync_playwright() as playwright:
        expect.set_options(timeout=PATIENCE)
        chromium = playwright.chromium.launch(executable_path=os.environ.get("HTMLSCRIPT_BROWSER"))
        yield chromium
        chromium.close()


@contextmanager
def opened(browser, file, **options):
    with browser.new_context(offline=True, **options) as context:
        context.set_default_timeout(PATIENCE)
        page = context.new_page()
        page.goto(file.as_uri())
        yield page


def expect_ready(page, count):
    expect(page.locator(".jp-HtmlScript:not([data-state=pending])")).to_have_count(count)
    assert page.locator(".jp-HtmlScript-error").all_inner_texts() == []


def expect_plays(audio):
    audio.evaluate("async audio => { audio.muted = true; await audio.play(); }")
    audio.page.wait_for_function("audio => audio.currentTime > 0", arg=audio.element_handle())
