"""Any tool that executes a notebook: the kernel completes each output before it sends it."""

from collections.abc import Callable
from pathlib import Path

from ..._format import MIME_TYPE
from ..._format.members import figure
from ..._format.switches import switch
from ..browser.jobs import Series
from ..errors import BrowserError
from ..pages.live import Output, Page, may_write, set_html
from ..picture import Picture, add_picture, flaws_of
from .builds import configured_prerenderer


class Run:
    """One execution of a notebook, from its first cell."""

    def __init__(self, folder: Path, warn: Callable[[str], None], *, in_quarto: bool) -> None:
        self._folder = folder
        self._in_quarto = in_quarto
        self._warn = warn
        self._series = Series()
        self._told: set[str] = set()
        #: What earlier Mermaid diagrams have put in the page.
        self._mermaid_parts: set[str] = set()

    def complete(self, output: Output, *, stays: bool, where: str) -> None:
        """Adds the picture and the HTML form, in place. One that `stays` is never updated."""
        chosen = switch("HTMLSCRIPT_LIVE")
        live = self._in_quarto if chosen is None else chosen
        payload = output["data"][MIME_TYPE]
        try:
            prerenderer = configured_prerenderer()
            result = prerenderer.next_picture(payload, self._series, base_dir=self._folder)
        except BrowserError as error:
            result = error
        # A kernel is not told which outputs a tool hides, so each carries all that it needs. But
        # Mermaid is 2 MB, and a diagram that finds it missing still has its picture.
        shares = figure(payload)[0] == "mermaid" and isinstance(result, Picture)
        page = Page(self._folder, live=live, parts=self._mermaid_parts if shares else None)
        failed = not isinstance(result, Picture | BrowserError)
        if isinstance(result, Picture):
            add_picture(output, result)
            for flaw in flaws_of(result, page.place):
                self.tell(f"{where}: {flaw}")
        elif failed:
            self.tell(f"{where}: It could not be drawn. {result}")
        else:
            self.tell(f"Outputs get no pictures. {result}")
        if may_write(output, over_fallback=True):
            html = page.html(output, always=self._in_quarto, may_vanish=not stays, failed=failed)
            set_html(output, html)
        if self._in_quarto:
            # Typst lets a picture with a width run off the page. The PNG knows its own size.
            output["metadata"].pop("image/png", None)
        if doubts := page.news()[1]:
            self.tell(f"{where}: {doubts}")

    def note_clearing(self) -> None:
        """Outputs were taken out of the notebook, with all that they carried."""
        self._mermaid_parts.clear()

    def tell(self, message: str) -> None:
        if message not in self._told:
            self._told.add(message)
            self._warn(f"htmlscript: {message}")
