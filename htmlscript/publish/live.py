"""The `text/html` form of an output: live, or a still picture with a plain audio player."""

import gzip
import hashlib
import re
from base64 import b64encode
from collections.abc import Mapping, MutableMapping
from functools import cache
from html import escape
from typing import Any

from .._markup import FALLBACK_OPENING, asset, data_url, holder, script, tag
from .._output import MIME_TYPE
from .carry import BUNDLED_NAMES, declared_files, local_path, media_type, needed_files
from .errors import PrerenderError
from .members import description, entries, figure, text, words
from .payload import check_limits, members_of
from .project import StrPath, place_of

Output = MutableMapping[str, Any]

_OPENING = '<div class="jp-HtmlScript-published">'
_FIGURE_ASSETS = {
    "mermaid": ["draw-mermaid.js", "mermaid.js"],
    "wavedrom": ["draw-wavedrom.js", "wavedrom.js"],
    "flowchart": ["draw-flowchart.js", "flowchart.js"],
    "wavesurfer": ["audio.js"],
}
# The twin of the table in src/figures/mermaid/index.ts.
_MERMAID_PLUGINS = {"zenuml.js": r"(?m)^[ \t]*zenuml", "mermaid-icons.js": r"\bfa[blrs]?:\w"}
# Tags with which Jupyter Book and nbconvert's users drop a cell's output from a page.
_REMOVING_TAG = re.compile(r"remove[-_](cell|outputs?)")
_PAGE_STYLE = "body{margin:16px;font-family:system-ui,sans-serif}"
_DARK_STYLE = "html{color-scheme:dark;background:#111}"


class Page:
    """Writes the outputs of one web page, which share their libraries and files."""

    def __init__(self, base_dir: StrPath, *, live: bool, root: StrPath | None = None) -> None:
        self.place = place_of(base_dir, root)
        self.live = live
        self._carried: set[str] = set()

    def html(
        self,
        output: Mapping[str, Any],
        *,
        svg: str | None = None,
        always: bool = False,
        may_vanish: bool = False,
    ) -> str | None:
        """The HTML for `output`. Unless `always`, None when it would only be the saved picture.

        `svg` is a sharper picture for a page that is not live. Later outputs do not rely on one
        that `may_vanish` from the page.
        """
        payload = output["data"][MIME_TYPE]
        if self.live:
            files = list(files_read(output))
            content = _still(output) + self._live(payload, files, may_vanish)
        else:
            player = self._player(payload)
            content = _still(output, svg) + player if player or always else ""
        return f"{_OPENING}{content}</div>" if content else None

    def _live(self, payload: object, known: list[str], may_vanish: bool) -> str:
        keys = {}
        parts = {"live.js": script(asset("live.js").decode())}
        parts |= {name: _asset_part(name) for name in _assets_of(payload)}
        for path, content in needed_files(payload, self.place, known).items():
            # Two copies of a module are two modules, each with its own imports.
            key = keys[path] = hashlib.sha256(path.encode() + b"\0" + content).hexdigest()[:32]
            parts[key] = "" if key in self._carried else _part(key, media_type(path), content)
        new = "".join(part for key, part in parts.items() if key not in self._carried)
        if not may_vanish:
            self._carried.update(parts)
        return holder("htmlscript-output", {"payload": payload, "files": keys}) + new

    def _player(self, payload: object) -> str:
        kind, source = figure(payload)
        if kind != "wavesurfer":
            return ""
        if path := local_path(source):
            content = self.place.read(path)
            source = "" if content is None else data_url(media_type(path), content)
        attributes: dict[str, object] = {
            "controls": "",
            "preload": "metadata",
            "aria-label": text(members_of(payload).get("alt")) or "Audio",
            "style": "display:block;width:100%;max-width:480px;margin-top:4px",
            "src": source,
        }
        return tag("audio", attributes) if source else ""


