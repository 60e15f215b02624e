"""Turns a value of a richer type into plainer ones, one level at a time.

NumPy, pandas and Polars are never imported here: a value of theirs means that they are loaded.
"""

import dataclasses
import datetime
import math
import os
import sys
from array import array
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set, ValuesView
from decimal import Decimal
from enum import Enum
from numbers import Integral, Real
from typing import Any
from uuid import UUID

from ._binary import Binary
from ._limits import check_size

_BATCH = 10_000


class Items:
    """The items of an array, made as they are needed."""

    def __init__(self, items: Iterable[object], count: int) -> None:
        # An item takes at least a character and a comma.
        check_size(2 * count)
        self.items = items


def simplify(value: Any) -> object:
    """A scalar of a built-in type, a dict, `Items` or `Binary`; or a step towards one."""
    if isinstance(value, list | tuple):
        return Items(value, len(value))
    for name, convert in _LIBRARIES.items():
        library = sys.modules.get(name)
        if library and (converted := convert(value, library)) is not NotImplemented:
            return converted
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, Decimal):
        return _from_decimal(value)
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    if isinstance(value, bytes | bytearray | memoryview):
        return Binary(value)
    if isinstance(value, UUID | os.PathLike):
        return str(value)
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    if isinstance(value, Mapping):
        return dict(value.items())
    if isinstance(value, set | frozenset):
        return _sorted(value)
    if isinstance(value, Sequence | Set | ValuesView | array):
        return Items(value, len(value))
    raise _unsupported(type(value).__name__)


def _unsupported(name: str) -> TypeError:
    return TypeError(
        f"is of type {name}, which cannot be sent to the browser. "
        "Convert it to numbers, text, lists or dicts"
    )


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


def _from_numpy(value: Any, numpy: Any) -> object:
    if not isinstance(value, numpy.ndarray | numpy.generic):
        return NotImplemented
    if isinstance(value, numpy.floating):
        return float(value)
    if isinstance(value, numpy.generic) and value.dtype.kind in "biuU":
        return value.item()
    if value.ndim == 0:
        return _elements(numpy.atleast_1d(value), numpy)[0]
    check_size(2 * value.size)
    if isinstance(value, numpy.matrix):
        value = numpy.asarray(value)
    if value.ndim > 1 and (value.dtype.kind not in "biuf" or value[:1].size > _BATCH):
        return Items(value, len(value))
    step = _BATCH // max(value[:1].size, 1)
    batches = (_elements(value[at : at + step], numpy) for at in range(0, len(value), step))
    return Items((item for batch in batches for item in batch), len(value))


def _elements(values: Any, numpy: Any) -> list[Any]:
    if names := values.dtype.names:
        fields = [values[name] for name in names]
        return _records(names, [_elements(f, numpy) if f.ndim == 1 else f for f in fields])
    if values.dtype.kind in "mc":
        raise _unsupported(str(values.dtype))
    if values.dtype.kind == "M":
        return _dates(numpy.ma.filled(values, numpy.array("NaT", values.dtype)), numpy)
    return list((values.astype(float) if values.dtype.kind == "f" else values).tolist())


def _dates(values: Any, numpy: Any) -> list[str | None]:
    """`tolist` would give nanoseconds as bare integers."""
    unit = numpy.datetime_data(values.dtype)[0]
    texts = numpy.datetime_as_string(values, unit="s" if unit in ("h", "m") else unit).tolist()
    return [
        None if text == "NaT" else text.rstrip("0").rstrip(".") if "." in text else text
        for text in texts
    ]


def _from_pandas(value: Any, pandas: Any) -> object:
    if value is pandas.NA or value is pandas.NaT:
        return None
    if isinstance(value, pandas.Period | pandas.Interval):
        return str(value)
    if isinstance(value, pandas.DataFrame):
        check_size(2 * value.size)
        return Items(_pandas_rows(value), len(value))
    if isinstance(value, pandas.MultiIndex):
        return Items(value, len(value))
    if isinstance(value, pandas.Series | pandas.Index | pandas.api.extensions.ExtensionArray):
        return _pandas_column(pandas.Series(value))
    return NotImplemented


def _pandas_rows(frame: Any) -> Iterator[object]:
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    frame = frame.reset_index(named) if named else frame
    if not frame.columns.is_unique:
        twice = frame.columns[frame.columns.duplicated()][0]
        raise TypeError(f"has more than one column named {twice!r}. Rename one")
    for at in range(0, len(frame), _BATCH):
        batch = frame.iloc[at : at + _BATCH]
        columns = [_pandas_column(column) for _, column in batch.items()]
        yield from _records(list(frame.columns), columns) if columns else [{}] * len(batch)


def _pandas_column(column: Any) -> list[Any]:
    numpy = sys.modules["numpy"]
    if isinstance(column.dtype, numpy.dtype) and column.dtype.kind in "biufM":
        return _elements(column.to_numpy(), numpy)
    values = zip(column.tolist(), column.isna().tolist(), strict=True)
    if column.dtype.kind == "M":
        return [None if is_missing else value.isoformat() for value, is_missing in values]
    return [None if is_missing else value for value, is_missing in values]


def _from_polars(value: Any, polars: Any) -> object:
    if isinstance(value, polars.DataFrame):
        check_size(2 * value.height * value.width)
        return Items(value.iter_rows(named=True), value.height)
    return (
        Items(value.to_list(), len(value)) if isinstance(value, polars.Series) else NotImplemented
    )


def _records(names: Collection[object], columns: list[Any]) -> list[Any]:
    return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]


_LIBRARIES = {"numpy": _from_numpy, "pandas": _from_pandas, "polars": _from_polars}
