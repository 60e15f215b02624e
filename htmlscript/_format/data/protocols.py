"""Objects of libraries that are not known here, by the protocols that they follow."""

import math
from collections.abc import Callable, Iterable, Iterator, Sized
from dataclasses import replace
from typing import Any

from ..limits import TooLarge, check_size
from .arrow import from_arrow
from .items import Items, Refusal, from_collection, unsupported
from .numpy import from_numpy
from .pandas import labels_of


def from_protocol(value: Any) -> object:
    kind = type(value)
    if not isinstance(value, type):
        if (shape := _ask(_geometry, value)) is not None:
            return shape
        if _has_coordinates(value):
            # Its Arrow form is a long table, which has lost the shape.
            return _ask(_from_array, value)
        for method, read in _METHODS.items():
            if hasattr(kind, method):
                return _ask(read, value)
    if isinstance(value, Iterator):
        raise unsupported(kind.__name__, "Make a list of it")
    for method, advice in _ADVICE.items():
        if hasattr(kind, method):
            raise unsupported(kind.__name__, advice)
    # What can be subscripted may hold more than it yields, as a graph yields only its nodes.
    is_view = kind.__name__.endswith("View") or not hasattr(kind, "__getitem__")
    if is_view and isinstance(value, Sized) and isinstance(value, Iterable):
        return from_collection(value)
    raise unsupported(kind.__name__)


def _ask(read: Callable[[Any], object], value: object) -> object:
    """Another library's error does not say which value it is about."""
    try:
        return read(value)
    except (TooLarge, Refusal):
        raise
    except Exception as error:
        reason = f"Reading it failed: {str(error).rstrip('.!')}"
        raise unsupported(type(value).__name__, reason) from error


def _geometry(value: object) -> object:
    # An object that makes up attributes on demand has one of this name too.
    is_declared = hasattr(type(value), _GEO) or _GEO in getattr(value, "__dict__", ())
    return getattr(value, _GEO, None) if is_declared else None


def as_array(value: Any) -> Any:
    """The NumPy array of a value that has `__array__`."""
    import numpy

    shape = getattr(value, "shape", None)
    if isinstance(shape, tuple) and all(isinstance(length, int) for length in shape):
        # A lazy array would be computed or loaded whole.
        check_size(math.prod(shape))
    if hasattr(value, "detach") and hasattr(value, "cpu"):
        # A tensor refuses while it tracks gradients, is on a GPU or has floats that NumPy lacks.
        value = value.detach().cpu()
        if str(getattr(value, "dtype", "")).startswith(("torch.bfloat", "torch.float8")):
            value = value.float()
    return numpy.asanyarray(value)


def _has_coordinates(value: object) -> bool:
    """As xarray's arrays have."""
    return all(hasattr(type(value), name) for name in ("__array__", "dims", "indexes"))


def _from_array(value: Any) -> object:
    import numpy

    items = from_numpy(as_array(value), numpy)
    if isinstance(items, Items) and _has_coordinates(value):
        indexes = [value.indexes.get(name) for name in value.dims]
        return replace(items, labels=[None if i is None else labels_of(i) for i in indexes])
    return items


_GEO = "__geo_interface__"
_METHODS: dict[str, Callable[[Any], object]] = {
    "__arrow_c_stream__": from_arrow,
    "__arrow_c_array__": from_arrow,
    "as_py": lambda scalar: scalar.as_py(),
    "model_dump": lambda model: model.model_dump(),
    "__array__": _from_array,
}
_ADVICE = {
    "adjacency": "Send its nodes and edges, or networkx.node_link_data(graph)",
    "toarray": "Call its toarray() first",
    "get_secret_value": "It is a secret, and would be saved in the notebook: leave it out",
}
