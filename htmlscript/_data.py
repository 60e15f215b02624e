"""Writes a value as the JSON text of `dataJson`. See "Data" in docs/format.md."""

import json
import math
import re
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from itertools import chain, islice
from json.encoder import encode_basestring
from typing import Any

from ._binary import Binary, typed_array
from ._convert import Items, simplify
from ._limits import NESTING, check_size, too_deep

_TAG = "$htmlscript"
_EXACT = 2**53
_SCALARS = {str, int, float, bool, type(None)}
_WRITABLE = {*_SCALARS, dict, Items, Binary}
_SURROGATE = re.compile("[\ud800-\udfff]")
_NAN = f'{{"{_TAG}":["number","NaN"]}}'
_dumps = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode

# Items go to the C encoder a batch at a time. Only short ones do, so that no batch can be far past
# the size limit before it is counted.
_BATCH = 512
_SHORT = 512


def encode(value: object, name: str = "data") -> str:
    """JSON text, with a tag for each value that JSON cannot hold."""
    return _Writer(name, tags=True).write(value, 0)


def plain(value: object, name: str, depth: int = 0) -> Any:
    """A copy made of JSON's own types, for a place that is `depth` levels down and has no tags."""
    return json.loads(_Writer(name, tags=False).write(value, depth))


class _Writer:
    def __init__(self, name: str, *, tags: bool) -> None:
        self._name = name
        self._tags = tags
        self._size = 0
        self._path: list[object] = []
        self._open: set[int] = set()
        # A list that holds another twice, nested 50 deep, would otherwise take years to refuse.
        # Each value is kept beside its text, so that its id is not reused.
        self._written: dict[tuple[int, int], tuple[object, str]] = {}

    def write(self, value: object, depth: int) -> str:
        try:
            text = self._value(value, depth)
        except TypeError as error:
            raise TypeError(f"{self._place()} {error}.") from None
        # Half a surrogate pair has no UTF-8, so the kernel could not send it.
        return text if text.isascii() else _SURROGATE.sub(lambda m: f"\\u{ord(m[0]):x}", text)

    def _place(self) -> str:
        return self._name + "".join(f"[{key!r}]" for key in self._path)

    def _count(self, characters: int) -> None:
        self._size += characters
        check_size(self._size)

    def _value(self, value: Any, depth: int) -> str:
        original = value
        if type(value) not in _SCALARS:
            if written := self._written.get((id(value), depth)):
                self._count(len(written[1]))
                return written[1]
            value = _simplest(value)
        if not isinstance(value, dict | Items):
            text = self._scalar(value, depth)
            self._count(len(text))
            return text

        if id(original) in self._open:
            raise ValueError(f"{self._place()} is circular: it refers to a value that holds it.")
        self._check_depth(depth + 1)
        self._open.add(id(original))
        text = self._object(value, depth) if isinstance(value, dict) else self._array(value, depth)
        self._open.remove(id(original))
        if len(text) > _SHORT:
            self._written[id(original), depth] = original, text
        return text

    def _check_depth(self, depth: int) -> None:
        if depth > NESTING:
            raise too_deep(self._name)

    def _scalar(self, value: Any, depth: int) -> str:
        kind = type(value)
        if kind is str:
            check_size(len(value))
            return encode_basestring(value)
        if (kind is float and math.isfinite(value)) or (kind is int and abs(value) <= _EXACT):
            return repr(value)
        if kind is bool or value is None:
            return "null" if value is None else "true" if value else "false"

        if not self._tags:
            raise TypeError("is not plain JSON: only data takes NaN, infinity, bytes or a BigInt")
        self._check_depth(depth + 2)
        if kind is Binary:
            name, text = typed_array(value.values)
        elif kind is int:
            # `str` refuses an integer of more than 4,300 digits.
            name, text = "bigint", f"{Decimal(value):f}"
        else:
            name, text = "number", json.dumps(value)
        return f'{{"{_TAG}":["{name}","{text}"]}}'

    def _array(self, array: Items, depth: int) -> str:
        parts: list[str] = []
        items, start = iter(array.items), 0
        while batch := list(islice(items, _BATCH)):
            if self._tags and depth + 4 <= NESTING and (text := _plain_text(batch)):
                self._count(len(text) + 1)
                parts.append(text)
            else:
                self._count(len(batch))
                for index, item in enumerate(batch, start):
                    self._path.append(index)
                    parts.append(self._value(item, depth + 1))
                    self._path.pop()
            start += len(batch)
        return f"[{','.join(parts)}]"

    def _object(self, members: dict[Any, object], depth: int) -> str:
        escaped = self._tags and _TAG in members
        inner = depth + (4 if escaped else 1)
        self._check_depth(inner)
        parts: dict[str, str] = {}
        for key, item in members.items():
            name = encode_basestring(key if type(key) is str else _key_text(key))
            if name in parts:
                raise TypeError(f"has two keys that are both {name} in JavaScript")
            self._count(len(name) + 2)
            self._path.append(key)
            text = self._value(item, inner)
            self._path.pop()
            parts[name] = f"[{name},{text}]" if escaped else f"{name}:{text}"
        joined = ",".join(parts.values())
        return f'{{"{_TAG}":["object",[{joined}]]}}' if escaped else f"{{{joined}}}"


def _simplest(value: object) -> object:
    while type(value) not in _WRITABLE:
        value = simplify(value)
    return value


def _key_text(key: object) -> str:
    with suppress(TypeError):
        value = _simplest(key)
        if type(value) in _SCALARS:
            return value if isinstance(value, str) else json.dumps(value)
    raise TypeError(f"has the key {key!r}. A key must be text, a number or a date")


def _plain_text(batch: list[Any]) -> str | None:
    """The text of scalars, or of rows of scalars, when the C encoder gets all of them right."""
    values: Iterable[Any] = batch
    kinds = set(map(type, batch))
    if kinds <= {dict, list, tuple} and max(map(len, batch)) > _SHORT:
        return None
    if kinds == {dict}:
        keys = set().union(*batch)
        if not all(type(key) is str and len(key) <= _SHORT and key != _TAG for key in keys):
            return None
        values = chain.from_iterable(map(dict.values, batch))
    elif kinds <= {list, tuple}:
        values = chain.from_iterable(batch)

    missing = 0
    for value in values:
        kind = type(value)
        if kind is float:
            if value - value == 0:
                continue
            is_plain = math.isnan(value)
            missing += 1
        elif kind is int:
            is_plain = -_EXACT <= value <= _EXACT
        else:
            is_plain = len(value) <= _SHORT if kind is str else kind is bool or value is None
        if not is_plain:
            return None
    text = _dumps(batch)[1:-1]
    if not missing:
        return text
    # A higher count means that a string or a key says "NaN" too.
    return text.replace("NaN", _NAN) if text.count("NaN") == missing else None
