"""Doing something later, in a kernel that may be busy, and may have no threads.

asyncio is imported on use: a kernel has it already, and the command line would wait for it.
"""

import threading
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from asyncio import AbstractEventLoop


def running_loop() -> "AbstractEventLoop | None":
    import asyncio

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
        import asyncio

        asyncio.get_event_loop().call_later(seconds, action)