def standalone_html(payload: object, *, base_dir: StrPath, theme: str = "light") -> str:
    """A whole web page that runs `payload`, offline and from `file://`. It needs no browser.

    The page carries the bundled libraries and the files that the payload names relative to
    `base_dir`. Raises `PrerenderError` when a script, stylesheet or audio file is not there.
    """
    check_limits(payload)
    page = Page(base_dir, live=True)
    for path in declared_files(payload):
        if page.place.read(path) is None:
            why = page.place.refusal(path) or f"there is no such file in {page.place.folder}"
            raise PrerenderError(f"Cannot put {path} in the page: {why}.")
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(description(payload))}</title>\n"
        f"<style>{_PAGE_STYLE}{_DARK_STYLE if theme == 'dark' else ''}</style>\n</head>\n<body>\n"
        f"{page.html({'data': {MIME_TYPE: payload}})}\n</body>\n</html>\n"
    )


def add_html(
    notebook: Mapping[str, Any], *, base_dir: StrPath, live: bool, root: StrPath | None = None
) -> int:
    """Brings the `text/html` forms of a notebook's outputs up to date, in place.

    Call it after the pictures were added, since a form shows its output's picture. With `live`,
    every output of ours gets one that runs it. Without, only audio does, with a plain player, and
    live forms are removed. Returns how many outputs changed. It needs no browser.
    """
    page = Page(base_dir, live=live, root=root)
    changed = 0
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            if MIME_TYPE in output.get("data", {}) and may_write(output, over_fallback=live):
                changed += set_html(output, page.html(output, may_vanish=may_vanish(cell)))
    return changed


def may_write(output: Mapping[str, Any], *, over_fallback: bool) -> bool:
    """Whether the output's HTML is ours to replace. An author's own is not."""
    html = _joined(output["data"].get("text/html"))
    return (
        not html
        or html.startswith(_OPENING)
        or (over_fallback and html.startswith(FALLBACK_OPENING))
    )


def files_read(output: Mapping[str, Any]) -> dict[str, Any]:
    """The files that the output read when its picture was made, by path."""
    return members_of(members_of(members_of(output.get("metadata")).get(MIME_TYPE)).get("files"))


def may_vanish(cell: Mapping[str, Any]) -> bool:
    metadata = members_of(cell.get("metadata"))
    is_skipped = members_of(metadata.get("slideshow")).get("slide_type") == "skip"
    return is_skipped or any(_REMOVING_TAG.fullmatch(text(t)) for t in metadata.get("tags") or [])


def set_html(output: Output, html: str | None) -> bool:
    """Sets or removes an output's HTML, and says whether that changed it."""
    data = output["data"]
    if _joined(data.get("text/html")) == (html or ""):
        return False
    if html is None:
        del data["text/html"]
    else:
        data["text/html"] = html
    return True


def _joined(value: object) -> str:
    """A notebook file holds text as a list of lines."""
    return "".join(value) if isinstance(value, list) else text(value)


def _still(output: Mapping[str, Any], svg: str | None = None) -> str:
    png = "".join(_joined(output["data"].get("image/png")).split())
    if not png:
        return tag(
            "pre", {"class": "jp-HtmlScript-still"}, escape(words(output["data"][MIME_TYPE]))
        )
    url = data_url("image/svg+xml", svg.encode()) if svg else f"data:image/png;base64,{png}"
    return image_tag(output, url)


def image_tag(output: Mapping[str, Any], url: str) -> str:
    """The picture at `url`, at the size of the one that is saved in `output`."""
    size = members_of(members_of(output.get("metadata")).get("image/png"))
    attributes: dict[str, object] = {
        "class": "jp-HtmlScript-still",
        "src": url,
        "alt": description(output["data"][MIME_TYPE]),
        "width": size.get("width"),
        "height": size.get("height"),
        "style": "max-width:100%;height:auto",
    }
    return tag("img", attributes, None)


def _assets_of(payload: object) -> list[str]:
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
def _asset_part(name: str) -> str:
    return _part(name, "text/javascript", asset(name))


def _part(key: str, kind: str, content: bytes) -> str:
    packed = bytearray(gzip.compress(content, compresslevel=6, mtime=0))
    # This byte names the operating system, and Python versions disagree on it.
    packed[9] = 255
    return tag("htmlscript-part", {"key": key, "type": kind, "content": b64encode(packed).decode()})
