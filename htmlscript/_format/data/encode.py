"""Writes a value as JSON text. See "Data" in docs/format.md."""

import json
import math
import re
import warnings
from collections.abc import Iterable
from decimal import Decimal
from itertools import chain, islice
from json.encoder import encode_basestring
from typing import Any

from ..limits import NESTING, TooLarge, check_size, room_after, too_deep, too_large
from .binary import Binary, typed_array
from .columns import Tagged, compact
from .convert import SCALARS, key_text
from .forecast import Forecast
from .items import Items

_TAG = "$htmlscript"
_EXACT = 2**53
_SURROGATE = re.compile("[\ud800-\udfff]")
_NAN = f'{{"{_TAG}":["number","NaN"]}}'
_dumps = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode

# Items go to the C encoder a batch at a time. Only short ones do, so that no batch can be far past
# the size limit before it is counted.
_BATCH = 512
_SHORT = 512

# Small data is spared the forecast: it starts after this many characters, or at this many items.
_FIRST_FORECAST = 1_000_000
_FORECAST_GAP = 8_000_000
_MANY = 500_000

#: The levels that a table's own tags take.
_TABLE_DEPTH = 12

_Labels = list[tuple[list[object], object]]


def data_members(value: object) -> dict[str, str]:
    """A payload's `dataJson`, and its `labelsJson` if the value has labels."""
    writer = _Writer("data", tags=True)
    members = {"dataJson": writer.write(value, 0)}
    try:
        if labels := writer.labels_json(len(members["dataJson"])):
            members["labelsJson"] = labels
    except TooLarge:
        warnings.warn(
            "The data is sent without its labels, which would take it over the size limit. "
            "So `index` is undefined in the browser.",
            stacklevel=3,
        )
    return members


def plain(value: object, name: str, depth: int = 0) -> Any:
    """A copy made of JSON's own types, for a place that is `depth` levels down and has no tags."""
    return json.loads(_Writer(name, tags=False).write(value, depth))


def _index(labels: object) -> object:
    if isinstance(labels, range) and 2 * max(abs(labels.start), abs(labels.stop)) <= _EXACT:
        return {"start": labels.start, "step": labels.step if len(labels) > 1 else 1}
    return labels


