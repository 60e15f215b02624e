import base64
import datetime as dt
import enum
import json
import math
import re
import struct
from array import array
from collections import OrderedDict, deque
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from htmlscript import Binary, Mermaid, Script, WaveDrom
from htmlscript._format import limits

BIG = 9007199254740993
NAN = {"$htmlscript": ["number", "NaN"]}
BIGINT = {"$htmlscript": ["bigint", str(BIG)]}


@dataclass(frozen=True)
class Point:
    y: object
    x: object


class Colour(str, enum.Enum):
    RED = "red"


def text_of(value):
    return Script(data=value).payload["dataJson"]


def typed(name, layout, *elements):
    return {"$htmlscript": [name, base64.b64encode(struct.pack(layout, *elements)).decode()]}


def nested(levels, leaf=1):
    for _ in range(levels):
        leaf = [leaf]
    return leaf


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (Point(1, Point(2, 3)), {"y": 1, "x": {"y": 2, "x": 3}}),
        (OrderedDict(b=1, a=2), {"b": 1, "a": 2}),
        ([(1, 2), range(2), deque([3]), {"a": 4}.values()], [[1, 2], [0, 1], [3], [4]]),
        ([{"b", "a"}, frozenset([1, "a"])], [["a", "b"], ["a", 1]]),
        ([Colour.RED, Fraction(1, 4)], ["red", 0.25]),
        ([Decimal("1.10"), Decimal(BIG), Decimal("sNaN")], [1.1, BIGINT, NAN]),
        ([dt.date(2024, 2, 29), dt.time(1, 2)], ["2024-02-29", "01:02:00"]),
        (dt.datetime(2024, 1, 2, 3), "2024-01-02T03:00:00"),
        (dt.datetime.fromisoformat("2024-01-02T03:00+05:30"), "2024-01-02T03:00:00+05:30"),
        (b"\0\xff", typed("Uint8Array", "2B", 0, 255)),
        (
            {2: 1, None: 2, dt.date(2024, 1, 2): 3, np.int8(4): 4, Colour.RED: 5},
            {"2": 1, "null": 2, "2024-01-02": 3, "4": 4, "red": 5},
        ),
        ([np.int64(BIG), np.uint8(3), np.bool_(True), np.str_("a")], [BIGINT, 3, True, "a"]),
        ([np.float32(0.5), np.float64("nan"), np.longdouble(2), np.array(7)], [0.5, NAN, 2.0, 7]),
        (np.array([[1, 2], [3, BIG]]).T, [[1, 3], [2, BIGINT]]),
        (np.array([1.5, np.nan], "float16"), [1.5, NAN]),
        ([np.empty((2, 0)), np.empty((0, 2))], [[[], []], []]),
        (np.ma.array([1, 2], mask=[False, True]), [1, None]),
        (np.array([(1, [2, 3])], [("b", "i4"), ("a", "i4", 2)]), [{"b": 1, "a": [2, 3]}]),
        (
            np.array([["2024-01-02T03:04:50", "NaT", "2024-01-02T00:00:00.000000001"]], "M8[ns]"),
            [["2024-01-02T03:04:50", None, "2024-01-02T00:00:00.000000001"]],
        ),
        (np.datetime64("2024-01-02T03"), "2024-01-02T03:00:00"),
        (np.datetime64("2024-01-20"), "2024-01-20"),
        (
            pd.DataFrame({"z": [BIG, 1], "f": [0.5, np.nan], "s": ["a", None]}),
            [{"z": BIGINT, "f": 0.5, "s": "a"}, {"z": 1, "f": NAN, "s": None}],
        ),
        (pd.DataFrame({"k": ["a", "a"], "v": [1, 2]}).groupby("k").sum(), [{"k": "a", "v": 3}]),
        ([pd.DataFrame(), pd.DataFrame(index=[0]), pd.DataFrame([[5]])], [[], [{}], [{"0": 5}]]),
        (pd.Series([BIG, None], dtype="Int64"), [BIGINT, None]),
        ([{"NaN": math.nan}, {"a": "NaN"}], [{"NaN": NAN}, {"a": "NaN"}]),
        ([pd.Period("2024-01"), pd.cut([1], [0, 5])], ["2024-01", ["(0, 5]"]]),
        (pd.Categorical(["a", None]), ["a", None]),
        (pd.to_datetime(["2024-01-02", None]), ["2024-01-02T00:00:00", None]),
        (pd.to_datetime(["2024-01-02T01:00-08:00", None]), ["2024-01-02T01:00:00-08:00", None]),
        ([pd.NA, pd.NaT, pd.Timestamp("2024-01-02")], [None, None, "2024-01-02T00:00:00"]),
        (
            pl.DataFrame({"z": [BIG, None], "f": [math.nan, 1], "d": [dt.date(2024, 1, 2), None]}),
            [{"z": BIGINT, "f": NAN, "d": "2024-01-02"}, {"z": None, "f": 1.0, "d": None}],
        ),
        (pl.Series([[1], [2, 3]]), [[1], [2, 3]]),
        (Binary(np.array([[1, 2], [3, 4]], ">i2").T), typed("Int16Array", "<4h", 1, 3, 2, 4)),
        (Binary(np.array([0.5], "float16")), typed("Float32Array", "<f", 0.5)),
        (Binary(np.array([True, False])), typed("Uint8Array", "2B", 1, 0)),
        (Binary(array("d", [0.1])), typed("Float64Array", "<d", 0.1)),
        (Binary(pd.Series([BIG])), typed("BigInt64Array", "<q", BIG)),
        (Binary(pl.Series([2.0])), typed("Float64Array", "<d", 2)),
    ],
)
def test_values_arrive_in_order(value, expected):
    assert text_of(value) == json.dumps(expected, separators=(",", ":"))


