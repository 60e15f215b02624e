"""Tells from a sample that a value's text will pass the size limit, long before it is written.

src/format/data/forecast.ts is the same, and explains the method.
"""

import math
from collections.abc import Sequence
from random import Random
from typing import Any

from .binary import Binary, least_length
from .columns import Tagged, compact
from .convert import SCALARS, simplest
from .items import Items

_STAKES = (0.003, 0.03, 0.3, 0.95)
_PROOF = math.log(len(_STAKES) * 1e9)
_FEWEST_WALKS = 32
_MOST_WALKS = 2000
_BREADTH = 64
_DEPTH = 40


class Forecast:
    def __init__(self) -> None:
        self.converted: dict[int, tuple[object, Any]] = {}
        """By id, each original beside its plain form or its error. A stream reads only once."""
        self._keys: dict[int, tuple[object, list[object]]] = {}
        self._random = Random(0)

    def simplest(self, value: object) -> Any:
        """The plain form of a value, which a walk may have made already."""
        known = self.converted.get(id(value))
        if known and isinstance(known[1], TypeError):
            raise known[1]
        return known[1] if known else simplest(value)

    def exceeds(self, value: object, room: int) -> bool:
        """Whether the text is longer than `room`. False when in doubt."""
        gains = [0.0] * len(_STAKES)
        total = 0.0
        for walks in range(1, _MOST_WALKS + 1):
            ratio = self._walk(value, _BREADTH, ()) / max(room, 1)
            gains = [g + math.log1p(s * (ratio - 1)) for g, s in zip(gains, _STAKES, strict=True)]
            total += ratio
            if max(gains) > _PROOF:
                return True
            if walks >= _FEWEST_WALKS and total < walks / 2:
                break
        return False

    def _walk(self, value: Any, breadth: int, above: tuple[int, ...]) -> float:
        if type(value) in SCALARS:
            return _least_length(value)
        if id(value) in above or len(above) > _DEPTH:
            return 0
        try:
            return self._inside(self._plain(value), breadth, (*above, id(value)))
        except (TypeError, LookupError):
            # The writer reports it, with its path.
            return 0

    def _plain(self, value: object) -> Any:
        if type(value) in (dict, list, tuple):
            return simplest(value)
        if id(value) not in self.converted:
            try:
                self.converted[id(value)] = value, simplest(value)
            except TypeError as error:
                self.converted[id(value)] = value, error
        return self.simplest(value)

    def _inside(self, value: Any, breadth: int, above: tuple[int, ...]) -> float:
        value = compact(value) if isinstance(value, Items) else value
        if isinstance(value, Tagged):
            return self._walk(value.content, breadth, above)
        if isinstance(value, Binary):
            return least_length(value.values)
        if not isinstance(value, dict | Items):
            return _least_length(value)
        count = value.count if isinstance(value, Items) else len(value)
        if count == 0:
            return 2
        places = range(count) if count <= breadth else [self._random.randrange(count)]
        breadth //= len(places)
        if isinstance(value, Items):
            sizes = [self._walk(value.pick(at), breadth, above) for at in places]
        else:
            keys = [self._keys_of(value)[at] for at in places]
            sizes = [_key_length(key) + self._walk(value[key], breadth, above) for key in keys]
        return count * (1 + sum(sizes) / len(sizes))

    def _keys_of(self, members: dict[object, object]) -> Sequence[object]:
        if len(members) <= _BREADTH:
            return list(members)
        if id(members) not in self._keys:
            self._keys[id(members)] = members, list(members)
        return self._keys[id(members)][1]


def _key_length(key: object) -> float:
    if type(key) is str:
        return len(key) + 3
    return 3 + (len(repr(key)) if type(key) in (int, float) else 0)


def _least_length(value: Any) -> float:
    if type(value) is str:
        return len(value) + 2
    if type(value) is int and abs(value) > 2**53:
        return 0.3 * value.bit_length() + 28
    return 32 if type(value) is float and not math.isfinite(value) else len(repr(value))
