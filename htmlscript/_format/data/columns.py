"""Large tables and arrays as typed columns. See "Large tables" in docs/format.md."""

import datetime
import math
from array import array
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ..limits import LEAST_VALUE, SIZE, check_size
from .binary import Binary
from .items import Column, Items, Refusal, from_slices

#: Less than this is sent as rows, which a renderer of version 1 can read.
_FEWEST_VALUES = 50_000
_FEWEST_ROWS = 1000
_SAMPLE = 200

_CODED = {str, bool, type(None)}
#: These are never refused, so no error has to name a row.
_SIMPLE = {*_CODED, int, float, Decimal, datetime.date, datetime.datetime, datetime.time}


@dataclass(frozen=True)
class Columns:
    """Marks a table in `data` to arrive as an object of its columns, with no rows made.

    A column of numbers arrives as a `Float64Array`, unless it holds a null or needs a `BigInt`.
    Any other arrives as an array.
    """

    table: object


@dataclass(frozen=True)
class Tagged:
    kind: str
    content: object


def compact(items: Items) -> Items | Tagged:
    """The same values in columns, where there are many and that is quicker."""
    if items.compacted is None:
        items.compacted = _table(items) or _array(items.numbers) or False
    return items.compacted if isinstance(items.compacted, Tagged) else items


def by_name(table: object) -> dict[str, object]:
    """What `Columns` stands for. `table` is in its simplest form."""
    if not isinstance(table, Items) or table.columns is None:
        raise Refusal("is Columns of what is no table. Give it a pandas, Polars or Arrow one")
    check_size(table.count * len(table.columns))
    return {name: _alone(column, table.count) for name, column in table.columns.items()}


def _alone(column: Column, count: int) -> object:
    if column.numbers is not None and _is_exact(column.numbers):
        check_size(count * 8 * 4 / 3)
        return Binary(column.numbers.astype(float, copy=False))
    is_worth = count >= _FEWEST_VALUES and _foreseen(column, count) <= SIZE
    return (_listed(column, count) if is_worth else None) or from_slices(count, column.read)


def _table(items: Items) -> Tagged | None:
    count, columns = items.count, items.columns or {}
    if count < _FEWEST_ROWS or count * len(columns) < _FEWEST_VALUES:
        return None
    check_size(count * len(columns) * LEAST_VALUE)
    forms: dict[str, object] = {
        name: _typed(column.numbers, len(name) + 4) for name, column in columns.items()
    }
    others = {name: column for name, column in columns.items() if forms[name] is None}
    # As rows, it is then refused before any column is read.
    if sum(_foreseen(column, count) for column in others.values()) > SIZE:
        return None
    for name, column in others.items():
        if (form := _listed(column, count)) is None:
            return None
        forms[name] = form
    return Tagged("table", forms)


def _array(numbers: Any) -> Tagged | None:
    if numbers is None or numbers.size < _FEWEST_VALUES or numbers.ndim > 4:
        return None
    typed = _typed(numbers)
    return Tagged("array", [typed, *numbers.shape[1:]]) if typed else None


def _typed(numbers: Any, key: int = 0) -> Binary | None:
    """In the narrowest type that holds them, unless they are shorter as text, each with its key."""
    if numbers is None:
        return None
    sample = numbers.flat[:: numbers.size // _SAMPLE + 1]
    text = sum(len(repr(n)) + 1 if math.isfinite(n) else 32 for n in sample.tolist()) / len(sample)

    def is_worth(kind: Any) -> bool:
        size = kind.itemsize * 4 / 3
        return bool(size <= text + key and size * numbers.size <= SIZE)

    # The sample spares a pass over numbers that cannot fit.
    least = _narrowest(sample)
    if not is_worth(least) or not _is_exact(numbers):
        return None
    kind = _narrowest(numbers) if least.itemsize < 8 else least
    return Binary(numbers.astype(kind, copy=False)) if is_worth(kind) else None


def _is_exact(numbers: Any) -> bool:
    if numbers.dtype.kind == "f" or numbers.size == 0:
        return True
    return max(-int(numbers.min()), int(numbers.max())) <= 2**53


def _narrowest(numbers: Any) -> Any:
    import numpy

    if numbers.dtype.kind == "f":
        with numpy.errstate(all="ignore"):
            is_short = numpy.array_equal(numbers.astype("f4"), numbers, equal_nan=True)
        return numpy.dtype("f4" if is_short else "f8")
    low, high = int(numbers.min()), int(numbers.max())
    kinds = ((name, numpy.iinfo(name)) for name in ("u1", "i1", "u2", "i2", "u4", "i4"))
    return numpy.dtype(next((name for name, k in kinds if k.min <= low and high <= k.max), "f8"))


def _foreseen(column: Column, count: int) -> float:
    """About how many characters it takes."""
    sample = column.read(slice(0, count, count // _SAMPLE + 1))
    repeats = set(map(type, sample)) <= _CODED and len(set(sample)) <= len(sample) / 2
    return count * (2 if repeats else sum(len(repr(value)) for value in sample) / len(sample))


def _listed(column: Column, count: int) -> object:
    """Its values, as codes if they repeat. `None` if it holds more than simple ones."""
    values = column.read(slice(0, count))
    kinds = set(map(type, values))
    if not kinds <= _CODED:
        return values if kinds <= _SIMPLE else None
    distinct = list(dict.fromkeys(values))
    if len(distinct) > count / 2:
        return values
    codes = {value: code for code, value in enumerate(distinct)}
    coded, kind = map(codes.__getitem__, values), "H" if len(codes) <= 2**16 else "I"
    packed = bytes(coded) if len(codes) <= 2**8 else array(kind, coded)
    return Tagged("codes", [Binary(packed), distinct])
