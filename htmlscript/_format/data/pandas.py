"""The frames, series and scalars of pandas, as plainer values with their labels."""

import sys
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ..limits import check_size
from .items import (
    Column,
    Items,
    check_columns,
    from_column,
    from_columns,
    from_sequence,
    from_slices,
)
from .numpy import column_of

_MANY_FEATURES = 1000


def from_pandas(value: Any, pandas: Any, key_text: Callable[[object], str]) -> object:
    if value is pandas.NA or value is pandas.NaT:
        return None
    if isinstance(value, pandas.Period | pandas.Interval):
        return str(value)
    if isinstance(value, pandas.Timedelta):
        return value.to_timedelta64()
    if isinstance(value, pandas.MultiIndex):
        return from_slices(len(value), lambda run: list(value[run]), value.nlevels)
    if isinstance(value, pandas.Index | pandas.api.extensions.ExtensionArray):
        if isinstance(value, pandas.RangeIndex):
            return from_sequence(range(value.start, value.stop, value.step))
        return from_column(len(value), _column(value))
    if not isinstance(value, pandas.DataFrame | pandas.Series):
        return NotImplemented
    if hasattr(type(value), "__geo_interface__") and (features := _features(value)):
        return features
    if isinstance(value, pandas.Series):
        return _labelled(from_column(len(value), _column(value)), value)
    return _labelled(_rows(value, key_text), value)


def labels_of(index: Any) -> object:
    """A `range` is sent as its start and step."""
    pandas = sys.modules["pandas"]
    if isinstance(index, pandas.MultiIndex):
        return from_slices(len(index), lambda run: _tuples(index[run]))
    is_range = isinstance(index, pandas.RangeIndex)
    return range(index.start, index.stop, index.step) if is_range else index


def _labelled(items: Items, table: Any) -> Items:
    return replace(items, labels=[labels_of(table.index)])


def _rows(frame: Any, key_text: Callable[[object], str]) -> Items:
    def text(name: object) -> str:
        # `reset_index` pads a name with "" to the depth of the others.
        parts = map(text, name) if isinstance(name, tuple) else [key_text(name)]
        return ".".join(filter(None, parts))

    check_size(2 * frame.size)
    names = [text(name) for name in frame.columns]
    check_columns(names)
    levels: dict[str, Column] = {}
    for level, name in enumerate(frame.index.names):
        if name is not None and text(name) not in (*names, *levels):
            levels[text(name)] = _column(frame.index.get_level_values(level).infer_objects())
    columns = (_column(column) for _, column in frame.items())
    return from_columns(len(frame), levels | dict(zip(names, columns, strict=True)))


def _tuples(index: Any) -> list[Any]:
    levels = [_column(index.get_level_values(at)).read(slice(None)) for at in range(index.nlevels)]
    return list(zip(*levels, strict=True))


def _column(values: Any) -> Column:
    numpy, pandas = sys.modules["numpy"], sys.modules["pandas"]
    column = values if isinstance(values, pandas.Series) else pandas.Series(values)
    if isinstance(column.dtype, numpy.dtype) and column.dtype.kind in "biufmM":
        return column_of(column.to_numpy(), numpy)

    def read(run: slice) -> list[Any]:
        part = column.iloc[run]
        missing = part.isna()
        if column.dtype.kind != "M" and not missing.any():
            return list(part.tolist())
        pairs = zip(part.tolist(), missing.tolist(), strict=True)
        if column.dtype.kind == "M":
            return [None if is_missing else value.isoformat() for value, is_missing in pairs]
        return [None if is_missing else value for value, is_missing in pairs]

    is_numeric = column.dtype.kind in "iuf" and not column.hasnans
    numbers = column.to_numpy() if is_numeric else None
    return Column(read, numbers if numbers is not None and numbers.dtype.kind in "iuf" else None)


def _features(table: Any) -> object:
    """GeoJSON, or `None` for a GeoDataFrame that has lost its geometry."""
    is_long = len(table) > _MANY_FEATURES
    whole = getattr(table.iloc[:1] if is_long else table, "__geo_interface__", None)
    if not whole or "features" not in whole:
        return whole
    if not is_long:
        return {**whole, "features": _labelled(from_sequence(whole["features"]), table)}
    features = from_slices(
        len(table), lambda run: table.iloc[run].__geo_interface__["features"], 20
    )
    bounds = {"bbox": table.total_bounds} if "bbox" in whole else {}
    return {**whole, "features": _labelled(features, table), **bounds}
