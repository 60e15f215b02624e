"""Checks for one argument each, so that a mistake fails in the kernel and under its own name."""

import math
import re
import reprlib
from collections.abc import Mapping
from numbers import Integral, Real
from typing import Any

Length = float | str

# As `readLength` in src/format/members.ts.
_LENGTH = re.compile(
    r"|auto|(min|max|fit)-content|(calc|min|max|clamp|var)\([^;{}]*\)|(\d+(\.\d*)?|\.\d+)"
    r"(|%|px|pt|pc|in|cm|mm|q|r?(em|ex|ch|lh|cap|ic)|([sld]?v|cq)(w|h|i|b|min|max))",
    re.ASCII | re.IGNORECASE,
)


def must_be(member: str, expected: str, value: object) -> str:
    return f"{member} must be {expected}, not {reprlib.repr(value)}."


def text(value: object, member: str) -> str | None:
    if value is None or isinstance(value, str):
        return value
    raise TypeError(must_be(member, "text", value))


def flag(value: object, member: str) -> bool | None:
    """True, or None for a member to leave out."""
    if value is None or isinstance(value, bool):
        return value or None
    raise TypeError(must_be(member, "True or False", value))


def choice(value: object, member: str, choices: tuple[str, ...]) -> str | None:
    if value is None or (isinstance(value, str) and value in choices):
        return value
    raise ValueError(must_be(member, " or ".join(map(repr, choices)), value))


def mapping(value: object, member: str) -> dict[Any, Any]:
    if value is None or isinstance(value, Mapping):
        return dict(value or {})
    raise TypeError(must_be(member, "a dict", value))


def is_length(value: str) -> bool:
    return _LENGTH.fullmatch(value.strip(" \t\n")) is not None


def length(value: object, member: str) -> Length | None:
    if value is None or (isinstance(value, str) and is_length(value)):
        return value
    if isinstance(value, Real) and not isinstance(value, bool) and 0 <= float(value) < math.inf:
        return int(value) if isinstance(value, Integral) else float(value)
    raise ValueError(must_be(member, "a number of pixels or a CSS length such as '20em'", value))
