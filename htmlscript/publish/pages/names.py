"""The file names in a payload, a script or a stylesheet, as src/page/names parses them.

It runs in an embedded engine, since a page can be made where there is no browser. What it is given
is parsed, and never run.
"""

import json
import threading
from typing import Any, Literal, TypedDict, cast

from ..._format.markup import asset
from ..._format.members import figure, members_of
from ..browser.cache import Cache
from ..errors import PrerenderError

#: Characters. The answer for more than this is worth a file in the cache.
_LONG = 20_000

# An engine measures its stack from the thread that made it.
_local = threading.local()


class _Reference(TypedDict):
    name: str
    use: Literal["script", "style", "data", "d3", "mention"]
    origin: Literal["notebook", "page", "file"]


class Reference(_Reference, total=False):
    required: bool


class _Names(TypedDict):
    references: list[Reference]
    bundled: list[str]
    computed: bool


class Names(_Names, total=False):
    """See src/page/names/names.ts."""

    base: str
    error: str


class _Vendored(TypedDict):
    lock: str
    paths: list[str]
    lacking: list[str]


class Vendored(_Vendored, total=False):
    """See src/page/names/vendored.ts."""

    error: str


def names_in_payload(payload: object) -> Names:
    members = {k: v for k, v in members_of(payload).items() if k not in ("data", "dataJson")}
    kind, source = figure(payload)
    if kind == "wavesurfer" and source.startswith("data:"):
        members["figure"] = members["figure"] | {"source": "data:,"}
    return cast(Names, _call("namesInPayload", members))


def names_in_file(text: str, use: str) -> Names:
    return cast(Names, _call("namesInFile", text, use))


def vendored_for(lock: str, names: list[Names], read: list[str]) -> Vendored:
    return cast(Vendored, _call("vendoredFor", lock, names, read))


def _call(function: str, *arguments: object) -> object:
    # Through code and not JSON, since Python writes NaN.
    code = f"{function}(...{json.dumps(arguments)})"
    cache = Cache() if len(code) > _LONG else None
    known = cache and cache.read(code)
    names = json.loads(known) if known else _engine().evaljs(code)
    if cache and not known:
        cache.write(json.dumps(names).encode(), code)
    return names


def _engine() -> Any:
    if not hasattr(_local, "engine"):
        try:
            from dukpy import JSInterpreter
        except ModuleNotFoundError:
            raise PrerenderError(
                "Making a page needs dukpy, which is not installed. Run: pip install dukpy"
            ) from None
        engine = JSInterpreter()
        engine.evaljs(asset("names.js").decode())
        _local.engine = engine
    return _local.engine
