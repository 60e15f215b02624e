"""Outputs that run code."""

import inspect
import uuid
from collections.abc import Mapping
from typing import Any, Literal, get_args

from .._format.data.encode import data_members
from .._format.limits import check_payload
from .._format.text import Source, read_source, tidy_code
from .arguments import Length, choice, flag, mapping
from .entries import Entries, css_entries, script_entries
from .output import Output
from .pace import pace
from .page import read_page

Isolation = Literal["frame", "shadow", "sandbox"]


class Script(Output):
    """JavaScript, HTML and CSS that run in the output.

    Args:
        on_ready: A JavaScript function, or statements that use `rootEl`, `data` and the rest.
        scripts: URLs, paths relative to the notebook, bundled names such as "mermaid", or dicts
            such as `{"src": "plot.mjs", "type": "module", "name": "plot"}`. A `Path` is embedded.
        css: URLs, paths or `{"code": "..."}`. A `Path` is embedded.
        html: The children of `rootEl`, or a whole page. A `Path` finds its own files.
        data: Any value, which arrives as `data`.
        utility_functions: Name to function source.
        width: Pixels or a CSS length.
        height: Pixels or a CSS length. With none, the output follows its content.
        isolation: "frame" (the default), "shadow" or "sandbox".
        debug: Stop in the browser's debugger just before `on_ready`.
        console: Log the start and the end of `on_ready`.
        alt: A description, for screen readers and saved pictures.
    """

    def __init__(
        self,
        on_ready: Source | None = None,
        *,
        scripts: Entries | None = None,
        css: Entries | None = None,
        html: Source | None = None,
        data: object = ...,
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
        self._own_id = uuid.uuid4().hex
        self._shown_as: set[str] = set()

    def update(self, *, data: object) -> None:
        """Change the data wherever this output is shown.

        A script that called `onUpdate(fn)` gets `fn(data)`. Any other runs afresh.
        """
        payload = {name: value for name, value in self.payload.items() if name != "labelsJson"}
        payload |= data_members(data)
        check_payload(payload)
        self.payload = payload
        for display_id in self._shown_as:
            pace()
            self._publish(display_id, update=True)

    def _ipython_display_(self) -> None:
        # `update` needs a display id, and neither a cell's value nor a bare `display` has one.
        # Any other caller wants the bundle: NotImplementedError tells IPython to ask for that.
        request = _display_request()
        if request is None:
            raise NotImplementedError
        self._shown_as.add(request.get("display_id") or self._own_id)
        if request.get("display_id"):
            raise NotImplementedError
        self._publish(self._own_id, metadata=request.get("metadata"))

    def _publish(self, display_id: str, **options: Any) -> None:
        from IPython.display import display

        display(self._repr_mimebundle_(), raw=True, display_id=display_id, **options)


def _display_request() -> Mapping[str, Any] | None:
    """The arguments of the call that is showing an object, which IPython does not pass on."""
    from IPython.core.displayhook import DisplayHook
    from IPython.display import display

    frame = inspect.currentframe()
    while frame and frame.f_code not in (display.__code__, DisplayHook.__call__.__code__):
        frame = frame.f_back
    return frame.f_locals if frame else None
