"""Polars' frames and series, and whatever else speaks Arrow, as plainer values."""

import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from ..limits import LEAST_VALUE, check_size
from .items import Column, Items, check_columns, from_column, from_columns, records, unsupported
from .numpy import seconds

_PER_SECOND = {"ms": 10**3, "us": 10**6, "ns": 10**9}


def from_polars(value: Any, polars: Any) -> object:
    if isinstance(value, polars.LazyFrame):
        raise unsupported("LazyFrame", "Call its collect() first")
    if isinstance(value, polars.Series):
        if value.dtype != polars.Struct or value.null_count() > 0 or not value.struct.fields:
            return from_column(len(value), _polars_column(value, polars))
        value = value.struct.unnest()
    if isinstance(value, polars.DataFrame):
        columns = {column.name: _polars_column(column, polars) for column in value.get_columns()}
        return from_columns(value.height, columns)
    return NotImplemented


def _polars_column(column: Any, polars: Any) -> Column:
    is_numeric = re.fullmatch(r"(U?Int|Float)\d\d?", str(column.dtype)) and not column.null_count()
    return Column(lambda run: _polars_values(column[run], polars), _numbers(column, is_numeric))


def _numbers(column: Any, is_numeric: object) -> Any:
    """Neither Polars nor pyarrow depends on NumPy."""
    return column.to_numpy() if is_numeric and _has_numpy() else None


@cache
def _has_numpy() -> bool:
    return find_spec("numpy") is not None


def _polars_rows(frame: Any, polars: Any) -> list[Any]:
    columns = [_polars_values(column, polars) for column in frame.get_columns()]
    return records(frame.columns, columns) if columns else [{}] * frame.height


def _polars_values(column: Any, polars: Any) -> list[Any]:
    """`to_list` alone would drop nanoseconds."""
    kind = column.dtype
    if kind == polars.Duration:
        unit, counts = _PER_SECOND[kind.time_unit], column.to_physical().to_list()
        return [None if count is None else seconds(count / unit) for count in counts]
    if kind == polars.Time or (kind == polars.Datetime and kind.time_unit == "ns"):
        return list(map(_exact_time, column.to_list(), column.to_physical().to_list()))
    if "'ns'" in (layout := str(kind)) or "Time" in layout:
        if kind == polars.Struct:
            rows = zip(_polars_rows(column.struct.unnest(), polars), column.is_null(), strict=True)
            return [None if is_missing else row for row, is_missing in rows]
        if kind in (polars.List, polars.Array):
            return [column[at] for at in range(len(column))]
    return list(column.to_list())


def _exact_time(time: Any, nanoseconds: int) -> object:
    if time is None or nanoseconds % 1000 == 0:
        return time
    start, rest = time.isoformat(timespec="microseconds").split(".")
    return f"{start}.{nanoseconds % 10**9:09}{rest[6:]}"


def from_arrow(value: Any) -> object:
    """Reads `__arrow_c_stream__` or `__arrow_c_array__`, by choice with a loaded library."""
    readers = {"pyarrow": _with_pyarrow, "polars": _with_polars}
    for name in sorted(readers, key=lambda name: sys.modules.get(name) is None):
        try:
            library = import_module(name)
        except ImportError:
            continue
        return readers[name](value, library)
    raise unsupported(type(value).__name__, "Install pyarrow or Polars, which read Arrow data")


def _with_polars(value: Any, polars: Any) -> object:
    return polars.Series(value)


def _with_pyarrow(value: Any, pyarrow: Any) -> Items:
    if isinstance(value, pyarrow.Array | pyarrow.ChunkedArray):
        array = value
    elif not hasattr(value, "__arrow_c_stream__"):
        array = pyarrow.array(value)
    else:
        # Only a stream of rows can be read a batch at a time.
        with suppress(pyarrow.ArrowInvalid):
            value = pyarrow.RecordBatchReader.from_stream(value)
        if isinstance(value, pyarrow.RecordBatchReader):
            check_columns(value.schema.names)
            table = pyarrow.Table.from_batches(_within_limit(value), value.schema)
            columns = {name: _arrow_column(table[name], pyarrow) for name in table.column_names}
            return from_columns(len(table), columns)
        array = pyarrow.chunked_array(value)
    return from_column(len(array), _arrow_column(array, pyarrow))


def _arrow_column(array: Any, pyarrow: Any) -> Column:
    is_number = pyarrow.types.is_integer(array.type) or pyarrow.types.is_floating(array.type)
    numbers = _numbers(array, is_number and not array.null_count)
    return Column(lambda run: array[run].to_pylist(), numbers)


def _within_limit(batches: Iterable[Any]) -> Iterable[Any]:
    """A stream may have no end."""
    size = 0
    for batch in batches:
        size += batch.num_rows * max(LEAST_VALUE * batch.num_columns, 2)
        check_size(size)
        yield batch
