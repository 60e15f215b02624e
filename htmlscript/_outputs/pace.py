"""Past 3,000 messages in three seconds, Jupyter's server drops the rest, the last one included."""

import time

_PER_SECOND = 500
_due = 0.0


def pace() -> None:
    """Waits only in a loop that has got a second's worth of updates ahead of that rate."""
    global _due
    now = time.monotonic()
    _due = max(_due, now - 1) + 1 / _PER_SECOND
    if _due > now:
        time.sleep(_due - now)
