"""One page's channel to an output."""

import threading
import time
from collections.abc import Iterable
from typing import Any

from ..._format.data.packed import Packed
from .timers import even_if_busy
from .wire import Change, to_wire

# Jupyter's server drops what comes faster than 1,000 messages a second, and a page falls behind.
_MESSAGES_A_SECOND = 200
_BYTES_A_SECOND = 100_000_000
#: The seconds' worth that may go at once.
_BURST = 0.25

#: Held around every change and every message, since any thread may set the state.
lock = threading.RLock()
_due = 0.0


class Peer:
    def __init__(self, comm: Any) -> None:
        self.comm = comm
        self.seen = 0
        """The id of the last `set` that came this way."""
        self.waiting: dict[str, Packed] = {}
        self._has_timer = False

    def tell(self, changes: Iterable[Change]) -> None:
        """Sends changes at once, or under a flood only the last value of each key."""
        with lock:
            self.waiting.update(changes)
            early = _due - time.monotonic()
            if early <= 0:
                self.flush()
            elif not self._has_timer:
                self._has_timer = True
                even_if_busy(early, self._end_wait)

    def send(self, head: dict[str, Any], changes: Iterable[Change] = ()) -> None:
        """Sends a message, after the changes that came before it."""
        with lock:
            self.flush()
            self._post(head, changes)

    def flush(self) -> None:
        global _due
        with lock:
            changes, self.waiting = self.waiting, {}
            if changes:
                size = sum(value.size for value in changes.values())
                cost = 1 / _MESSAGES_A_SECOND + size / _BYTES_A_SECOND
                _due = max(_due, time.monotonic() - _BURST) + cost
                self._post({"type": "state", "id": self.seen}, changes.items())

    def _end_wait(self) -> None:
        with lock:
            self._has_timer = False
            self.flush()

    def _post(self, head: dict[str, Any], changes: Iterable[Change]) -> None:
        data, buffers = to_wire(head, changes)
        self.comm.send(data, buffers=buffers)
