"""Messages as a page sends and takes them. See "Messages" in docs/state.md."""

import linecache
import traceback
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from ..._format.data.packed import Buffer, Packed

Change = tuple[str, Packed]

_PACKAGE = str(Path(__file__).parents[2])
_LONGEST_SOURCE = 100_000


class Refused(ValueError):
    """A message breaks the protocol."""

    def __init__(self, reason: object) -> None:
        super().__init__(f"The kernel refused a message: {reason}")


def to_wire(head: dict[str, Any], changes: Iterable[Change]) -> tuple[dict[str, Any], list[Buffer]]:
    values, buffers = [], list[Buffer]()
    for key, value in changes:
        labels = {"labels": value.labels} if value.labels else {}
        values.append({"key": key, "json": value.json, "buffers": len(value.buffers), **labels})
        buffers += value.buffers
    return head | {"values": values}, buffers


def changes_in(values: object, buffers: Sequence[Buffer]) -> list[Change]:
    if not isinstance(values, list):
        raise Refused('"values" must be a list.')
    changes, taken = [], 0
    for value in values:
        match {"key": "", "buffers": 0, **value} if isinstance(value, dict) else None:
            case {"key": str(key), "json": str(text), "buffers": int(count)} if count >= 0:
                changes.append((key, Packed(text, None, tuple(buffers[taken : taken + count]))))
                taken += count
            case _:
                raise Refused('a value needs text as its "key" and "json", and a count of buffers.')
    if taken != len(buffers):
        raise Refused(f"its values count {taken} buffers, and it has {len(buffers)}.")
    return changes


def error_of(error: BaseException) -> dict[str, Any]:
    """Its message, and the last line that it passed in the file of the handler."""
    if isinstance(error, Refused):
        return {"message": str(error)}
    message = "".join(traceback.format_exception_only(error)).strip()
    described: dict[str, Any] = {"message": message.encode(errors="replace").decode()}
    frames = traceback.extract_tb(error.__traceback__)
    frames[:] = [frame for frame in frames if not frame.filename.startswith(_PACKAGE)]
    # A widget's observer is called from a library, and the user's own code says more.
    frames[:] = [frame for frame in frames if "-packages" not in frame.filename] or frames
    if frames:
        last = [frame for frame in frames if frame.filename == frames[0].filename][-1]
        source = "".join(linecache.getlines(last.filename))
        if 0 < len(source) <= _LONGEST_SOURCE:
            described |= {"label": f"Python, {last.name}", "source": source, "line": last.lineno}
    return described