def test_an_integer_of_any_length_is_exact():
    assert text_of(10**5000) == '{"$htmlscript":["bigint","1' + "0" * 5000 + '"]}'


def test_omitted_data_is_left_out():
    assert Script("1").payload == {"version": 1, "onReady": "1"}


@pytest.mark.parametrize("table", [pd.DataFrame, pl.DataFrame])
def test_a_long_frame_keeps_every_row(table):
    count = 20_001
    rows = json.loads(text_of(table({"i": np.arange(count), "half": np.arange(count) / 2})))
    assert rows == [{"i": i, "half": i / 2} for i in range(count)]


@pytest.mark.parametrize("shape", [(20_001,), (7_001, 3), (2, 10_001)])
def test_a_long_array_keeps_every_element(shape):
    values = np.arange(math.prod(shape)).reshape(shape)
    assert json.loads(text_of(values)) == values.tolist()


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ({"rows": [1, {"f": len}]}, "data['rows'][1]['f'] is of type builtin_function"),
        ([0] * 1000 + [1j], "data[1000] is of type complex"),
        (Point(1, iter([])), "data['x'] is of type list_iterator"),
        (pd.DataFrame({"a": [1, object()]}), "data[1]['a'] is of type object"),
        ({"t": np.array([1], "m8[Y]")}, "data['t'] is of type timedelta64[Y]"),
        ({"t": pd.DataFrame([[1, 2]], columns=["a", "a"])}, "data['t'] has more than one column"),
        ({"a": {(1, 2): 3}}, "data['a'] has the key (1, 2)"),
        ({b"k": 1}, "data has the key b'k'"),
        ({Point(1, 2): 1}, "data has the key Point"),
        ([{1: 0, "1": 0}], 'data[0] has two keys that are both "1"'),
        ([Binary([1, 2])], "data[0] is a Binary of a list"),
        ([Binary(np.array(["a"]))], "data[0] is a Binary of <U1"),
    ],
)
def test_an_unsupported_value_is_named_by_its_path(value, message):
    with pytest.raises(TypeError, match=re.escape(message)):
        text_of(value)


