"""Photographs a script output. Only the browser itself sees all of it: frames, canvas and WebGL."""

import asyncio
import base64
import contextlib
import time
from typing import Any

from playwright.async_api import Error

from ..errors import PrerenderError
from .tab import VIEWPORT, Tab

#: Seconds after `onReady` that downloads get to end, and that the picture then gets to stand still.
DOWNLOADS = 10.0
MOTION = 2.0

_GAP = 0.1
#: The longest side of an image that Chromium can make, in pixels.
_LONGEST = 16_384


async def capture(tab: Tab) -> dict[str, Any]:
    """A picture of the script that `tab` shows, once it stands still or has had its time to."""
    patience = time.monotonic() + DOWNLOADS
    shot = await _shoot(tab, patience)
    end = time.monotonic() + MOTION
    while True:
        last, started = shot, tab.started
        await asyncio.sleep(_GAP)
        shot = await _shoot(tab, patience)
        # Between one download and the next that it leads to, none is under way.
        if tab.started != started and time.monotonic() < patience:
            end = time.monotonic() + MOTION
        elif shot == last or time.monotonic() > end:
            break
    png, size = shot
    picture: dict[str, Any] = await tab.call(
        "finish", size | {"png": base64.b64encode(png).decode()}
    )
    return picture


async def _shoot(tab: Tab, patience: float) -> tuple[bytes, dict[str, Any]]:
    while tab.requests and time.monotonic() < patience:
        await asyncio.sleep(0.02)
    size = await tab.call("measure", await _frame_width(tab))
    width, height = size["width"], size["height"]
    if max(width, height) > _LONGEST:
        raise PrerenderError(
            f"It is {width:,} by {height:,} pixels, and a picture is at most {_LONGEST:,} a side."
        )
    # What is out of view gets no animation frames, and in a sandbox is not painted.
    viewport = tab.page.viewport_size or VIEWPORT
    if width > viewport["width"] or height > viewport["height"]:
        await tab.page.set_viewport_size(
            {"width": max(width, viewport["width"]), "height": max(height, viewport["height"])}
        )
    png = await tab.page.screenshot(
        clip={"x": 0, "y": 0, "width": width, "height": height},
        scale="device" if 2 * max(width, height) <= _LONGEST else "css",
        caret="initial",
    )
    return png, size


async def _frame_width(tab: Tab) -> int:
    """How wide the content of the output's frame is. The page cannot look into a sandbox."""
    for frame in tab.page.main_frame.child_frames[:1]:
        with contextlib.suppress(Error):
            return int(await frame.evaluate("document.documentElement.scrollWidth"))
    return 0
