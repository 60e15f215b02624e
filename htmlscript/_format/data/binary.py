"""Arrays that travel as bytes, and arrive as typed arrays."""

import sys
from array import array
from base64 import b64encode
from dataclasses import dataclass
from typing import Any

from ..limits import check_size
from .protocols import as_array

_NAMES = {"i": "Int", "u": "Uint", "b": "Uint", "f": "Float"}


@dataclass(frozen=True)
class Binary:
    """Marks an array in `data` to arrive as a typed array, such as a `Float32Array`.

    It takes a NumPy array, a tensor, a pandas or Polars series, an `array.array` or bytes. An array
    with several dimensions arrives flat, row after row.
    """

    values: object


def least_length(values: object) -> float:
    """No more than the length of the base64, found without reading the elements."""
    if isinstance(values, bytes | bytearray | array):
        values = memoryview(values)
    size = getattr(values, "nbytes", 0)
    return size * 4 / 3 if isinstance(size, int) else 0


def typed_array(values: Any) -> tuple[str, str]:
    """The name of the JavaScript type, and the elements in little-endian base64."""
    name, content = typed_bytes(values)
    return name, b64encode(content).decode("ascii")


def typed_bytes(values: Any) -> tuple[str, bytes]:
    """The name of the JavaScript type, and a copy of the elements, little-endian."""
    check_size(least_length(values))
    if isinstance(values, bytes | bytearray):
        return _encoded("u", 1, values)
    if isinstance(values, memoryview):
        return _encoded("u", 1, values.tobytes())
    if isinstance(values, array) and values.typecode not in "uw":
        kind = "f" if values.typecode in "fd" else "i" if values.typecode.islower() else "u"
        if sys.byteorder == "big":
            values = values[:]
            values.byteswap()
        return _encoded(kind, values.itemsize, values.tobytes())
    if not hasattr(values, "__array__"):
        raise TypeError(f"is a Binary of a {type(values).__name__}, which has no element type")

    import numpy

    values = as_array(values)
    if numpy.ma.is_masked(values):
        raise TypeError("is a Binary with masked elements. Fill them first")
    values = numpy.asarray(values)
    kind, size = values.dtype.kind, values.dtype.itemsize
    if kind not in _NAMES or size > 8:
        raise TypeError(f"is a Binary of {values.dtype}, and no typed array holds that")
    # Few browsers have Float16Array.
    size = max(size, 4) if kind == "f" else size
    check_size(values.size * size * 4 / 3)
    return _encoded(kind, size, values.astype(f"<{kind}{size}", copy=False).tobytes())


def _encoded(kind: str, size: int, content: bytes | bytearray) -> tuple[str, bytes]:
    big = "Big" if size == 8 and kind != "f" else ""
    return f"{big}{_NAMES[kind]}{8 * size}Array", bytes(content)
