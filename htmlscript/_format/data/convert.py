"""Turns a value of a richer type into plainer ones.

NumPy, pandas and Polars are never imported here: a value of theirs means that they are loaded.
"""

import dataclasses
import datetime
import json
import math
import os
import sys
from array import array
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Mapping, Sequence, Set, ValuesView
from contextlib import suppress
from decimal import Decimal
from enum import Enum
from functools import partial
from numbers import Integral, Real
from typing import Any
from uuid import UUID

from ..limits import check_size
from .arrow import from_polars
from .binary import Binary
from .columns import Columns, Tagged, by_name
from .items import Items, from_collection, from_sequence, unsupported
from .numpy import from_numpy, seconds
from .pandas import from_pandas
from .protocols import from_protocol

SCALARS = {str, int, float, bool, type(None)}
_WRITABLE = {*SCALARS, dict, Items, Binary, Tagged}
_MOST_STEPS = 50
# Addresses, which a pydantic model keeps as objects.
_TEXT_MODULES = {"ipaddress", "pydantic.networks", "pydantic_core._pydantic_core"}


def simplest(value: object) -> Any:
    """A scalar of a built-in type, a dict, `Items`, `Binary` or `Tagged`. Its parts stay as is."""
    steps = 0
    while type(value) not in _WRITABLE:
        if (steps := steps + 1) > _MOST_STEPS:
            raise unsupported(type(value).__name__)
        value = _simplify(value)
    return value


def key_text(key: object) -> str:
    with suppress(TypeError):
        value = simplest(key)
        if type(value) in SCALARS:
            return value if isinstance(value, str) else json.dumps(value)
    raise TypeError(f"has the key {key!r}. A key must be text, a number or a date")


def _simplify(value: Any) -> object:
    if isinstance(value, list | tuple):
        return from_sequence(value)
    if isinstance(value, Columns):
        return by_name(simplest(value.table))
    for name, convert in _LIBRARIES.items():
        library = sys.modules.get(name)
        if library and (converted := convert(value, library)) is not NotImplemented:
            return converted
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return seconds(value.total_seconds())
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, Decimal):
        return _from_decimal(value)
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    if isinstance(value, bytes | bytearray | memoryview):
        return Binary(value)
    if isinstance(value, UUID | os.PathLike) or type(value).__module__ in _TEXT_MODULES:
        return str(value)
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    if isinstance(value, Mapping) and not _is_set_of_tuples(value):
        check_size(5 * len(value))
        return dict(value if type(value) in (Counter, defaultdict) else value.items())
    if isinstance(value, set | frozenset):
        return from_collection(value, _sorted)
    if isinstance(value, deque | Set | ValuesView):
        return from_collection(value)
    if isinstance(value, Sequence | array):
        return from_sequence(value)
    return from_protocol(value)


def _is_set_of_tuples(value: Mapping[Any, Any]) -> bool:
    """The edges of networkx are a set of pairs, and also a mapping that no object could hold."""
    if not isinstance(value, Set):
        return False
    return type(value).__name__.endswith("EdgeView") or any(type(key) is tuple for key in value)


def _sorted(items: Set[Any]) -> list[object]:
    """A set's own order changes from run to run, and the saved notebook would with it."""
    try:
        return sorted(items)
    except TypeError:
        return sorted(items, key=repr)


def _from_decimal(value: Decimal) -> float:
    if value.is_nan():
        return math.nan
    is_whole = math.isfinite(value) and value == value.to_integral_value()
    return int(value) if is_whole else float(value)


_LIBRARIES: dict[str, Callable[[Any, Any], object]] = {
    "numpy": from_numpy,
    "pandas": partial(from_pandas, key_text=key_text),
    "polars": from_polars,
}
