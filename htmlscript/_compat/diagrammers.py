"""`JSDiagram` and `js_ui`, for notebooks that were written for nb_js_diagrammers."""

import os
import re
from collections.abc import Callable, Mapping
from html import unescape
from pathlib import Path
from typing import Any

from .._format.text import Source, read_source
from .._outputs.arguments import Length, is_length, mapping
from .._outputs.audio import Audio
from .._outputs.diagrams import Flowchart, Mermaid, WaveDrom
from .._outputs.output import Output, figure
from .._outputs.script import Script
from .pages import (
    TEMPLATE_FLOWCHARTJS,
    TEMPLATE_MERMAIDJS,
    TEMPLATE_WAVEDROM,
    TEMPLATE_WAVESURFERJS,
)
from .templates import fill, names_bundled_library, with_bundled_libraries

# Left to themselves the libraries draw in black, which a dark theme would hide.
_PAPER = ":where(html) { background: white } :where(body) { color: black }"


def _mermaid(source: Source) -> Output:
    # There, the source passes through HTML, so `--&gt;` is an arrow.
    return Mermaid(unescape(read_source(source, "source")))


def _audio(source: Source) -> Output:
    try:
        return Audio(source)
    except FileNotFoundError:
        # There, the browser looks the address up, and it may be one that only the server knows.
        return Output(figure("wavesurfer", os.fspath(source), {}), f"Audio: {source}")


_FIGURES: dict[str, Callable[[Any], Output]] = {
    TEMPLATE_MERMAIDJS: _mermaid,
    TEMPLATE_FLOWCHARTJS: Flowchart,
    TEMPLATE_WAVEDROM: WaveDrom,
    TEMPLATE_WAVESURFERJS: _audio,
}


class JSDiagram(Output):
    """An HTML template, filled with `data` and shown as a page of its own.

    The four `TEMPLATE_` constants take `{"src": ...}`, and show as figures. `ratio` has no effect:
    with no height, the output follows its content.
    """

    def __init__(
        self,
        data: Mapping[str, object],
        template: Source,
        width: Length | None = "100%",
        height: Length | None = None,
        ratio: object = 1,
    ) -> None:
        self.width, self.height, self.ratio = width, height, ratio
        data, template = mapping(data, "data"), read_source(template, "template")
        self._page: str | None = None
        if template in _FIGURES:
            if "src" not in data:
                raise KeyError("The template has {src}, and the data has no such key.")
            output = _FIGURES[template](data["src"])
        else:
            offline = with_bundled_libraries(template)
            css = {"code": _PAPER} if names_bundled_library(offline) else None
            output = Script(html=fill(offline, data), css=css)
            self._page = None if names_bundled_library(offline) else fill(template, data)
        super().__init__(
            output.payload,
            output._summary,
            width=None if width == "100%" else _frame_length(width),
            height=_frame_length(height),
        )

    @property
    def html(self) -> str:
        """The filled template, or a page that carries the bundled libraries that it needs."""
        return super().html if self._page is None else self._page


def js_ui(
    data: Mapping[str, object],
    template: Source,
    out_fn: Source | None = None,
    out_path: Source = ".",
    width: Length | None = "100%",
    height: Length | None = "",
    display: bool = True,
    **_: object,
) -> JSDiagram | Path:
    """A `JSDiagram`, also saved if there is an `out_fn`. With `display=False`, the saved file."""
    diagram = JSDiagram(data, template, width, height)
    if not display:
        return diagram.save_html(out_fn, out_path)
    if out_fn:
        diagram.save_html(out_fn, out_path)
    return diagram


def _frame_length(value: Length | None) -> Length | None:
    """An iframe takes any text as a size: it reads the leading digits, or ignores it."""
    if not isinstance(value, str) or (is_length(value) and not value.isdigit()):
        return None if value == "" else value
    digits = re.match(r"\s*([0-9]{1,9})", value)
    return int(digits[1]) if digits else None
