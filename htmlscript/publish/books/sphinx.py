"""Jupyter Book 1 and MyST-NB. The renderer loads on install; the extension only adds a setting."""

import copy
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, ClassVar

from ..._format import MIME_TYPE
from ..._format.hash import payload_hash
from ..._format.members import description, words
from ..pages.live import Output, Page, may_vanish
from ..picture import files_read
from .builds import Drawn, draw, is_ours, live_by_default


def setup(app: Any) -> dict[str, bool]:
    app.add_config_value("htmlscript_live", live_by_default(), "env")
    return {"parallel_read_safe": True, "parallel_write_safe": True}


class Renderer:
    """A `myst_nb.mime_renderers` plugin."""

    # Without this, MyST-NB drops what is rendered here.
    mime_priority_overrides: ClassVar[Sequence[tuple[str, str, int]]] = [("*", MIME_TYPE, 1)]

    @staticmethod
    def handle_mime(renderer: Any, data: Any, inline: bool) -> list[Any] | None:
        if data.mime_type != MIME_TYPE:
            return None
        # MyST-NB makes one renderer for each document.
        if not hasattr(renderer, "htmlscript_document"):
            renderer.htmlscript_document = _Document(renderer)
        document: _Document = renderer.htmlscript_document
        return document.render(data, inline)


class _Document:
    def __init__(self, renderer: Any) -> None:
        self._renderer = renderer
        self._env = renderer.renderer.sphinx_env
        self._folder = Path(renderer.source).parent
        self._root = self._env.srcdir if self._env else None
        live = getattr(self._env and self._env.config, "htmlscript_live", live_by_default())
        self._page = Page(self._folder, live=bool(live), root=self._root)
        #: By payload, and by payload and cell, since one script may draw differently in each.
        self._drawn: dict[object, tuple[Output, Drawn]] = {}
        cells = renderer.renderer.nb_client.notebook.cells
        found = [(n, out) for n, cell in enumerate(cells) for out in cell.get("outputs", [])]
        self._draw([(number, output) for number, output in found if is_ours(output)])

    def render(self, data: Any, inline: bool) -> list[Any]:
        from docutils import nodes

        key = payload_hash(data.content)
        if key not in self._drawn:
            self._draw([(None, {"data": {MIME_TYPE: data.content}, "metadata": {}})])
        output, drawn = self._drawn.get((key, data.cell_index), self._drawn[key])
        if drawn.problem:
            self._renderer.logger.warning(drawn.problem, subtype="htmlscript", line=data.line)

        vanishes = may_vanish({"metadata": data.cell_metadata})
        # A cell's `image` options, such as a width, reach only a plain image.
        is_plain = self._renderer.renderer.get_cell_level_config(
            "render_image_options", data.cell_metadata, line=data.line
        )
        forms = {"text/plain": words(data.content)}
        if html := self._page.html(
            output, svg=drawn.svg, always=not is_plain, may_vanish=vanishes, failed=drawn.failed
        ):
            forms["text/html"] = html
        self._note(output, drawn)
        if "image/png" in output["data"]:
            forms["image/png"] = "".join(output["data"]["image/png"])
        if not self._env:
            is_html = html and self._renderer.config.builder_name == "html"
            kind = "text/html" if is_html else "image/png" if "image/png" in forms else "text/plain"
            return self._nodes(data, kind, forms[kind], inline)
        # One parse serves every builder. Each picks from this bundle as from any other.
        bundle = nodes.container(nb_element="mime_bundle")
        for kind, content in forms.items():
            bundle += nodes.container("", *self._nodes(data, kind, content, inline), mime_type=kind)
        return [bundle]

    def _note(self, output: Output, drawn: Drawn) -> None:
        """MyST-NB does not say when a document ends, so each output tells what it added."""
        for remark in [*drawn.flaws, *filter(None, self._page.news())]:
            self._renderer.logger.info(remark, subtype="htmlscript")
        for path in [*(files_read(output, self._page.place) or []), *self._page.carried]:
            if self._env:
                self._env.note_dependency(str(self._folder / path))

    def _draw(self, found: Sequence[tuple[int | None, Any]]) -> None:
        outputs = [copy.deepcopy(output) for _, output in found]
        results = draw(outputs, self._page)
        for (number, _), output, drawn in zip(found, outputs, results, strict=True):
            key = payload_hash(output["data"][MIME_TYPE])
            self._drawn[key] = self._drawn[key, number] = output, drawn

    def _nodes(self, data: Any, kind: str, content: object, inline: bool) -> list[Any]:
        # With no size given, LaTeX takes the natural one from the PNG.
        form = replace(data, mime_type=kind, content=content, output_metadata={})
        renderer = self._renderer
        made = (renderer.render_mime_type_inline if inline else renderer.render_mime_type)(form)
        if kind == "image/png":
            made[0].setdefault("alt", description(data.content))
        return list(made)
