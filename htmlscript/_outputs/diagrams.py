"""Diagrams: outputs that are drawn from text, and carry no code."""

import json
from collections.abc import Awaitable, Callable, Mapping
from typing import ClassVar

from .._format.data.encode import plain
from .._format.text import Source, read_source, tidy
from .arguments import Length, mapping, must_be
from .link.link import Link
from .live import Live
from .output import Output, figure


class Diagram(Output):
    _kind: ClassVar[str]

    def __init__(
        self,
        source: Source,
        *,
        options: Mapping[str, object] | None = None,
        width: Length | None = None,
        height: Length | None = None,
        alt: str | None = None,
    ) -> None:
        text = tidy(read_source(source, "source"))
        if not text:
            name = "source" if isinstance(source, str) else f"source ({source})"
            raise ValueError(f"The {name} is empty, so there is nothing to draw.")
        members = figure(self._kind, text, mapping(options, "options"))
        super().__init__(members, text, width=width, height=height, alt=alt)


class Mermaid(Diagram, Live):
    """A Mermaid diagram, from text or a `Path`. `options` is Mermaid's config.

    `on_click(node_id)` is called when the reader clicks a node, or presses Enter on it.
    """

    _kind = "mermaid"
    _state_comes_with = "on_click=..., which is called for each click"

    def __init__(
        self,
        source: Source,
        *,
        on_click: Callable[[str], object] | None = None,
        options: Mapping[str, object] | None = None,
        width: Length | None = None,
        height: Length | None = None,
        alt: str | None = None,
    ) -> None:
        super().__init__(source, options=options, width=width, height=height, alt=alt)
        if on_click is not None:
            if not callable(on_click):
                raise TypeError(must_be("on_click", "a function", on_click))
            self._connect(Link({}, {"click": _without_result(on_click)}))


def _without_result(function: Callable[[str], object]) -> Callable[[str], object]:
    """A diagram has no use for a result, which may be something that cannot be sent."""

    async def finish(pending: Awaitable[object]) -> None:
        await pending

    def call(node: str) -> object:
        result = function(node)
        return finish(result) if isinstance(result, Awaitable) else None

    return call


class Flowchart(Diagram):
    """A flowchart.js diagram, from text or a `Path`. `options` are those of its `drawSVG`."""

    _kind = "flowchart"


class WaveDrom(Diagram):
    """A WaveDrom diagram, from WaveJSON as text, a `Path` or a dict. `options` takes a `skin`."""

    _kind = "wavedrom"

    def __init__(
        self,
        source: Source | Mapping[str, object],
        *,
        options: Mapping[str, object] | None = None,
        width: Length | None = None,
        height: Length | None = None,
        alt: str | None = None,
    ) -> None:
        if isinstance(source, Mapping):
            # As text, its keys keep their order when the notebook is saved.
            source = json.dumps(plain(source, "source"), indent=2, ensure_ascii=False)
        super().__init__(source, options=options, width=width, height=height, alt=alt)
