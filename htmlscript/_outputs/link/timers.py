"""Doing something later, in a kernel that may be busy, and may have no threads."""

import asyncio
import threading
from collections.abc import Callable
from contextlib import suppress


def running_loop() -> asyncio.AbstractEventLoop | None:
    with suppress(RuntimeError):
        return asyncio.get_running_loop()
    return None


def even_if_busy(seconds: float, action: Callable[[], None]) -> None:
    """On a thread, since a cell that blocks holds up the event loop."""
    timer = threading.Timer(seconds, action)
    timer.daemon = True
    try:
        timer.start()
    except RuntimeError:
        # Pyodide has no threads.
        asyncio.get_event_loop().call_later(seconds, action)
