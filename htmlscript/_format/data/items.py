"""An array that is made as it is written, so that one past the size limit is never made."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import chain
from typing import Any

from ..limits import check_size

_CELLS = 20_000


class Refusal(TypeError):
    """Its text follows the path of the value that cannot be sent."""


@dataclass(frozen=True)
class Column:
    read: Callable[[slice], list[Any]]
    """Converts a run of its values."""
    numbers: Any = None
    """The same values as a NumPy array, if all are integers or all are floats."""


@dataclass(slots=True)
class Items:
    count: int
    every: Callable[[], Iterable[object]]
    """All items, in order."""
    pick: Callable[[int], object]
    """One item, cheaply. Each position gives another, though not always in the order of `every`."""
    labels: Sequence[object] = ()
    """The labels of these items, then those of each item's own items, and so on. `None` skips."""
    columns: Mapping[str, Column] | None = None
    """If the items are a table's rows."""
    numbers: Any = None
    """As for a column, and of any shape."""
    compacted: object = None
    """Where `compact` keeps its answer."""

    def __post_init__(self) -> None:
        # An item takes at least a character and a comma.
        check_size(2 * self.count)


def from_sequence(values: Any) -> Items:
    return Items(len(values), lambda: values, values.__getitem__)


def from_collection(values: Any, order: Callable[[Any], Iterable[object]] = iter) -> Items:
    listed = cache(lambda: list(values))
    return Items(len(values), lambda: order(listed()), lambda at: listed()[at])


def from_slices(count: int, read: Callable[[slice], list[Any]], width: int = 1) -> Items:
    """`read` converts a run of items, each of which holds `width` values."""
    check_size(2 * count * width)
    step = max(_CELLS // max(width, 1), 1)

    def every() -> Iterator[object]:
        runs = (slice(at, min(at + step, count)) for at in range(0, count, step))
        return chain.from_iterable(map(read, runs))

    return Items(count, every, lambda at: read(slice(at, at + 1))[0])


def from_column(count: int, column: Column) -> Items:
    return replace(from_slices(count, column.read), numbers=column.numbers)


def from_columns(count: int, columns: Mapping[str, Column]) -> Items:
    """The rows of a table."""

    def read(run: slice) -> list[Any]:
        values = [column.read(run) for column in columns.values()]
        return records(list(columns), values) if values else [{}] * (run.stop - run.start)

    return replace(from_slices(count, read, max(len(columns), 1)), columns=columns)


def records(names: Sequence[object], columns: Sequence[Any]) -> list[Any]:
    return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]


def check_columns(names: Iterable[str]) -> None:
    seen: set[str] = set()
    for name in names:
        if name in seen:
            raise Refusal(f"has more than one column named {name!r}. Rename one")
        seen.add(name)


def unsupported(name: str, advice: str = "Convert it to numbers, text, lists or dicts") -> Refusal:
    return Refusal(f"is of type {name}, which cannot be sent to the browser. {advice}")
