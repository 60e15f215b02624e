"""The format's limits, for a payload that came from a file. The page validates the rest."""

import re
from itertools import accumulate
from typing import Any

from .._format.limits import ENTRIES, NESTING, check_size, too_deep
from .._format.members import members_of
from .errors import PrerenderError

_STRING = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?', re.DOTALL)
_STEPS = {ord("["): 1, ord("{"): 1, ord("]"): -1, ord("}"): -1}
_OTHERS = bytes(byte for byte in range(256) if byte not in _STEPS)


def check_limits(payload: Any) -> None:
    """Raises `PrerenderError` past one of the format's limits, before a browser has to say so."""
    try:
        if isinstance(payload, str):
            check_size(len(payload))
            _check_text(payload, "The payload", NESTING + 1)
        members = payload if isinstance(payload, list) else members_of(payload)
        _check_values(members)
        _check_members(members_of(members))
    except ValueError as error:
        raise PrerenderError(str(error)) from None


def _check_values(payload: Any) -> None:
    size = 0
    level = [payload]
    for _ in range(NESTING + 1):
        items = [
            item
            for value in level
            for item in ((*value, *value.values()) if isinstance(value, dict) else value)
        ]
        size += sum(len(item) for item in items if isinstance(item, str))
        level = [item for item in items if isinstance(item, dict | list | tuple)]
    if level:
        raise too_deep("The payload")
    check_size(size)


def _check_members(members: dict[str, Any]) -> None:
    if isinstance(data := members.get("dataJson"), str):
        _check_text(data, '"dataJson"', NESTING)
    for name in ("scripts", "css"):
        if isinstance(entries := members.get(name), list) and len(entries) > ENTRIES:
            raise ValueError(
                f'"{name}" has {len(entries)} entries, and the limit is {ENTRIES}. Combine some.'
            )


def _check_text(text: str, member: str, limit: int) -> None:
    brackets = _STRING.sub("", text).encode("ascii", "ignore").translate(None, _OTHERS)
    if max(accumulate(map(_STEPS.__getitem__, brackets)), default=0) > limit:
        raise too_deep(member)
