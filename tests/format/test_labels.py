import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from htmlscript import Script
from htmlscript._format import limits

NAN = {"$htmlscript": ["number", "NaN"]}
FRAME = pd.DataFrame({"g": ["a", "b", "a"], "v": [1, 2, 2]})
VECTORS = json.loads((Path(__file__).parents[1] / "vectors/labels.json").read_text("utf-8"))


def sent(value):
    payload = Script(data=value).payload
    assert payload["version"] == 1
    return json.loads(payload["dataJson"]), json.loads(payload.get("labelsJson", "[]"))


@pytest.mark.parametrize("case", VECTORS, ids=lambda case: case["name"])
def test_vectors(case):
    def build(description):
        if "@series" not in description:
            return int(description["@bigint"]) if "@bigint" in description else description
        values, labels = description["@series"]
        if case.get("range"):
            step = labels[1] - labels[0]
            return pd.Series(values, pd.RangeIndex(labels[0], labels[-1] + step, step))
        return pd.Series(values, pd.Index([tuple(x) if type(x) is list else x for x in labels]))

    payload = Script(data=json.loads(json.dumps(case["value"]), object_hook=build)).payload
    assert payload == {"version": 1, "dataJson": case["dataJson"], "labelsJson": case["labelsJson"]}


@pytest.mark.parametrize(
    ("value", "values", "index"),
    [
        (FRAME.g.value_counts(), [2, 1], ["a", "b"]),
        (FRAME.groupby("g").v.sum(), [3, 2], ["a", "b"]),
        (FRAME.describe()[:1], [{"v": 3}], ["count"]),
        (FRAME[["v"]].corr(), [{"v": 1}], ["v"]),
        (FRAME.v, [1, 2, 2], {"start": 0, "step": 1}),
        (FRAME.groupby("v").agg(v=("g", "count")), [{"v": 1}, {"v": 2}], [1, 2]),
        (FRAME.groupby(["g", "v"]).size(), [1, 1, 1], [["a", 1], ["a", 2], ["b", 2]]),
        (FRAME[:1].set_index(["g", "g"]), [{"g": "a", "v": 1}], [["a", "a"]]),
        (
            FRAME.groupby("g").agg({"v": ["sum", "max"]}),
            [{"g": "a", "v.sum": 3, "v.max": 2}, {"g": "b", "v.sum": 2, "v.max": 2}],
            ["a", "b"],
        ),
        (
            FRAME[:1].groupby("g").agg({"v": ["sum"]}).reset_index(),
            [{"g": "a", "v.sum": 1}],
            {"start": 0, "step": 1},
        ),
        (
            pd.crosstab(FRAME.g[:1], [FRAME.v, pd.cut(FRAME.v, [0, 5])]),
            [{"g": "a", "1.(0, 5]": 1}],
            ["a"],
        ),
    ],
)
def test_a_summary_keeps_its_labels(value, values, index):
    assert sent(value) == (values, [{"path": [], "index": index}])


@pytest.mark.parametrize(
    ("index", "labels"),
    [
        (pd.to_datetime(["2024-01-02", None]), ["2024-01-02T00:00:00", None]),
        (pd.to_datetime(["2024-01-02T01:00+09:00"]), ["2024-01-02T01:00:00+09:00"]),
        (pd.period_range("2024-01", periods=1, freq="M"), ["2024-01"]),
        (pd.interval_range(0, 1), ["(0, 1]"]),
        (pd.to_timedelta(["1500ms", None]), [1.5, None]),
        (pd.CategoricalIndex(["b", None, "b"]), ["b", None, "b"]),
        (pd.Index([0.5, np.nan]), [0.5, NAN]),
        (pd.MultiIndex.from_arrays([["a", None], [True, False]]), [["a", True], [None, False]]),
        (pd.RangeIndex(2**60, 2**60 + 1), [{"$htmlscript": ["bigint", str(2**60)]}]),
        (pd.Index([1j, int]), ["1j", "<class 'int'>"]),
    ],
)
def test_labels_of_any_type(index, labels):
    assert sent(pd.Series(7, index)) == ([7] * len(index), [{"path": [], "index": labels}])


def test_a_series_that_is_held_twice_has_labels_in_both_places():
    series = pd.Series(range(300), [f"r{at}" for at in range(300)])
    shared = {None: series}
    _, labels = sent({1: shared, "b": shared, "c": pd.DataFrame({"cell": [series]})})
    paths = [entry["path"] for entry in labels if entry["index"] == list(series.index)]
    assert paths == [["1", "null"], ["b", "null"], ["c", 0, "cell"]]


def test_each_dimension_of_an_xarray_has_its_coordinates():
    array = xr.DataArray([[[1], [2]]], {"x": ["a"], "z": [0.5]}, ["x", "y", "z"])
    assert sent(array.to_dataset(name="v")) == (
        {"v": [[[1], [2]]]},
        [{"path": ["v"], "index": ["a"]}, {"path": ["v", None, None], "index": [0.5]}],
    )


def test_an_update_replaces_the_labels():
    script = Script(data=pd.Series([1], ["a"]))
    script.update(data=pd.Series([1], ["b"]))
    assert script.payload["labelsJson"] == '[{"path":[],"index":["b"]}]'
    script.update(data=[1])
    assert script.payload == {"version": 1, "dataJson": "[1]"}


def test_values_that_fit_only_without_labels_are_sent_with_a_warning(monkeypatch):
    monkeypatch.setattr(limits, "SIZE", 100)
    with pytest.warns(UserWarning, match="without its labels"):
        assert sent(pd.Series([1], ["x" * 100])) == ([1], [])
