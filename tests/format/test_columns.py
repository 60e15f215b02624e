"""Large tables travel as columns, and stand for the very values that their rows would give."""

import base64
import datetime
import json
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest

from htmlscript import Columns, Script
from htmlscript._format.data import columns

COUNT = 1200
RANDOM = np.random.default_rng(1)
COLUMNS = {
    "small": np.arange(COUNT) % 200,
    "negative": -np.arange(COUNT),
    "wide": np.arange(COUNT) * 2**40,
    "huge": np.arange(COUNT, dtype="u8") + 2**53 - 3,
    "float": np.r_[np.nan, np.inf, -0.0, 1e300, RANDOM.random(COUNT - 4)],
    "halves, but for one": np.r_[0.5, 0.1, np.full(COUNT - 2, 1234.5)],
    "single": RANDOM.random(COUNT, "f4"),
    "flag": np.arange(COUNT) % 3 == 0,
    "text": ["a\0b", "a\0c", None, "é😀"] * (COUNT // 4),
    "distinct": [f"row {at}" for at in range(COUNT)],
    "300 codes": [str(at % 300) for at in range(COUNT)],
    "$htmlscript": np.arange(COUNT).astype("M8[ms]"),
}
ONLY_PANDAS = {
    "nullable": pd.array([1, None] * (COUNT // 2)),
    "whole": pd.array(range(COUNT)),
    "category": pd.Categorical(["x", None, "y"] * (COUNT // 3)),
    "alike": [1, True, 1.0, "1", Decimal("1.5"), datetime.date(2020, 1, 2)] * (COUNT // 6),
    "zoned": pd.date_range("2024-03-30", periods=COUNT, freq="h", tz="Europe/Paris"),
}


def untag(members):
    """What the renderer makes of the tags, from docs/format.md."""
    match members.get("$htmlscript"):
        case ["table", table]:
            return [dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)]
        case ["codes", [codes, values]]:
            return [values[code] for code in codes]
        case ["array", [numbers, *widths]]:
            return np.array(numbers, object).reshape(-1, *widths).tolist()
        case ["object", pairs]:
            return dict(pairs)
        case ["number", text]:
            return float(text)
        case [name, text] if name.endswith("Array"):
            return np.frombuffer(base64.b64decode(text), name[:-5].lower()).tolist()
    return members


def arrived(data):
    payload = Script(data=data).payload
    value = json.loads(payload["dataJson"], object_hook=untag)
    # As text, since NaN is not NaN and -0.0 is 0.0. JavaScript has one type of number.
    return payload["version"], repr(json.loads(json.dumps(value), parse_int=float))


@pytest.mark.parametrize(
    "make",
    [
        lambda: pd.DataFrame(COLUMNS | ONLY_PANDAS).set_index("distinct"),
        lambda: pl.DataFrame(COLUMNS),
        lambda: pl.DataFrame(COLUMNS).to_struct(),
        lambda: pd.DataFrame(COLUMNS).to_records(),
        lambda: pd.Series(COLUMNS["float"]),
        lambda: pl.Series(COLUMNS["negative"]),
        lambda: COLUMNS["wide"].astype(">i8"),
        lambda: np.asfortranarray(COLUMNS["single"].reshape(-1, 4, 3)),
        lambda: COLUMNS["float"].reshape(2, -1),
    ],
)
def test_columns_stand_for_what_rows_would(make, monkeypatch):
    version, rows = arrived(make())
    assert version == 1
    monkeypatch.setattr(columns, "_FEWEST_VALUES", 1000)
    assert arrived(make()) == (2, rows)


@pytest.mark.parametrize(
    "data",
    [
        np.ma.masked_greater(RANDOM.random(60_000), 0.9),
        np.arange(60_000) + 2**53,
        np.full(60_000, 0.1),
        pd.DataFrame({"lists": [[1]] * 60_000}),
    ],
)
def test_what_columns_would_spoil_or_enlarge_stays_version_1(data):
    assert Script(data=data).payload["version"] == 1


def test_an_error_in_a_large_table_names_its_row():
    frame = pd.DataFrame({"z": [*[1] * 60_000, 1j]}, dtype=object)
    with pytest.raises(TypeError, match=r"data\[60000\]\['z'\] is of type complex"):
        Script(data=frame)


def test_a_row_of_three_values_takes_under_20_characters():
    tags = RANDOM.choice(["red", "green", "blue"], 100_000)
    frame = pd.DataFrame({"id": range(100_000), "x": RANDOM.random(100_000), "tag": tags})
    assert len(Script(data=frame).payload["dataJson"]) < 20 * len(frame)


def test_an_update_has_the_version_that_its_data_needs():
    script = Script(data=[])
    script.update(data=np.arange(60_000))
    assert script.payload["version"] == 2
    script.update(data=[])
    assert script.payload["version"] == 1


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame])
def test_columns_arrive_with_no_rows(make):
    text = Script(data=Columns(make({"n": [1, 2], "t": ["a", None]}))).payload["dataJson"]
    assert json.loads(text, object_hook=untag) == {"n": [1, 2], "t": ["a", None]}
    assert "Float64Array" in text


def test_columns_of_what_is_no_table_are_refused():
    with pytest.raises(TypeError, match=r"data\['a'\] is Columns of what is no table"):
        Script(data={"a": Columns([1])})