def test_a_circular_value_is_named_by_its_path():
    shared = [1]
    value = {"a": [shared, shared]}
    assert text_of(value) == '{"a":[[1],[1]]}'
    value["a"].append(Point(0, value))
    with pytest.raises(ValueError, match=re.escape("data['a'][2]['x'] is circular")):
        text_of(value)


def test_options_and_wavejson_are_plain_json():
    assert Mermaid("a", options={"n": np.int64(1)}).payload["figure"]["options"] == {"n": 1}
    with pytest.raises(TypeError, match=re.escape("source['period'] is not plain JSON")):
        WaveDrom({"period": math.nan})


@pytest.mark.parametrize(
    ("leaf", "levels"), [(1, 0), ({}, 1), ([[1]], 2), (math.nan, 2), ({"$htmlscript": 1}, 4)]
)
def test_nesting_is_counted_on_the_json_text(leaf, levels):
    assert len(re.findall(r"[\[{]", text_of(nested(200 - levels, leaf)))) == 200
    with pytest.raises(ValueError, match="more than 200 levels"):
        text_of(nested(201 - levels, leaf))


def test_a_million_brackets_are_refused():
    with pytest.raises(ValueError, match="data is nested more than 200 levels"):
        text_of(nested(1_000_000))


def test_options_count_their_depth_from_the_payload():
    assert Mermaid("a", options={"a": nested(198)}).payload["figure"]["options"]["a"] == nested(198)
    with pytest.raises(ValueError, match="options is nested more than 200 levels"):
        Mermaid("a", options={"a": nested(199)})


def doubled(times):
    value = ["x"]
    for _ in range(times):
        value = [value, value]
    return value


@pytest.mark.parametrize(
    "make",
    [
        lambda: range(10**12),
        lambda: np.broadcast_to(0.0, (10**6, 10**6)),
        lambda: Binary(np.broadcast_to(0.0, 10**12)),
        lambda: ["x" * 10_000] * 10**6,
        lambda: doubled(100),
    ],
)
def test_what_would_fill_the_memory_is_refused(make, monkeypatch):
    monkeypatch.setattr(limits, "SIZE", 1_000_000)
    with pytest.raises(ValueError, match="size limit of 1,000,000 characters"):
        text_of(make())


def test_size_is_counted_as_javascript_counts_it(monkeypatch):
    monkeypatch.setattr(limits, "SIZE", 100)
    script = Script(html="😀" * 49, data=10)
    with pytest.raises(ValueError, match="size limit"):
        script.update(data=100)
    assert script.payload["dataJson"] == "10"


def test_the_number_of_scripts_is_limited():
    assert len(Script(scripts=["a.js"] * 200).payload["scripts"]) == 200
    with pytest.raises(ValueError, match="scripts has 201 entries, and the limit is 200"):
        Script(scripts=["a.js"] * 201)


def revive(value):
    if isinstance(value, list):
        return [revive(item) for item in value]
    if not isinstance(value, dict):
        assert not isinstance(value, int) or abs(value) <= 2**53
        return value
    kind, content = value.get("$htmlscript", ["object", value.items()])
    if kind == "object":
        return {key: revive(item) for key, item in content}
    return {"number": float, "bigint": int, "Uint8Array": base64.b64decode}[kind](content)


@settings(derandomize=True, database=None, deadline=None, max_examples=100)
@given(
    st.recursive(
        st.none() | st.booleans() | st.integers() | st.floats() | st.text() | st.binary(),
        lambda inner: st.lists(inner) | st.dictionaries(st.just("$htmlscript") | st.text(), inner),
        max_leaves=15,
    )
)
def test_any_value_comes_back(value):
    assert repr(revive(json.loads(text_of(value), parse_constant=pytest.fail))) == repr(value)
