"""The format's limits, counted as the renderer counts them (src/format/limits.ts)."""

import re
from collections.abc import Iterable
from itertools import accumulate

from .members import members_of

SIZE = 256_000_000
NESTING = 200
ENTRIES = 200
#: Characters that a table's value counts as, however small its column. It takes a page's memory.
LEAST_VALUE = 6

_STRING = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?', re.DOTALL)
_STEPS = {ord("["): 1, ord("{"): 1, ord("]"): -1, ord("}"): -1}
_OTHERS = bytes(byte for byte in range(256) if byte not in _STEPS)


def too_deep(member: str) -> ValueError:
    return ValueError(
        f"{member} is nested more than {NESTING} levels deep, which is the limit. Flatten it."
    )


class TooLarge(ValueError):
    """A payload is past the size limit."""


def too_large() -> TooLarge:
    return TooLarge(
        f"The payload is over the size limit of {SIZE:,} characters. Put large data in a file "
        "beside the notebook: Audio links to it, and a script can fetch it with resolve(path)."
    )


def room_after(characters: int) -> int:
    return SIZE - characters


def check_size(characters: float) -> None:
    if characters > SIZE:
        raise too_large()


def payload_size(payload: dict[str, object]) -> int:
    texts: list[str] = []
    _gather(payload.values(), texts, depth=1)
    return sum(map(_utf16_length, texts))


def check_payload(payload: dict[str, object]) -> None:
    """Checks the size and the nesting of a payload's members."""
    _check_values(payload.values())


def check_stored(payload: object) -> None:
    """Checks every limit, for a payload that no emitter here wrote. It may be JSON text."""
    if isinstance(payload, str):
        check_size(len(payload))
        check_nesting(payload, "The payload", NESTING + 1)
    members = members_of(payload)
    _check_values(payload if isinstance(payload, list) else members.values())
    for name in ("labelsJson", "dataJson", "stateLabelsJson", "stateJson"):
        if isinstance(text := members.get(name), str):
            check_nesting(text, f'"{name}"', NESTING)
    for name in ("scripts", "css"):
        if isinstance(entries := members.get(name), list):
            check_entries(len(entries), f'"{name}"')


def check_entries(count: int, member: str) -> None:
    if count > ENTRIES:
        raise ValueError(f"{member} has {count} entries, and the limit is {ENTRIES}. Combine some.")


def _check_values(values: Iterable[object]) -> None:
    texts: list[str] = []
    _gather(values, texts, depth=1)
    size = sum(map(len, texts))
    check_size(size)
    if 2 * size > SIZE:
        # JavaScript counts a character past U+FFFF, such as an emoji, as two.
        check_size(sum(map(_utf16_length, texts)))


def _utf16_length(text: str) -> int:
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


def _gather(values: Iterable[object], texts: list[str], depth: int) -> None:
    for value in values:
        if isinstance(value, str):
            texts.append(value)
        elif isinstance(value, dict | list | tuple):
            if depth > NESTING:
                raise too_deep("The payload")
            items = (*value, *value.values()) if isinstance(value, dict) else value
            _gather(items, texts, depth + 1)


def check_nesting(text: str, member: str, limit: int) -> None:
    brackets = _STRING.sub("", text).encode("ascii", "ignore").translate(None, _OTHERS)
    if max(accumulate(map(_STEPS.__getitem__, brackets)), default=0) > limit:
        raise too_deep(member)
