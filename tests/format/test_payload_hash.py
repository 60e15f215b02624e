import json
from pathlib import Path

import pytest

from htmlscript._format.hash import payload_hash

VECTORS = json.loads((Path(__file__).parents[1] / "vectors" / "hashes.json").read_text("utf-8"))


@pytest.mark.parametrize("case", VECTORS, ids=lambda case: case["name"])
def test_hash_is_the_renderers(case):
    assert payload_hash(json.loads(case["json"])) == case["hash"]


def test_a_payload_hashes_as_it_will_once_saved():
    payload = {"data": {1: (1.0, "\ud83d\ude00"), None: True, False: 2, 0.5: 1}}
    assert payload_hash(payload) == payload_hash(json.loads(json.dumps(payload)))
