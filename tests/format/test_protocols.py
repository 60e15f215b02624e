import datetime as dt
import ipaddress
import json
import re
import subprocess
import sys
from unittest.mock import MagicMock

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pydantic
import pytest

from htmlscript import Binary, Script

POINT = {"type": "Point", "coordinates": [1, 2]}
GRAPH = nx.Graph([("a", "b", {"w": 2})])
INSTANT = "2024-01-02T00:00:00.000000001"


def sent(value):
    return json.loads(Script(data=value).payload["dataJson"])


def having(**members):
    return type("Foreign", (), members)()


def stream(table):
    return having(__arrow_c_stream__=lambda _, *args, **kw: table.__arrow_c_stream__(*args, **kw))


def fail(*args, **kwargs):
    raise RuntimeError("It is on another device.")


class Job(pydantic.BaseModel):
    took: dt.timedelta
    url: pydantic.HttpUrl
    host: ipaddress.IPv4Address
    big: int = 2**60


class Places(pd.DataFrame):
    """Has of a GeoDataFrame what is used here."""

    _constructor = property(lambda _: Places)
    total_bounds = property(lambda self: np.array([self.x.min(), 0, self.x.max(), 0]))

    @property
    def __geo_interface__(self):
        features = [{"id": str(label), "properties": {"x": x}} for label, x in self.x.items()]
        return {"type": "FeatureCollection", "features": features, "bbox": self.total_bounds}


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (having(__geo_interface__=POINT), POINT),
        (pd.DataFrame({"at": [having(__geo_interface__=POINT)]}), [{"at": POINT}]),
        (
            stream(pl.DataFrame({"z": [1, None], "a": "x"})),
            [{"z": 1, "a": "x"}, {"z": None, "a": "x"}],
        ),
        (stream(pl.Series([1.5])), [1.5]),
        (having(__array__=lambda *_, **__: np.eye(2)), [[1, 0], [0, 1]]),
        (having(__array__=lambda *_, **__: np.array(3)), 3),
        (
            Job(took=90, url="http://localhost/a", host="127.0.0.1"),
            {
                "took": 90,
                "url": "http://localhost/a",
                "host": "127.0.0.1",
                "big": {"$htmlscript": ["bigint", str(2**60)]},
            },
        ),
        (GRAPH.nodes, {"a": {}, "b": {}}),
        (GRAPH.edges, [["a", "b"]]),
        (GRAPH.edges(data=True), [["a", "b", {"w": 2}]]),
        (GRAPH.degree, [["a", 1], ["b", 1]]),
        (GRAPH.adj["a"], {"b": {"w": 2}}),
        ([nx.Graph().nodes, nx.Graph().edges], [{}, []]),
        (nx.grid_2d_graph(1, 2).nodes, [[0, 0], [0, 1]]),
        ([{"b": 1, "a": 2}.keys(), {"b": 1}.items()], [["b", "a"], [["b", 1]]]),
        ({dt.timedelta(minutes=1): dt.timedelta(milliseconds=-1)}, {"60": -0.001}),
        (
            [pd.Timedelta(1, "ns"), np.timedelta64(1, "D"), np.timedelta64("NaT", "s")],
            [1e-9, 86400, None],
        ),
        (pd.DataFrame({"t": pd.to_timedelta(["1h", None])}), [{"t": 3600}, {"t": None}]),
        (pl.Series([1, None], dtype=pl.Duration("ns")), [1e-9, None]),
        (pl.Series([[dt.timedelta(seconds=2)]]), [[2]]),
        (
            pl.DataFrame({"t": np.array([INSTANT], "M8[ns]")}).with_columns(
                zone=pl.col.t.dt.replace_time_zone("Asia/Tokyo"),
                deep=pl.struct(pl.concat_list("t")),
            ),
            [{"t": INSTANT, "zone": f"{INSTANT}+09:00", "deep": {"t": [INSTANT]}}],
        ),
    ],
)
def test_values_arrive(value, expected):
    assert sent(value) == expected


@pytest.mark.parametrize("count", [2, 2500])
def test_a_frame_of_places_is_geojson_with_labels(count):
    places = Places({"x": range(count)}, index=[f"p{at}" for at in range(count)])
    assert sent(places) == {**places.__geo_interface__, "bbox": [0, 0, count - 1, 0]}
    labels = json.loads(Script(data=places).payload["labelsJson"])
    assert labels == [{"path": ["features"], "index": list(places.index)}]


def test_a_tensor_is_detached_and_fetched():
    on_host = having(__array__=lambda *_, **__: np.array([1], "uint8"))
    tensor = having(__array__=fail, detach=lambda self: self, cpu=lambda _: on_host)
    assert sent([tensor, Binary(tensor)]) == [[1], {"$htmlscript": ["Uint8Array", "AQ=="]}]


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (GRAPH, "Send its nodes and edges"),
        (pl.LazyFrame({"a": [1]}), "Call its collect() first"),
        (pydantic.SecretStr("x"), "It is a secret"),
        (iter([1]), "Make a list of it"),
        (np.timedelta64(1, "M"), "no fixed length in seconds"),
        (having(__array__=fail), "Reading it failed: It is on another device."),
        (having(model_dump=lambda self: self), "is of type Foreign"),
        (Job, "is of type ModelMetaclass"),
        (MagicMock(spec=["model_dump"]), "is of type MagicMock"),
        (pd.DataFrame([[1, 2]], columns=[("a", "b"), "a.b"]), "more than one column named 'a.b'"),
    ],
)
def test_what_cannot_be_sent_whole_says_why(value, message):
    with pytest.raises(TypeError, match=rf"^data\['v'\] .*{re.escape(message)}"):
        sent({"v": value})


def test_no_library_is_imported_for_a_value_that_is_not_its_own():
    code = """if True:
        import sys, htmlscript
        htmlscript.Script(data=type("Model", (), {"model_dump": lambda _: {"a": {1}}})())
        print({"numpy", "pandas", "polars", "pyarrow", "pydantic"} & set(sys.modules))
    """
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
