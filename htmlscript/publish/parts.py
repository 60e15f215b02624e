"""What a live page carries: libraries and files, packed as src/page/live/parts.ts reads them."""

import gzip
import re
from base64 import b64encode
from functools import cache

from .._addresses import BUNDLED_NAMES
from .._markup import asset, tag
from .members import entries, figure, members_of, text

_FIGURE_ASSETS = {
    "mermaid": ["draw-mermaid.js", "mermaid.js"],
    "wavedrom": ["draw-wavedrom.js", "wavedrom.js"],
    "flowchart": ["draw-flowchart.js", "flowchart.js"],
    "wavesurfer": ["audio.js"],
}
# The twin of the table in src/figures/mermaid/index.ts.
_MERMAID_PLUGINS = {"zenuml.js": r"(?m)^[ \t]*zenuml", "mermaid-icons.js": r"\bfa[blrs]?:\w"}


def assets_of(payload: object) -> list[str]:
    kind, source = figure(payload)
    if kind:
        plugins = [name for name, need in _MERMAID_PLUGINS.items() if re.search(need, source)]
        return _FIGURE_ASSETS.get(kind, []) + (plugins if kind == "mermaid" else [])
    named = [
        text(entry.get("src")).strip() for entry in entries(members_of(payload).get("scripts"))
    ]
    named += re.findall(r"""\ssrc=["']?(\w+)["'\s>]""", text(members_of(payload).get("html")))
    return ["guest.js", *(f"{name}.js" for name in BUNDLED_NAMES if name in named)]


@cache
def asset_part(name: str) -> str:
    return part(name, "text/javascript", asset(name))


def part(key: str, kind: str, content: bytes) -> str:
    packed = bytearray(gzip.compress(content, compresslevel=6, mtime=0))
    # This byte names the operating system, and Python versions disagree on it.
    packed[9] = 255
    return tag("htmlscript-part", {"key": key, "type": kind, "content": b64encode(packed).decode()})
