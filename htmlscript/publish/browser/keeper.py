"""When a browser starts and when it ends."""

import os
import threading
from collections.abc import Callable, Coroutine
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar

from ..errors import BrowserError
from .cache import LOCALE

if TYPE_CHECKING:
    from .engine import Engine
    from .worker import Worker

T = TypeVar("T")

#: Seconds that the process's own browser stays after its last use.
IDLE = 120.0


class Keeper:
    """Starts a browser when there is work, and ends it on `close` or after `idle` seconds."""

    def __init__(self, idle: float | None = None) -> None:
        self.idle = idle
        self._worker: Worker | None = None
        self._started_with: list[str | None] = []
        self._users = 0
        self._timer: threading.Timer | None = None
        self._lock = threading.RLock()

    def run(self, work: Callable[["Engine"], Coroutine[Any, Any, T]]) -> T:
        with self._lock:
            worker = self._started()
            self._users += 1
        try:
            return worker.run(work(worker.engine))
        finally:
            with self._lock:
                self._users -= 1
                self._wait_for_idleness()

    def close(self) -> None:
        with self._lock:
            if self._timer:
                self._timer.cancel()
            worker, self._worker = self._worker, None
            if worker:
                worker.close()

    def _started(self) -> "Worker":
        try:
            from .engine import Engine
            from .worker import Worker
        except ModuleNotFoundError as error:
            raise BrowserError(
                f'Drawing needs the "prerender" extra of jupyterlab-htmlscript, and {error.name} '
                "is not installed. Run: pip install playwright psutil"
            ) from None
        # A browser reads these once, and the cache goes by what they are now.
        settings = [os.environ.get(name) for name in ("HTMLSCRIPT_BROWSER", *LOCALE)]
        unused = None if self._users else self._worker
        if unused and (settings != self._started_with or not unused.is_sound()):
            self.close()
        if self._worker is None:
            self._worker, self._started_with = Worker(Engine()), settings
        return self._worker

    def _wait_for_idleness(self) -> None:
        if self._timer:
            self._timer.cancel()
        if self.idle is not None:
            self._timer = threading.Timer(self.idle, self._close_if_idle)
            self._timer.daemon = True
            self._timer.start()

    def _close_if_idle(self) -> None:
        with self._lock:
            if not self._users and self._timer is threading.current_thread():
                self.close()


def process_keeper() -> Keeper:
    return _keeper_of(os.getpid())


@cache
def _keeper_of(process_id: int) -> Keeper:
    """A forked process has none of its parent's threads, and needs a browser of its own."""
    return Keeper(IDLE)
