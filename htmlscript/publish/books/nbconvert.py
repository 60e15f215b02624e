"""Preprocessors for nbconvert: `--Exporter.preprocessors=htmlscript.publish.nbconvert.Pictures`."""

from pathlib import PurePath
from typing import Any
from urllib.parse import quote

from nbconvert.preprocessors import ExtractOutputPreprocessor, Preprocessor
from nbformat import NotebookNode, from_dict

from ..pages.live import Page, may_vanish, may_write, set_html
from ..pages.still import image_tag
from .builds import draw, is_ours, live_by_default, remarks


class Pictures(Preprocessor):
    """Gives each output a picture, and in HTML gives audio a plain player."""

    def is_live(self) -> bool:
        return live_by_default()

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
            if is_ours(output)
        ]
        results = draw([output for _, _, output in found], page)
        for (number, index, output), drawn in zip(found, results, strict=True):
            if drawn.problem:
                self.log.warning("%s, cell %d: %s", name, number + 1, drawn.problem)
            output.metadata = from_dict(output.get("metadata", {}))
            file = self._extract(output, number, index, resources)
            if ending == ".ipynb" or not may_write(output, over_fallback=True):
                continue
            html = None
            if ending.endswith(".html"):
                vanishes = may_vanish(nb.cells[number])
                html = page.html(
                    output, svg=drawn.svg, always=True, may_vanish=vanishes, failed=drawn.failed
                )
            elif ending == ".md" and file:
                # Markdown's own syntax has no size, and would show the picture twice as large.
                html = image_tag(output, quote(PurePath(file).as_posix()))
            set_html(output, html)
        for remark in remarks(page, results):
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
