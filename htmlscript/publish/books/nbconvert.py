"""Preprocessors for nbconvert: `--Exporter.preprocessors=htmlscript.publish.nbconvert.Pictures`."""

import re
from pathlib import PurePath
from tempfile import TemporaryDirectory
from typing import Any
from urllib.parse import quote

from nbconvert.preprocessors import ExtractOutputPreprocessor, Preprocessor
from nbformat import NotebookNode, from_dict

from ..._format import MIME_TYPE
from ..._format.addresses import is_url
from ..._format.members import figure, words
from ..._format.switches import switch
from ..pages.live import Page, may_vanish, may_write, set_html
from ..pages.still import image_tag
from .builds import Drawn, draw, is_ours, live_by_default, remarks

#: Of nbconvert's own exporters, those that show outputs, and of them those that a browser runs.
_SHOWING = re.compile(r"nbconvert\.exporters\.(?!notebook|python|script|templateexporter)")
_RUNNING = ("HTMLExporter", "SlidesExporter")
_UNTRUSTED = "htmlscript did not run this output. Trust the notebook, and export it again."


class Pictures(Preprocessor):
    """Gives each output a picture, and in HTML gives audio a plain player."""

    _is_trusted = True

    def is_live(self) -> bool:
        return live_by_default()

    def _may_draw(self, output: NotebookNode) -> bool:
        """As in JupyterLab, an untrusted output runs no code and fetches nothing."""
        kind, source = figure(output.data[MIME_TYPE])
        is_remote = kind == "wavesurfer" and is_url(source) and not source.startswith("data:")
        return self._is_trusted or (bool(kind) and not is_remote)

    def _writes_html(self, drawn: Drawn) -> bool:
        return True

    def _report(self, place: str, output: NotebookNode, problem: str) -> None:
        self.log.warning("%s: %s", place, problem)

    def preprocess(
        self, nb: NotebookNode, resources: dict[str, Any]
    ) -> tuple[NotebookNode, dict[str, Any]]:
        base_dir = resources.get("metadata", {}).get("path") or "."
        name = resources.get("metadata", {}).get("name")
        ending = resources.get("output_extension", "")
        page = Page(base_dir, live=self.is_live())
        found = [
            (number, index, output)
            for number, cell in enumerate(nb.cells)
            for index, output in enumerate(cell.get("outputs", []))
            if is_ours(output) and self._may_draw(output)
        ]
        results = draw([output for _, _, output in found], page, trusted=self._is_trusted)
        for (number, index, output), drawn in zip(found, results, strict=True):
            if drawn.problem:
                self._report(f"{name}, cell {number + 1}", output, drawn.problem)
            for flaw in drawn.flaws:
                self.log.warning("%s, cell %d: %s", name, number + 1, flaw)
            output.metadata = from_dict(output.get("metadata", {}))
            file = self._extract(output, number, index, resources)
            if ending == ".ipynb" or not may_write(output, over_fallback=True):
                continue
            html = None
            if ending.endswith(".html") and self._writes_html(drawn):
                vanishes = may_vanish(nb.cells[number])
                html = page.html(
                    output, svg=drawn.svg, always=True, may_vanish=vanishes, failed=drawn.failed
                )
            elif ending == ".md" and file:
                # Markdown's own syntax has no size, and would show the picture twice as large.
                html = image_tag(output, quote(PurePath(file).as_posix()))
            set_html(output, html)
        for remark in remarks(page, []):
            self.log.info("%s: %s", name, remark)
        return nb, resources

    def _extract(
        self, output: NotebookNode, number: int, index: int, resources: dict[str, Any]
    ) -> str | None:
        """Puts the picture in a file where the exporter does so. Its own pass has run already."""
        extractor = ExtractOutputPreprocessor(parent=self.parent)
        if not extractor.enabled or "image/png" not in output.data:
            return None
        extractor.extract_output_types = {"image/png"}
        if earlier := output.metadata.get("filenames", {}).get("image/png"):
            resources["outputs"].pop(earlier, None)
        # The file's name holds the output's place in its cell.
        others = [NotebookNode(output_type="stream")] * index
        extractor.preprocess_cell(NotebookNode(outputs=[*others, output]), resources, number)
        return str(output.metadata["filenames"]["image/png"])


class Live(Pictures):
    """As `Pictures`, and in HTML and slides the outputs run."""

    def is_live(self) -> bool:
        return True


class Menu(Pictures):
    """For the exports of a Jupyter server, which keep to the notebook's trust."""

    def is_live(self) -> bool:
        runs = self._is_trusted and type(self.parent).__name__ in _RUNNING
        return runs and switch("HTMLSCRIPT_LIVE") is not False

    def preprocess(
        self, nb: NotebookNode, resources: dict[str, Any]
    ) -> tuple[NotebookNode, dict[str, Any]]:
        ours = [
            (number, cell, output)
            for number, cell in enumerate(nb.cells, 1)
            for output in filter(is_ours, cell.get("outputs", []))
        ]
        if not (ours and _SHOWING.match(type(self.parent).__module__)):
            return nb, resources
        self._is_trusted = all(cell.metadata.get("trusted") is True for _, cell, _ in ours)
        metadata = resources.setdefault("metadata", {})
        for number, _, output in ours:
            if not self._may_draw(output):
                self._report(f"{metadata.get('name')}, cell {number}", output, _UNTRUSTED)
        if metadata.get("path"):
            return super().preprocess(nb, resources)
        # The notebook is in no folder, and must not get the files of the server's own.
        with TemporaryDirectory() as nowhere:
            resources["metadata"] = {**metadata, "path": nowhere}
            try:
                return super().preprocess(nb, resources)
            finally:
                resources["metadata"] = metadata

    def _writes_html(self, drawn: Drawn) -> bool:
        # The sanitizer would print a live form as text, and a still would hide why it failed.
        is_sanitized = getattr(self.parent, "sanitize_html", False)
        return not is_sanitized and (self.is_live() or not drawn.failed)

    def _report(self, place: str, output: NotebookNode, problem: str) -> None:
        """Whoever exports from a menu sees no log."""
        super()._report(place, output, problem)
        output.data["text/plain"] = f"{words(output.data[MIME_TYPE])}\n\n{problem}"
