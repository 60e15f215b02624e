"""What a live page carries: libraries and files, packed as src/page/live/parts.ts reads them."""

import gzip
import re
import zlib
from base64 import b64decode, b64encode
from functools import cache

from ..._format.markup import asset, tag
from ..._format.members import figure, members_of, text

_FIGURE_ASSETS = {
    "mermaid": ["draw-mermaid.js", "mermaid.js"],
    "wavedrom": ["draw-wavedrom.js", "wavedrom.js"],
    "flowchart": ["draw-flowchart.js", "flowchart.js"],
    "wavesurfer": ["audio.js"],
}
# The twin of the table in src/figures/mermaid/index.ts.
_MERMAID_PLUGINS = {"zenuml.js": r"(?m)^[ \t]*zenuml", "mermaid-icons.js": r"\bfa[blrs]?:\w"}
_PART = re.compile(r'(<htmlscript-part key="[^"]*") type="[^"]*" content="([^"]*)"')


def assets_of(payload: object, bundled: list[str]) -> list[str]:
    kind, source = figure(payload)
    state = ["state.js"] if _may_have_model(members_of(payload)) else []
    if kind:
        plugins = [name for name, need in _MERMAID_PLUGINS.items() if re.search(need, source)]
        return _FIGURE_ASSETS.get(kind, []) + (plugins if kind == "mermaid" else []) + state
    return ["guest.js", *state, *(f"{name}.js" for name in sorted(set(bundled)))]


def _may_have_model(members: dict[str, object]) -> bool:
    has_link = members.get("stateJson") or members.get("calls")
    return bool(has_link or re.search(r"\bexport\b", text(members.get("onReady"))))


@cache
def asset_part(name: str) -> str:
    return part(name, "text/javascript", asset(name))


def part(key: str, kind: str, content: bytes) -> str:
    packed = bytearray(gzip.compress(content, compresslevel=6, mtime=0))
    # This byte names the operating system, and Python versions disagree on it.
    packed[9] = 255
    return tag("htmlscript-part", {"key": key, "type": kind, "content": b64encode(packed).decode()})


def is_same_form(one: str, other: str) -> bool:
    """Whether two forms hold the same. Each zlib packs, and each Python types, in its own way."""
    if one == other:
        return True
    ones, others = _PART.split(one), _PART.split(other)
    if ones[0::3] != others[0::3] or ones[1::3] != others[1::3]:
        return False
    try:
        return list(map(_unpack, ones[2::3])) == list(map(_unpack, others[2::3]))
    except (ValueError, OSError, EOFError, zlib.error):
        return False


def _unpack(content: str) -> bytes:
    return gzip.decompress(b64decode(content))
