"""Holds the Python emitters to the vectors that the TypeScript ones follow."""

import base64
import json
from pathlib import Path

import jsonschema
import numpy
import pytest

from htmlscript import Audio, Binary, Flowchart, Mermaid, Script, WaveDrom
from htmlscript._format import limits
from htmlscript._format.text import decode, tidy, tidy_code

TESTS = Path(__file__).parents[1]
SCHEMA = jsonschema.Draft7Validator(
    json.loads((TESTS.parent / "schema/format/v2.json").read_text("utf-8"))
)
FIGURES = {"mermaid": Mermaid, "wavedrom": WaveDrom, "flowchart": Flowchart, "audio": Audio}
NAMES = {"onReady": "on_ready", "utilityFunctions": "utility_functions"}


def build(description):
    if "@array" in description:
        name, elements = description["@array"]
        dtype = name.removeprefix("Big").removesuffix("Array").lower()
        return Binary(numpy.array([json.loads(element) for element in elements], dtype))
    if "@bigint" in description:
        return int(description["@bigint"])
    return float(description["@number"]) if "@number" in description else description


def load(name):
    return json.loads((TESTS / f"vectors/{name}.json").read_text("utf-8"), object_hook=build)


def cases(name):
    return pytest.mark.parametrize("case", load(name), ids=lambda case: case["name"])


def emit(case):
    arguments = {NAMES.get(name, name): value for name, value in case["arguments"].items()}
    if case["emitter"] == "script":
        return Script(**arguments)
    return FIGURES[case["emitter"]](case["source"], **arguments)


@cases("emitters")
def test_emitters(case):
    if "error" in case:
        with pytest.raises((TypeError, ValueError)) as raised:
            emit(case)
        assert case["error"] in str(raised.value)
    else:
        assert emit(case).payload == case["payload"]
        SCHEMA.validate(case["payload"])


@cases("versions")
def test_versions(case):
    members = case["members"]
    drawn = members.get("figure")
    arguments = {NAMES.get(name, name): value for name, value in members.items()}
    if "dataJson" in arguments:
        arguments["data"] = json.loads(arguments.pop("dataJson"))
    output = FIGURES[drawn["kind"]](drawn["source"]) if drawn else Script(**arguments)
    assert output.payload["version"] == case["version"]


@cases("data")
def test_data(case):
    assert Script(data=case["value"]).payload["dataJson"] == case["dataJson"]
    assert Script(data=[case["value"]]).payload["dataJson"] == f"[{case['dataJson']}]"


@cases("files")
def test_files(case):
    assert decode(base64.b64decode(case["base64"])) == case["text"]


@cases("sources")
def test_sources(case):
    assert (tidy_code(case["text"]), tidy(case["text"])) == (case["code"], case["diagram"])


@cases("invalid")
def test_another_validator_agrees_with_the_schema(case):
    assert SCHEMA.is_valid(case["payload"]) == case.get("beyondSchema", False)


def test_the_schema_is_a_schema():
    SCHEMA.check_schema(SCHEMA.schema)


def test_limits():
    ours = {"size": limits.SIZE, "nesting": limits.NESTING, "entries": limits.ENTRIES}
    assert ours == load("limits")
