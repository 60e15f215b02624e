"""Values as they travel on a channel: `dataJson`, with binary values in buffers beside it."""

import json
import re
import sys
from array import array
from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from weakref import WeakValueDictionary

from ..limits import NESTING, check_nesting
from .binary import Binary, typed_bytes
from .encode import _TAG, _Writer

Buffer = bytes | memoryview

_TYPECODES = {
    **{"Int8Array": "b", "Uint8ClampedArray": "B", "Int16Array": "h", "Uint16Array": "H"},
    **{"Int32Array": "i", "Uint32Array": "I", "BigInt64Array": "q", "BigUint64Array": "Q"},
    **{"Float16Array": "e", "Float32Array": "f", "Float64Array": "d"},
}
# Inside a string the quotes would be escaped, so this matches only a tag.
_BUFFER_TAG = re.compile(r'(\{\s*"\$htmlscript"\s*:\s*\[\s*"\w+"\s*,\s*)(\d+)(?=\s*\])')

#: By id, the arrays that came as typed arrays. They go back as they came.
_typed: WeakValueDictionary[int, Any] = WeakValueDictionary()


@dataclass(frozen=True)
class Packed:
    json: str
    labels: str | None = None
    buffers: tuple[Buffer, ...] = ()

    @property
    def size(self) -> int:
        """In characters, once it is in a payload."""
        return len(self.json) + len(self.labels or "") + sum(map(len, self.buffers)) * 4 // 3


def pack(value: object, name: str, *, views: bool = False) -> Packed:
    """With `views`, bytes arrive as a `DataView`, as they do for a widget."""
    writer = _Packer(name, views)
    text = writer.write(value, 1)
    return Packed(text, writer.labels_json(len(text)), tuple(writer.buffers))


class _Packer(_Writer):
    def __init__(self, name: str, views: bool) -> None:
        super().__init__(name, tags=True)
        self.buffers: list[bytes] = []
        self._views = views
        self._compacts = not views

    def _simplest(self, value: object) -> Any:
        return Binary(value) if _typed.get(id(value)) is value else super()._simplest(value)

    def _scalar(self, value: Any, depth: int) -> str:
        if type(value) is not Binary:
            return super()._scalar(value, depth)
        self._check_depth(depth + 2)
        name, content = typed_bytes(value.values)
        self._count(len(content) * 4 // 3)
        self.buffers.append(content)
        kind = "DataView" if self._views and name == "Uint8Array" else name
        return f'{{"{_TAG}":["{kind}",{len(self.buffers) - 1}]}}'


def unpack(packed: Packed, *, views: bool = False) -> Any:
    """Raises ValueError for what is malformed. With `views`, all binary values are memoryviews."""
    text = packed.json
    if text.count("[") + text.count("{") >= NESTING:
        check_nesting(text, "A value", NESTING - 1)
    binaries = 0

    def revive(members: dict[str, Any]) -> Any:
        nonlocal binaries
        match members.get(_TAG, members):
            case same if same is members:
                return members
            case _ if len(members) > 1:
                pass
            case ["number", "NaN" | "Infinity" | "-Infinity" as number]:
                return float(number)
            case ["bigint", str(digits)] if re.fullmatch("-?[0-9]+", digits):
                return _integer(digits)
            case ["object", list(pairs)] if all(map(_is_pair, pairs)):
                return dict(pairs)
            case [str(kind), int(at)] if 0 <= at < len(packed.buffers):
                binaries += 1
                value = _binary(kind, packed.buffers[at])
                return memoryview(packed.buffers[at]) if views else value
        raise ValueError(f'A "{_TAG}" tag is unknown or malformed.')

    value = json.loads(text, object_hook=revive, parse_constant=_refuse)
    if binaries and binaries != len(_BUFFER_TAG.findall(text)):
        raise ValueError(f'A "{_TAG}" tag is spelled with escapes.')
    return value


def _is_pair(pair: object) -> bool:
    return isinstance(pair, list) and len(pair) == 2 and isinstance(pair[0], str)


def _refuse(word: str) -> None:
    raise ValueError(f"{word} is not JSON.")


def _integer(digits: str) -> int:
    """`int` refuses more than 4,300 digits."""
    if digits.startswith("-"):
        return -_integer(digits[1:])
    half = len(digits) // 2
    if half < 300:
        return int(digits)
    scale: int = 10**half
    return _integer(digits[:-half]) * scale + _integer(digits[-half:])


def _binary(kind: str, content: Buffer) -> Any:
    if kind in ("Uint8Array", "DataView"):
        return bytes(content)
    if kind not in _TYPECODES:
        raise ValueError(f"There is no typed array named {kind[:40]!r}.")
    values: Any
    try:
        import numpy

        values = numpy.frombuffer(content, f"<{_TYPECODES[kind]}").copy()
    except ImportError:
        values = array(_TYPECODES[kind], bytes(content))
        if sys.byteorder == "big":
            values.byteswap()
    _typed[id(values)] = values
    return values


def state_members(state: Mapping[str, Packed]) -> dict[str, str]:
    """A payload's `stateJson`, and its `stateLabelsJson` if a value has labels."""
    pairs = [(json.dumps(key), _inline(value.json, value.buffers)) for key, value in state.items()]
    if _TAG in state:
        listed = ",".join(f"[{key},{text}]" for key, text in pairs)
        members = {"stateJson": f'{{"{_TAG}":["object",[{listed}]]}}'}
    else:
        members = {"stateJson": "{" + ",".join(f"{key}:{text}" for key, text in pairs) + "}"}
    labels = [
        entry | {"path": [key, *entry["path"]]}
        for key, value in state.items()
        for entry in json.loads(value.labels or "[]")
    ]
    return members | (
        {"stateLabelsJson": json.dumps(labels, separators=(",", ":"))} if labels else {}
    )


def _inline(text: str, buffers: Sequence[Buffer]) -> str:
    def with_content(tag: re.Match[str]) -> str:
        return f'{tag[1]}"{b64encode(buffers[int(tag[2])]).decode("ascii")}"'

    return _BUFFER_TAG.sub(with_content, text) if buffers else text