class _Writer:
    def __init__(self, name: str, *, tags: bool, size: int = 0) -> None:
        self.labels: _Labels = []
        """The way to each array that has labels, as JavaScript goes it, and those labels."""
        self._name = name
        self._tags = self._compacts = tags
        self._size = size
        self._path: list[object] = []
        # By id, the plain form of each value that is being written, and the size before it.
        self._open: dict[int, tuple[Any, int]] = {}
        # A list that holds another twice, nested 50 deep, would otherwise take years to refuse.
        # Each value is kept beside its text, so that its id is not reused.
        self._written: dict[tuple[int, int], tuple[object, str, _Labels, int]] = {}
        self._forecast = Forecast()
        self._forecast_at = size + _FIRST_FORECAST
        self._foreseen: dict[int, object] = {}

    def write(self, value: object, depth: int) -> str:
        try:
            text = self._value(value, depth)
        except TypeError as error:
            raise TypeError(f"{self._place()} {error}.") from error.__cause__
        # Half a surrogate pair has no UTF-8, so the kernel could not send it.
        return text if text.isascii() else _SURROGATE.sub(lambda m: f"\\u{ord(m[0]):x}", text)

    def labels_json(self, size: int) -> str | None:
        """The labels of what was written, if it has any, to follow `size` characters."""
        entries = [{"path": path, "index": _index(labels)} for path, labels in self.labels]
        return _LabelWriter(size).write(entries, 0) if entries else None

    def _place(self) -> str:
        return self._name + "".join(f"[{key!r}]" for key in self._path)

    def _steps(self) -> list[object]:
        holders = (holder for holder, _ in self._open.values())
        pairs = zip(holders, self._path, strict=False)
        return [key_text(key) if isinstance(holder, dict) else key for holder, key in pairs]

    def _count(self, characters: int) -> None:
        self._size += characters
        check_size(self._size)
        if self._size > self._forecast_at:
            self._look_ahead()

    def _look_ahead(self) -> None:
        """Refuses now if one of the open values cannot fit. Each is sampled once."""
        self._forecast_at = self._size + min(self._size + _FIRST_FORECAST, _FORECAST_GAP)
        for level, (value, before) in enumerate(self._open.values()):
            if id(value) not in self._foreseen and (level == 0 or _length(value) > _BATCH):
                self._foreseen[id(value)] = value
                if self._forecast.exceeds(value, room_after(before)):
                    raise too_large()

    def _simplest(self, value: object) -> Any:
        return self._forecast.simplest(value)

    def _value(self, value: Any, depth: int) -> str:
        original = value
        if type(value) not in SCALARS:
            if written := self._written.get((id(value), depth)):
                return self._again(*written[1:])
            value = self._simplest(value)
        if isinstance(value, Tagged) and self._tags:
            return self._tagged(value, depth)
        if not isinstance(value, (dict, Items)):
            text = self._scalar(value, depth)
            self._count(len(text))
            return text

        if id(original) in self._open:
            raise ValueError(f"{self._place()} is circular: it refers to a value that holds it.")
        self._check_depth(depth + 1)
        self._open[id(original)] = value, self._size
        if (length := _length(value)) > _BATCH:
            # Spares the forecast a second conversion.
            self._forecast.converted[id(original)] = original, value
            if length > _MANY:
                self._look_ahead()
        first_label = len(self.labels)
        text = self._object(value, depth) if isinstance(value, dict) else self._array(value, depth)
        del self._open[id(original)]
        if len(text) > _SHORT:
            self._written[id(original), depth] = (
                original,
                text,
                self.labels[first_label:],
                len(self._path),
            )
        return text

    def _tagged(self, value: Tagged, depth: int) -> str:
        opening = f'{{"{_TAG}":["{value.kind}",'
        self._count(len(opening))
        return f"{opening}{self._value(value.content, depth + 2)}]}}"

    def _again(self, text: str, labels: _Labels, level: int) -> str:
        self._count(len(text))
        if labels:
            steps = self._steps()
            self.labels += [([*steps, *path[level:]], index) for path, index in labels]
        return text

    def _check_depth(self, depth: int) -> None:
        if depth > NESTING:
            raise too_deep(self._name)

    def _scalar(self, value: Any, depth: int) -> str:
        kind = type(value)
        if kind is str:
            check_size(self._size + len(value))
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
            check_size(self._size + 0.3 * value.bit_length())
            # `str` refuses an integer of more than 4,300 digits.
            name, text = "bigint", f"{Decimal(value):f}"
        else:
            name, text = "number", json.dumps(value)
        return f'{{"{_TAG}":["{name}","{text}"]}}'

    def _array(self, array: Items, depth: int) -> str:
        parts: list[str] = []
        for level, labels in enumerate(array.labels):
            if labels is not None:
                self.labels.append(([*self._steps(), *[None] * level], labels))
        may_compact = self._compacts and depth + _TABLE_DEPTH <= NESTING
        if may_compact and isinstance(form := compact(array), Tagged):
            return self._tagged(form, depth)
        items, start = iter(array.every()), 0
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
            name = encode_basestring(key if type(key) is str else key_text(key))
            if name in parts:
                raise TypeError(f"has two keys that are both {name} in JavaScript")
            self._count(len(name) + 2)
            self._path.append(key)
            text = self._value(item, inner)
            self._path.pop()
            parts[name] = f"[{name},{text}]" if escaped else f"{name}:{text}"
        joined = ",".join(parts.values())
        return f'{{"{_TAG}":["object",[{joined}]]}}' if escaped else f"{{{joined}}}"


class _LabelWriter(_Writer):
    """Any object can be a label, and one of an unknown type must not stop the values."""

    def __init__(self, size: int) -> None:
        super().__init__("The index of data", tags=True, size=size)

    def _simplest(self, value: object) -> Any:
        try:
            return super()._simplest(value)
        except TypeError:
            return str(value)


def _length(value: dict[Any, object] | Items) -> int:
    return value.count if isinstance(value, Items) else len(value)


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
