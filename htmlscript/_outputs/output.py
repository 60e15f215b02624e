"""What every output shares: a payload, showing it and saving it."""

import os
import uuid
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from .._format import MIME_TYPE
from .._format.data.encode import plain
from .._format.limits import check_payload
from .._format.version import version_needed
from .arguments import Length, length, text
from .building import watch_displays
from .fallback import fallback_form
from .marimo import marimo_frame
from .notebook import notebook_folder


class Output:
    """Something to show, as a cell's value or through `display`."""

    payload: dict[str, Any]
    """What the renderer gets. See docs/format.md."""

    def __init__(
        self,
        members: dict[str, Any],
        summary: str,
        *,
        width: Length | None = None,
        height: Length | None = None,
        alt: str | None = None,
    ) -> None:
        members = {
            "version": version_needed(members),
            **members,
            "width": length(width, "width"),
            "height": length(height, "height"),
            "alt": text(alt, "alt"),
        }
        self.payload = {name: value for name, value in members.items() if value is not None}
        check_payload(self.payload)
        self._summary = summary

    def __repr__(self) -> str:
        line, *more = self._summary.split("\n", 1)
        return f"<{type(self).__name__}: {line[:60]}{'…' if more or line[60:] else ''}>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> Any:
        watch_displays()
        fallback = fallback_form(self.payload, self._summary)
        return {MIME_TYPE: self.payload, "text/plain": self._summary, **fallback}

    def _display_(self) -> Any:
        return marimo_frame(self.payload)

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        carry: str | os.PathLike[str] | Iterable[str | os.PathLike[str]] = (),
    ) -> Path:
        """Write an .svg, .png, .pdf or .html file. All but HTML need the `prerender` extra.

        `carry` names further files, folders or wildcards for a page, from the notebook's folder.
        """
        from ..publish import save

        target = Path(path).expanduser()
        save(self.payload, target, base_dir=notebook_folder(), carry=carry)
        return target

    @property
    def html(self) -> str:
        """A page that shows this output with no Jupyter and no network."""
        from ..publish import standalone_html

        return standalone_html(self.payload, base_dir=notebook_folder())

    def save_html(
        self, out_fn: str | os.PathLike[str] | None = None, out_path: str | os.PathLike[str] = "."
    ) -> Path:
        """Write `html` to `out_fn`, or to a random name, in `out_path`. Returns the file's path."""
        from ..publish.export import write
        from ..publish.pages.standalone import File, page_file

        target = Path(out_path).expanduser() / Path(out_fn or f"{uuid.uuid4()}.html").expanduser()
        # A subclass may have a page of its own.
        is_plain = type(self).html is Output.html
        write(
            target,
            page_file(self.payload, notebook_folder())
            if is_plain
            else File(self.html.encode(errors="replace")),
        )
        return target


def figure(kind: str, source: str, options: dict[str, Any]) -> dict[str, Any]:
    """The members of a figure's payload."""
    from_user = plain(options, "options", depth=1)
    return {
        "figure": {"kind": kind, "source": source} | ({"options": from_user} if options else {})
    }
