"""The kernel's side of state and calls, with a comm that only records."""

import asyncio
import json
import math
import sys

import numpy
import pandas
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from htmlscript import MIME_TYPE, Audio, Binary, Mermaid, Script
from htmlscript._format.data.packed import Packed, pack, unpack
from htmlscript._outputs.link.peer import Peer


class Page:
    def __init__(self, output, revision=None):
        self.link, self.peer, self.heard = output._link, Peer(self), []
        self.link.greet(self.peer, self.link.revision if revision is None else revision)

    def send(self, data, buffers):
        self.heard.append(json.loads(json.dumps(data)))

    def say(self, data, buffers=()):
        """Returns what the kernel answers."""
        self.heard.clear()
        self.link.receive(self.peer, data, list(buffers))
        return self.heard[-1] if self.heard else None

    def set(self, **texts):
        values = [{"key": key, "json": text} for key, text in texts.items()]
        return self.say({"type": "set", "id": 1, "values": values})

    def call(self, name, arguments="[]"):
        return self.say({"type": "call", "id": 2, "name": name, "values": [{"json": arguments}]})

    def told(self):
        self.peer.flush()
        states = [message for message in self.heard if message["type"] == "state"]
        return {value["key"]: value["json"] for state in states for value in state["values"]}


def test_only_an_output_with_state_is_version_2():
    assert Script("f()").payload == {"version": 1, "onReady": "f()"}
    assert Mermaid("graph LR; A")._repr_mimebundle_()[MIME_TYPE]["version"] == 1
    assert Script("f()", state={"n": math.inf}, calls={"f": print}).payload == {
        "version": 2,
        "onReady": "f()",
        "calls": ["f"],
        "stateJson": '{"n":{"$htmlscript":["number","Infinity"]}}',
    }
    with pytest.raises(AttributeError, match="editable=True"):
        _ = Audio([0.0, 1.0], 8000).state


def test_the_payload_has_the_latest_state_with_its_labels_and_bytes():
    script = Script("f()", state={"s": pandas.Series([1], index=["a"])})
    assert json.loads(script.payload["stateLabelsJson"]) == [{"path": ["s"], "index": ["a"]}]
    script.state.update(s=Binary(numpy.array([1], "int16")), t='{"$htmlscript":["Int8Array",0]}')
    script.update(data=1)
    assert "stateLabelsJson" not in script.payload
    assert json.loads(script.payload["stateJson"]) == {
        "s": {"$htmlscript": ["Int16Array", "AQA="]},
        "t": '{"$htmlscript":["Int8Array",0]}',
    }


def test_a_change_reaches_observers_and_other_pages_but_not_its_sender():
    script, seen = Script("f()", state={"n": 0, "m": 0}), []
    script.observe(seen.append)
    sender, other = Page(script), Page(script)
    assert sender.set(n="1", m="0") == {"type": "reply", "id": 1, "values": []}
    assert (seen, sender.told(), other.told()) == ([{"n": 1}], {}, {"n": "1"})
    assert Page(script, revision=1).told() == {"n": "1"}
    script.state["n"] = 2
    script.unobserve(seen.append)
    sender.set(n="3")
    assert (seen, dict(script.state)) == ([{"n": 1}], {"n": 3, "m": 0})


def test_a_value_that_cannot_be_sent_changes_nothing():
    script = Script("f()", state={"n": 0})
    with pytest.raises(TypeError, match=r"state\['bad'\]"):
        script.state.update(n=1, bad=object())
    with pytest.raises(TypeError, match="cannot be removed"):
        del script.state["n"]
    assert dict(script.state) == {"n": 0}


@pytest.mark.parametrize(
    "text",
    [
        "",
        "NaN",
        "[" * 200 + "]" * 200,
        "[" * 100_000,
        '{"$htmlscript":["Float32Array",0]}',
        '{"$htmlscript":["bigint","1e3"]}',
        '{"$htmlscript":["object",[[1,2]]]}',
        '{"$htmlscript":["number","NaN"],"more":1}',
    ],
    ids=lambda text: text[:30],
)
def test_a_malformed_value_is_refused_and_the_page_is_set_right(text):
    script = Script("f()", state={"n": 0})
    page = Page(script)
    assert page.set(n=text)["error"]["message"].startswith("The kernel refused a message: ")
    assert (page.told(), script.state["n"]) == ({"n": "0"}, 0)
    assert "error" not in page.set(n="1")


def test_only_what_calls_names_is_called_and_every_failure_is_answered():
    page = Page(Script("f()", calls={"exit": sys.exit, "odd": object, "add": lambda a, b: a + b}))
    assert page.call("add", "[1,2]")["values"][0]["json"] == "3"
    assert "does not name '__init__'" in page.call("__init__")["error"]["message"]
    assert page.call("exit", "[3]")["error"]["message"] == "SystemExit: 3"
    assert "The result of odd" in page.call("odd")["error"]["message"]


def test_changed_gives_the_change_or_times_out():
    async def wait():
        script = Script("f()", state={"n": 0})
        asyncio.get_running_loop().call_soon(lambda: Page(script).set(n="4"))
        assert await script.changed() == {"n": 4}
        with pytest.raises(TimeoutError, match="No view changed"):
            await script.changed(timeout=0)
        assert script._link.observers == []

    asyncio.run(wait())


KEYS = st.sampled_from(["$htmlscript", "type", "id", "values", "json", "key", "buffers", "name"])
LEAVES = st.none() | st.integers() | st.floats(allow_nan=False) | st.text() | st.binary()


def nested(leaves):
    return st.recursive(leaves, lambda inner: st.lists(inner) | st.dictionaries(KEYS, inner))


@settings(derandomize=True, deadline=None, max_examples=60)
@given(nested(LEAVES | st.just(6000).map(lambda power: -(7**power))))
def test_a_value_comes_back_as_it_went(value):
    assert unpack(pack(value, "value")) == value


@settings(derandomize=True, deadline=None, max_examples=100)
@given(nested(st.sampled_from(["set", "call", "custom", "f", "[]", 0, 1, -1, None])))
def test_any_message_gets_an_answer(message):
    assert Page(Script("f()", calls={"f": int})).say(message)["type"] == "reply"


def test_a_typed_array_needs_no_numpy(monkeypatch):
    monkeypatch.setitem(sys.modules, "numpy", None)
    sent = Packed('{"$htmlscript":["Int16Array",0]}', None, (b"\x01\x00\x02\x00",))
    assert list(values := unpack(sent)) == [1, 2]
    assert pack(values, "value") == sent


def test_from_widget_names_what_it_takes():
    with pytest.raises(TypeError, match=r"anywidget\.AnyWidget, not str"):
        Script.from_widget("export default {}")
