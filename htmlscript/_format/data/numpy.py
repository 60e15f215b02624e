"""NumPy's arrays and scalars, as plainer values."""

from dataclasses import replace
from typing import Any

from ..limits import check_size
from .items import Column, from_columns, from_sequence, from_slices, records, unsupported

_LONG_ROW = 100


def from_numpy(value: Any, numpy: Any) -> object:
    if not isinstance(value, numpy.ndarray | numpy.generic):
        return NotImplemented
    if isinstance(value, numpy.floating):
        return float(value)
    if isinstance(value, numpy.generic) and value.dtype.kind in "biuU":
        return value.item()
    if value.ndim == 0:
        return elements(numpy.atleast_1d(value), numpy)[0]
    check_size(2 * value.size)
    if isinstance(value, numpy.matrix):
        value = numpy.asarray(value)
    if value.ndim == 1 and value.dtype.names and all(value[n].ndim == 1 for n in value.dtype.names):
        return from_columns(len(value), {n: column_of(value[n], numpy) for n in value.dtype.names})
    column = column_of(value, numpy)
    if value.ndim > 1 and (value.dtype.kind not in "biuf" or value[:1].size > _LONG_ROW):
        return replace(from_sequence(value), numbers=column.numbers)
    return replace(from_slices(len(value), column.read, value[:1].size), numbers=column.numbers)


def column_of(values: Any, numpy: Any) -> Column:
    is_numeric = values.dtype.kind in "iuf" and not numpy.ma.is_masked(values)
    numbers = numpy.asarray(values) if is_numeric else None
    return Column(lambda run: elements(values[run], numpy), numbers)


def elements(values: Any, numpy: Any) -> list[Any]:
    if names := values.dtype.names:
        fields = [values[name] for name in names]
        return records(names, [elements(f, numpy) if f.ndim == 1 else f for f in fields])
    kind = values.dtype.kind
    if kind == "c":
        raise unsupported(str(values.dtype), "Send its real and imaginary parts")
    if kind in "mM":
        filled = numpy.ma.filled(values, numpy.array("NaT", values.dtype))
        return _dates(filled, numpy) if kind == "M" else _seconds(filled, numpy)
    return list((values.astype(float) if kind == "f" else values).tolist())


def _dates(values: Any, numpy: Any) -> list[str | None]:
    """`tolist` would give nanoseconds as bare integers."""
    unit = numpy.datetime_data(values.dtype)[0]
    texts = numpy.datetime_as_string(values, unit="s" if unit in ("h", "m") else unit).tolist()
    return [
        None if text == "NaT" else text.rstrip("0").rstrip(".") if "." in text else text
        for text in texts
    ]


def _seconds(values: Any, numpy: Any) -> list[float | None]:
    missing = numpy.isnat(values)
    if missing.all():
        return [None] * len(values)
    if numpy.datetime_data(values.dtype)[0] in ("Y", "M", "generic"):
        raise unsupported(str(values.dtype), "It has no fixed length in seconds: use days")
    pairs = zip((values / numpy.timedelta64(1, "s")).tolist(), missing.tolist(), strict=True)
    return [None if is_missing else seconds(value) for value, is_missing in pairs]


def seconds(count: float) -> float:
    """As a key, 90.0 would not read as JavaScript's 90."""
    return int(count) if count.is_integer() and abs(count) < 2**53 else count
