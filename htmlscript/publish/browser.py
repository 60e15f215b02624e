"""Finding and starting Chromium."""

import contextlib
import os
import shutil
from functools import partial

from playwright.async_api import Browser, Error, Playwright

from .errors import BrowserError

_NAMES = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "microsoft-edge",
    "msedge",
)
_HOW = (
    'Run "playwright install chromium", or install Chromium or Chrome and put it on PATH, '
    "or set HTMLSCRIPT_BROWSER to its path."
)


def find_browser() -> str | None:
    """The browser in HTMLSCRIPT_BROWSER or on PATH. None leaves it to Playwright's store."""
    if chosen := os.environ.get("HTMLSCRIPT_BROWSER"):
        if found := shutil.which(os.path.expanduser(chosen)):
            return found
        raise BrowserError(f'HTMLSCRIPT_BROWSER is "{chosen}", which is not a program. {_HOW}')
    return next(filter(None, map(shutil.which, _NAMES)), None)


async def launch(playwright: Playwright) -> Browser:
    path = find_browser()
    start = partial(playwright.chromium.launch, executable_path=path, handle_sigint=False)
    # Chromium's sandbox does not work for root, nor in most containers.
    if not hasattr(os, "geteuid") or os.geteuid() != 0:
        with contextlib.suppress(Error):
            return await start(chromium_sandbox=True)
    try:
        return await start()
    except Error as error:
        if path is None and "Executable doesn't exist" in error.message:
            raise BrowserError(f"Drawing needs Chromium, and none was found. {_HOW}") from None
        lines = error.message.splitlines()
        reason = next((line for line in lines if "[err]" in line), lines[0]).split("[err]")[-1]
        name = path or "Playwright's Chromium"
        raise BrowserError(f"{name} did not start: {reason.strip()}\n{_HOW}") from None
