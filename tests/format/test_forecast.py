"""A value past the size limit is refused with little of it written, and no other is refused."""

import json

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from htmlscript import Binary, Script
from htmlscript._format import limits
from htmlscript._format.data import encode
from htmlscript._format.data.forecast import Forecast

FLOATS = np.broadcast_to(1 / 3, 30_000_000)
PAGE = "x" * 1000


@pytest.mark.parametrize(
    "make",
    [
        lambda: FLOATS,
        lambda: FLOATS[:24_500_000],
        lambda: FLOATS.reshape(5000, -1),
        lambda: [1 / 3] * 15_000_000,
        lambda: range(40_000_000),
        lambda: pd.Series(FLOATS, copy=False),
        lambda: pd.DataFrame(FLOATS.reshape(-1, 100), copy=False),
        lambda: pl.select(a=pl.repeat(1 / 3, 25_000_000)),
        lambda: pd.DataFrame({"a": np.zeros(45_000_000, "u1")}),
        lambda: {"a": FLOATS[:13_000_000], "b": FLOATS[:13_000_000], **dict.fromkeys(range(30))},
        lambda: [*range(1000), [FLOATS[:100] for _ in range(200_000)]],
        lambda: dict.fromkeys(range(300_000), PAGE),
        lambda: {(at, PAGE) for at in range(300_000)},
        lambda: [Binary(FLOATS[:100_000]) for _ in range(300)],
        lambda: 1 << 10**9,
    ],
)
def test_little_is_written_of_what_is_too_large(make, monkeypatch):
    count = encode._Writer._count

    def watched(writer, characters):
        assert writer._size + characters < limits.SIZE / 50
        count(writer, characters)

    monkeypatch.setattr(encode._Writer, "_count", watched)
    with pytest.raises(ValueError, match="size limit of 256,000,000"):
        Script(data=make())


@settings(derandomize=True, database=None, deadline=None, max_examples=25)
@given(st.lists(st.none() | st.floats() | st.integers() | st.text() | st.binary(), max_size=4))
def test_what_just_fits_is_never_foreseen_too_large(row):
    value = {"rows": [row] * 70, 1.5: dict.fromkeys(range(70), row)}
    assert not Forecast().exceeds(value, len(Script(data=value).payload["dataJson"]))


@pytest.mark.parametrize("place", range(0, 70, 7))
def test_one_long_item_does_not_condemn_the_rest(place):
    value = [0] * 70
    value[place] = "x" * 10**6
    assert not Forecast().exceeds(value, 10**6 + 150)
    assert Forecast().exceeds([PAGE] * 1100, 10**6 + 150)


def test_looking_ahead_does_not_use_up_a_stream():
    batches = iter([[1, 2]])
    once = type("Stream", (), {"model_dump": lambda _: next(batches, [])})()
    assert json.loads(Script(data=[PAGE * 2000, once]).payload["dataJson"])[1] == [1, 2]


def test_a_large_circular_value_is_called_circular():
    value = [PAGE * 2000]
    value += [value] * 100
    with pytest.raises(ValueError, match=r"data\[1\] is circular"):
        Script(data=value)
