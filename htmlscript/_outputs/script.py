"""Outputs that run code."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, get_args

from .._format.data.encode import data_members
from .._format.limits import check_payload
from .._format.text import Source, read_source, tidy_code
from .._format.version import version_needed
from .arguments import Length, choice, flag, mapping
from .entries import Entries, css_entries, script_entries
from .link.link import Link
from .link.widget import WidgetLink, widget_sources
from .live import Live
from .page import read_page

Isolation = Literal["frame", "shadow", "sandbox"]


class Script(Live):
    """JavaScript, HTML and CSS that run in the output.

    Args:
        on_ready: A JavaScript function, or statements that use `rootEl`, `data` and the rest.
        scripts: URLs, paths relative to the notebook, bundled names such as "mermaid", or dicts
            such as `{"src": "plot.mjs", "type": "module", "name": "plot"}`. A `Path` is embedded.
        css: URLs, paths or `{"code": "..."}`. A `Path` is embedded.
        html: The children of `rootEl`, or a whole page. A `Path` finds its own files.
        data: Any value, which arrives as `data`.
        state: Values that the code reads and sets through `model`, and Python through `state`.
        calls: Functions by name, which the code calls as `await kernel.name(...)`.
        utility_functions: Name to function source.
        width: Pixels or a CSS length.
        height: Pixels or a CSS length. With none, the output follows its content.
        isolation: "frame" (the default), "shadow" or "sandbox".
        debug: Stop in the browser's debugger just before `on_ready`.
        console: Log the start and the end of `on_ready`.
        alt: A description, for screen readers and saved pictures.
    """

    _always_updates = True

    def __init__(
        self,
        on_ready: Source | None = None,
        *,
        scripts: Entries | None = None,
        css: Entries | None = None,
        html: Source | None = None,
        data: object = ...,
        state: Mapping[str, object] | None = None,
        calls: Mapping[str, Callable[..., object]] | None = None,
        utility_functions: Mapping[str, Source] | None = None,
        width: Length | None = None,
        height: Length | None = None,
        isolation: Isolation | None = None,
        debug: bool = False,
        console: bool = False,
        alt: str | None = None,
    ) -> None:
        functions = {
            str(name): tidy_code(read_source(source, f"utility_functions[{name!r}]"))
            for name, source in mapping(utility_functions, "utility_functions").items()
        }
        members = {
            "scripts": script_entries(scripts),
            "css": css_entries(css),
            "html": None if html is None else read_page(html),
            "utilityFunctions": functions or None,
            "onReady": None if on_ready is None else tidy_code(read_source(on_ready, "on_ready")),
            "isolation": choice(isolation, "isolation", get_args(Isolation)),
            "debug": flag(debug, "debug"),
            "console": flag(console, "console"),
            **({} if data is ... else data_members(data)),
        }
        summary = alt or "JavaScript output, shown by jupyterlab-htmlscript"
        super().__init__(members, summary, width=width, height=height, alt=alt)
        if state is not None or calls is not None:
            self._connect(Link(mapping(state, "state"), mapping(calls, "calls")))

    @staticmethod
    def from_widget(widget: Any, **options: Any) -> "Script":
        """Shows an anywidget's module with its CSS. Its synced traits are the state, both ways.

        `options` are those of `Script`, such as `height` and `isolation`.
        """
        code, styles = widget_sources(widget)
        calls = mapping(options.pop("calls", None), "calls")
        if "state" in options:
            raise TypeError("A widget's state is its traits. Set those, and leave out state.")
        styles += css_entries(options.pop("css", None)) or []
        script = Script(code, css=styles, **options)
        script._connect(WidgetLink(widget, calls))
        return script

    def update(self, *, data: object) -> None:
        """Change the data wherever this output is shown.

        A script that called `onUpdate(fn)` gets `fn(data)`. Any other runs afresh.
        """
        payload = {name: value for name, value in self.payload.items() if name != "labelsJson"}
        payload |= data_members(data)
        payload["version"] = version_needed(payload)
        check_payload(payload)
        self.payload = payload
        if self._link:
            self._link.revision += 1
        self._redisplay()
