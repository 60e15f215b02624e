"""The `text/html` form of an output: live, or a still picture with a plain audio player."""

import hashlib
import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping, MutableMapping
from importlib import import_module
from typing import Any

from ..._format import MIME_TYPE
from ..._format.addresses import media_type
from ..._format.markup import FALLBACK_OPENING, asset, holder, script
from ..._format.members import figure, joined, members_of, text
from ..._format.sound import sound_type
from ..picture import files_read
from ..project import StrPath, place_of
from .carry import Cargo, Carry, cargo_of, configured_patterns, matching
from .parts import asset_part, assets_of, is_same_form, part
from .still import player, sound_file, still

Output = MutableMapping[str, Any]

_OPENING = '<div class="jp-HtmlScript-published">'
# Tags with which Jupyter Book and nbconvert's users drop a cell's output from a page.
_REMOVING_TAG = re.compile(r"remove[-_](cell|outputs?)")


class Page:
    """Writes the outputs of one web page, which share their libraries and files.

    `carry` names further files for its scripts, on top of HTMLSCRIPT_CARRY. `parts` holds the keys
    of what is in the page already, and gains those that are added.
    """

    def __init__(
        self,
        base_dir: StrPath,
        *,
        live: bool,
        root: StrPath | None = None,
        carry: Carry = (),
        parts: set[str] | None = None,
    ) -> None:
        self.place = place_of(base_dir, root)
        self.live = live
        #: The size of each local file that is in the page.
        self.carried: dict[str, int] = {}
        listed = [carry] if isinstance(carry, str | os.PathLike) else carry
        self.asked_for = [os.fspath(pattern) for pattern in listed]
        patterns = [*self.asked_for, *configured_patterns()] if live else []
        #: The files that each of the user's names stands for.
        self.further = {pattern: matching(pattern, self.place) for pattern in patterns}
        self._left: set[str] = set()
        self._unvendored: set[str] = set()
        self._told: set[str] = set()
        self._parts = set() if parts is None else parts

    def html(
        self,
        output: Mapping[str, Any],
        *,
        svg: str | None = None,
        always: bool = False,
        may_vanish: bool = False,
        failed: bool = False,
    ) -> str | None:
        """The HTML for `output`. Unless `always`, None when it would only be the saved picture.

        `svg` is a sharper picture for a page that is not live. Later outputs do not rely on one
        that `may_vanish` from the page. One that `failed` when it was drawn gets no local file.
        """
        payload = output["data"][MIME_TYPE]
        if self.live:
            cargo = self.cargo(payload, files_read(output, self.place))
            cargo = Cargo(bundled=cargo.bundled) if failed else cargo
            return self.live_html(output, cargo, may_vanish=may_vanish)
        files = {} if failed else sound_file(payload, self.place)
        self.carried |= {path: len(content) for path, content in files.items()}
        audio = player(payload, files)
        return f"{_OPENING}{still(output, svg)}{audio}</div>" if audio or always else None

    def cargo(self, payload: object, read: Iterable[str] | None) -> Cargo:
        kind, _ = figure(payload)
        further = [] if kind else [path for paths in self.further.values() for path in paths]
        cargo = cargo_of(payload, self.place, read, further)
        if kind == "wavesurfer":
            cargo.lacking += [path for path, held in cargo.files.items() if not sound_type(held)]
            cargo.files = sound_file(payload, self.place)
        return cargo

    def live_html(
        self, output: Mapping[str, Any], cargo: Cargo, *, may_vanish: bool = False
    ) -> str:
        payload = output["data"][MIME_TYPE]
        keys = {}
        parts = {"live.js": script(asset("live.js").decode())}
        parts |= {name: asset_part(name) for name in assets_of(payload, cargo.bundled)}
        for path, content in cargo.files.items():
            # Two copies of a module are two modules, each with its own imports.
            key = keys[path] = hashlib.sha256(os.fsencode(path) + b"\0" + content).hexdigest()[:32]
            parts[key] = "" if key in self._parts else part(key, media_type(path), content)
            self.carried[path] = len(content)
        self._left.update(cargo.left)
        self._unvendored.update(cargo.unvendored)
        new = "".join(markup for key, markup in parts.items() if key not in self._parts)
        if not may_vanish:
            self._parts.update(parts)
        element = holder("htmlscript-output", {"payload": payload, "files": keys})
        return f"{_OPENING}{still(output)}{element}{new}</div>"

    def news(self) -> tuple[str | None, str | None]:
        """For the user, since the last call: which of their files it carries, and may lack."""
        sizes: Counter[str] = Counter()
        for path in sorted(self.carried.keys() - self._told):
            is_library = path.startswith(f"{self.place.vendor}/")
            name = f"libraries from {self.place.vendor}" if is_library else path
            sizes[name] += self.carried[path]
        listing = "carries " + ", ".join(f"{name} ({_bytes(size)})" for name, size in sizes.items())
        doubts = []
        if self._left:
            doubts.append(
                f"Its code mentions {', '.join(sorted(self._left))}, which it does not carry. To "
                "carry a file, write resolve('NAME'), or name it with --carry, carry= or "
                "HTMLSCRIPT_CARRY."
            )
        if self._unvendored:
            doubts.append(
                f"It does not carry {', '.join(sorted(self._unvendored))}. "
                "To make it work offline, run: jupyter htmlscript vendor"
            )
        self._told.update(self.carried)
        self._left.clear()
        self._unvendored.clear()
        return listing if sizes else None, "\n".join(doubts) or None


def _bytes(count: int) -> str:
    return "1 byte" if count == 1 else f"{count:,} bytes"


def add_html(
    notebook: Mapping[str, Any],
    *,
    base_dir: StrPath,
    live: bool,
    root: StrPath | None = None,
    carry: Carry = (),
) -> int:
    """Brings the `text/html` forms of a notebook's outputs up to date, in place.

    Call it after the pictures were added, since a form shows its output's picture. With `live`,
    every output of ours gets one that runs it. Without, only audio does, with a plain player, and
    live forms are removed. Returns how many outputs changed. It needs no browser.
    """
    page = Page(base_dir, live=live, root=root, carry=carry)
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


def may_vanish(cell: Mapping[str, Any]) -> bool:
    metadata = members_of(cell.get("metadata"))
    is_skipped = members_of(metadata.get("slideshow")).get("slide_type") == "skip"
    return is_skipped or any(_REMOVING_TAG.fullmatch(text(t)) for t in metadata.get("tags") or [])


def set_html(output: Output, html: str | None) -> bool:
    """Sets or removes an output's HTML, and says whether that changed it."""
    data = output["data"]
    if is_same_form(joined(data.get("text/html")), html or ""):
        return False
    if html is None:
        del data["text/html"]
    else:
        data["text/html"] = html
    return True


def __getattr__(name: str) -> object:
    """A released name, which has moved to a module that imports this one."""
    if name != "standalone_html":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(".standalone", __package__).standalone_html
