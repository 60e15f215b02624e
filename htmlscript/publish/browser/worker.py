"""Runs the engine in a thread of its own, since a kernel's thread already has an event loop."""

import asyncio
import atexit
import os
import sys
import threading
from collections.abc import Coroutine
from contextlib import suppress
from typing import Any, TypeVar

from .engine import Engine

T = TypeVar("T")

#: Seconds for a browser to answer that it is there, or to end.
_PATIENCE = 10


class Worker:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self._process_id = os.getpid()
        if sys.platform == "win32":
            # Kernels choose a loop that cannot start processes.
            self._loop = asyncio.ProactorEventLoop()
        else:
            self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        atexit.register(self.close)

    def run(self, work: Coroutine[Any, Any, T]) -> T:
        future = asyncio.run_coroutine_threadsafe(work, self._loop)
        try:
            return future.result()
        finally:
            # Ends the work when the caller was interrupted.
            future.cancel()

    def is_sound(self) -> bool:
        """False when the browser, or Playwright's driver, was ended from outside."""
        try:
            self.run(asyncio.wait_for(self.engine.ping(), _PATIENCE))
        except Exception:
            return False
        return True

    def close(self) -> None:
        atexit.unregister(self.close)
        # A forked process has the exit handlers but not the thread.
        if self._loop.is_closed() or os.getpid() != self._process_id:
            return
        try:
            self.run(self._wind_down())
        finally:
            self._loop.call_soon_threadsafe(self._loop.stop)
            self._thread.join()
            self._loop.close()

    async def _wind_down(self) -> None:
        with suppress(asyncio.TimeoutError):
            await asyncio.wait_for(self.engine.close(), _PATIENCE)
        left = asyncio.all_tasks() - {asyncio.current_task()}
        for task in left:
            task.cancel()
        await asyncio.gather(*left, return_exceptions=True)
