"""Reads JSON text, and changes it so that all that keeps its value also keeps its spelling."""

import json
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from ..._format.limits import too_deep

_DECODER = json.JSONDecoder()
#: The escape of a character past ASCII, which only some writers make.
_ESCAPED_LETTER = re.compile(r"(?<!\\)\\u(?!00[0-7])")
_SPACE = re.compile(r"[ \t\r\n\ufeff]*")


def parse(text: str) -> Any:
    """Raises `ValueError` with a message for the user."""
    try:
        return json.loads(text.removeprefix("\ufeff"))
    except RecursionError:
        raise too_deep("It") from None
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise ValueError(f"It is not JSON: {error.msg.removesuffix(' at')} at {place}.") from None


def rewrite(text: str, new: Any) -> str:
    """`text` with the value `new`. What is added follows the layout of what is there."""
    start = _skip(text, 0)
    old, end = _DECODER.raw_decode(text, start)
    rewriter = _Rewriter(text, start)
    return text[:start] + rewriter.value(start, end, old, new, 0) + text[end:]


class _Entry(NamedTuple):
    """A member of an object, or an item of an array."""

    key: Any
    start: int
    value_start: int
    end: int


class _Rewriter:
    def __init__(self, text: str, start: int) -> None:
        self.text = text
        lead = text[start + 1 : _skip(text, start + 1)]
        self.newline = "\r\n" if "\r\n" in lead else "\n" if "\n" in lead else ""
        self.indent = lead.rpartition("\n")[2] if self.newline else None
        first = next(_entries(text, start), None) if text[start] == "{" else None
        self.colon = ": " if first is None or text[first.value_start - 1] == " " else ":"
        self.comma = ", " if not self.newline and self.colon == ": " else ","
        self.ascii = text.isascii() and bool(_ESCAPED_LETTER.search(text))

    def value(self, start: int, end: int, old: Any, new: Any, depth: int) -> str:
        if old == new:
            return self.text[start:end]
        if old and new and isinstance(old, dict) and isinstance(new, dict):
            return self._container(start, end, old, new, depth)
        if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
            return self._container(start, end, dict(enumerate(old)), dict(enumerate(new)), depth)
        return self._dump(new, depth)

    def _container(
        self, start: int, end: int, old: dict[Any, Any], new: dict[Any, Any], depth: int
    ) -> str:
        text = self.text
        entries = list(_entries(text, start))
        # Of a key that stands twice, the last counts.
        counting = {entry.key: entry for entry in entries}
        gaps = [text[a.end : b.start] for a, b in pairwise(entries)]
        lead = text[start + 1 : entries[0].start]
        usual_gap = gaps[0] if gaps else "," + lead if lead else self.comma
        parts = []
        for entry, gap in zip(entries, [usual_gap, *gaps], strict=True):
            key, _, at, to = entry
            if key in new and entry is counting[key]:
                value = self.value(at, to, old[key], new[key], depth + 1)
                parts.append((key, gap, text[entry.start : at] + value))
            elif key in new:
                parts.append((key, gap, text[entry.start : to]))
        for key in sorted(new.keys() - old.keys()):
            # Jupyter sorts keys when it saves, and will then have nothing to move.
            index = next((i for i, part in enumerate(parts) if part[0] > key), len(parts))
            member = self._dump(key, depth) + self.colon + self._dump(new[key], depth + 1)
            parts.insert(index, (key, usual_gap, member))
        body = parts[0][2] + "".join(gap + part for _, gap, part in parts[1:])
        return text[start] + lead + body + text[entries[-1].end : end]

    def _dump(self, value: Any, depth: int) -> str:
        text = json.dumps(
            value,
            indent=self.indent,
            separators=(self.comma, self.colon),
            sort_keys=True,
            ensure_ascii=self.ascii,
        )
        return text.replace("\n", self.newline + (self.indent or "") * depth)


def _entries(text: str, start: int) -> Iterator[_Entry]:
    at = _skip(text, start + 1)
    index = 0
    while text[at] not in "}]":
        key: Any = index
        value_start = at
        if text[start] == "{":
            key, after = _DECODER.raw_decode(text, at)
            value_start = _skip(text, _skip(text, after) + 1)
        _, end = _DECODER.raw_decode(text, value_start)
        yield _Entry(key, at, value_start, end)
        at = _skip(text, end)
        at = _skip(text, at + (text[at] == ","))
        index += 1


def _skip(text: str, at: int) -> int:
    space = _SPACE.match(text, at)
    return space.end() if space else at
