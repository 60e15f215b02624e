"""The `text/html` form of an output: live, or a still picture with a plain audio player."""

import hashlib
import re
from collections.abc import Mapping, MutableMapping
from html import escape
from typing import Any

from .._addresses import media_type
from .._markup import FALLBACK_OPENING, asset, holder, script
from .._output import MIME_TYPE
from .carry import declared_files, needed_files
from .errors import PrerenderError
from .limits import check_limits
from .members import description, joined, members_of, text
from .parts import asset_part, assets_of, part
from .project import StrPath, place_of
from .still import player, still

Output = MutableMapping[str, Any]

_OPENING = '<div class="jp-HtmlScript-published">'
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
            content = still(output) + self._live(payload, files, may_vanish)
        else:
            audio = player(payload, self.place)
            content = still(output, svg) + audio if audio or always else ""
        return f"{_OPENING}{content}</div>" if content else None

    def _live(self, payload: object, known: list[str], may_vanish: bool) -> str:
        keys = {}
        parts = {"live.js": script(asset("live.js").decode())}
        parts |= {name: asset_part(name) for name in assets_of(payload)}
        for path, content in needed_files(payload, self.place, known).items():
            # Two copies of a module are two modules, each with its own imports.
            key = keys[path] = hashlib.sha256(path.encode() + b"\0" + content).hexdigest()[:32]
            parts[key] = "" if key in self._carried else part(key, media_type(path), content)
        new = "".join(markup for key, markup in parts.items() if key not in self._carried)
        if not may_vanish:
            self._carried.update(parts)
        return holder("htmlscript-output", {"payload": payload, "files": keys}) + new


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
    html = joined(output["data"].get("text/html"))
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
    if joined(data.get("text/html")) == (html or ""):
        return False
    if html is None:
        del data["text/html"]
    else:
        data["text/html"] = html
    return True
