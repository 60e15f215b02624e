"""The magics of `%load_ext htmlscript`."""

import inspect
from argparse import Namespace
from collections.abc import Callable
from dataclasses import dataclass
from keyword import iskeyword
from pathlib import Path
from typing import Any, Literal

from IPython.core.error import UsageError
from IPython.core.interactiveshell import InteractiveShell
from IPython.core.magic import needs_local_scope, no_var_expand

from .._compat.diagrammers import JSDiagram, js_ui
from .._compat.pages import (
    TEMPLATE_FLOWCHARTJS,
    TEMPLATE_MERMAIDJS,
    TEMPLATE_WAVEDROM,
    TEMPLATE_WAVESURFERJS,
)
from .._outputs.audio import Audio
from .._outputs.diagrams import Flowchart, Mermaid, WaveDrom
from .._outputs.output import Output
from .._outputs.script import Script
from .flags import Flags
from .pyflowchart import chart

__all__ = [
    "TEMPLATE_FLOWCHARTJS",
    "TEMPLATE_MERMAIDJS",
    "TEMPLATE_WAVEDROM",
    "TEMPLATE_WAVESURFERJS",
    "JSDiagram",
    "js_ui",
]


@dataclass
class _Call:
    """One use of a magic."""

    flags: Namespace
    body: str | None
    shell: InteractiveShell
    scope: dict[str, Any]

    def evaluate(self, words: list[str] | None) -> Any:
        if words is None:
            return None
        expression = " ".join(word.strip() for word in words)
        try:
            return eval(expression, {**self.shell.user_ns, **self.scope})
        except Exception as error:
            raise UsageError(f"Cannot evaluate {expression} as Python: {error!r}") from error

    def source(self) -> Any:
        if self.flags.src:
            return self.evaluate(self.flags.src)
        if getattr(self.flags, "file", None):
            return Path(self.flags.file)
        if self.body is None:
            raise UsageError("There is no source. Give one with --src, or start the cell with %%.")
        return self.body

    def take(self, names: str) -> dict[str, Any]:
        return {name: getattr(self.flags, name) for name in names.split()}

    def layout(self) -> dict[str, Any]:
        return self.take(_LAYOUT)


def _htmlscript(call: _Call) -> Output:
    """Run the cell as JavaScript in its output, with rootEl and data in scope."""
    flags = call.flags
    data = call.evaluate(flags.data) if flags.data else ...
    if flags.vars:
        if flags.data:
            raise UsageError("Use either --data or --vars.")
        names = " ".join(flags.vars).replace(",", " ").split()
        data = {name: call.evaluate([name]) for name in names}
    others = call.take("scripts css isolation debug console")
    others |= {name: call.evaluate(words) for name, words in call.take("html state calls").items()}
    return Script(call.body, data=data, **others, **call.layout())


def _diagram(diagram: Callable[..., Output]) -> Callable[[_Call], Output]:
    def draw(call: _Call) -> Output:
        """Draw the cell, a file or the value of an expression."""
        return diagram(call.source(), options=call.evaluate(call.flags.options), **call.layout())

    return draw


def _pyflowchart(call: _Call) -> Output:
    """Draw the cell's Python code as a flowchart."""
    source = _chart_python(call, call.flags.field)
    return Flowchart(source, options=call.evaluate(call.flags.options), **call.layout())


def _wavesurfer(call: _Call) -> Output:
    """Play an audio file, or samples."""
    flags = call.flags
    if not (flags.src or flags.path or flags.file):
        raise UsageError("Name an audio file, as in %wavesurfer song.mp3.")
    return Audio(
        call.evaluate(flags.src) if flags.src else flags.path or flags.file,
        call.evaluate(flags.rate),
        embed=flags.embed or None,
        options=call.evaluate(flags.options),
        **call.take("spectrogram timeline minimap"),
        **call.layout(),
    )


def _diagram_magic(template: str) -> Callable[[_Call], Output]:
    def draw(call: _Call) -> Output:
        """Draw the cell or the value of an expression, as nb_js_diagrammers does."""
        return JSDiagram({"src": call.source()}, template, height=call.flags.height)

    return draw


def _pyflowchart_magic(call: _Call) -> Output:
    """Draw the cell's Python code as a flowchart, as nb_js_diagrammers does."""
    return JSDiagram({"src": _chart_python(call)}, TEMPLATE_FLOWCHARTJS, height=call.flags.height)


def _wavesurfer_magic(call: _Call) -> Output | None:
    """Play an audio file, as nb_js_diagrammers does."""
    return JSDiagram({"src": call.flags.file}, TEMPLATE_WAVESURFERJS) if call.flags.file else None


def _chart_python(call: _Call, field: str = "") -> str:
    code = call.shell.transform_cell(call.body or "")
    if call.flags.execute:
        exec(compile(code, "<cell>", "exec"), call.shell.user_global_ns, call.scope)
    return chart(code, field)


_Form = Literal["cell", "line_cell"]
_LAYOUT = "width height alt"
_DIAGRAM = f"src file options {_LAYOUT}"
_MAGICS: dict[str, tuple[_Form, Callable[[_Call], Output | None], str]] = {
    "htmlscript": (
        "cell",
        _htmlscript,
        f"scripts css html data vars state calls name isolation debug console {_LAYOUT}",
    ),
    "mermaid": ("line_cell", _diagram(Mermaid), _DIAGRAM),
    "wavedrom": ("line_cell", _diagram(WaveDrom), _DIAGRAM),
    "flowchart": ("line_cell", _diagram(Flowchart), _DIAGRAM),
    "pyflowchart": ("cell", _pyflowchart, f"execute field options {_LAYOUT}"),
    "wavesurfer": (
        "line_cell",
        _wavesurfer,
        f"path rate embed spectrogram timeline minimap {_DIAGRAM}",
    ),
    "mermaid_magic": ("line_cell", _diagram_magic(TEMPLATE_MERMAIDJS), "src height"),
    "wavedrom_magic": ("line_cell", _diagram_magic(TEMPLATE_WAVEDROM), "src height"),
    "flowchart_magic": ("line_cell", _diagram_magic(TEMPLATE_FLOWCHARTJS), "src height"),
    "pyflowchart_magic": ("cell", _pyflowchart_magic, "execute height"),
    "wavesurfer_magic": ("line_cell", _wavesurfer_magic, "file"),
}


def _register(shell: InteractiveShell, name: str) -> None:
    form, build, flag_names = _MAGICS[name]
    prefix = "%" if name.startswith("wavesurfer") else "%%"
    is_old = name.endswith("_magic")
    flags = Flags(prefix + name, inspect.getdoc(build), f"{flag_names} outfile")

    def magic(line: str, cell: str | None = None, *, local_ns: Any = None) -> Output | None:
        scope = local_ns or shell.user_ns
        names = {**shell.user_ns, **scope}
        call = _Call(flags.read(line, names, expand_python=is_old), cell, shell, scope)
        variable = getattr(call.flags, "name", None)
        if variable is not None and (not variable.isidentifier() or iskeyword(variable)):
            raise UsageError(f"--name takes the name of a variable, not {variable!r}.")
        output = build(call)
        if variable:
            shell.user_ns[variable] = output
        if output and (file := call.flags.outfile):
            is_picture = Path(file).suffix.lower() in (".svg", ".png", ".pdf")
            (output.save if is_picture else output.save_html)(file)
        return output

    magic.__doc__ = flags.format_help()
    shell.register_magic_function(no_var_expand(needs_local_scope(magic)), form, name)


def load_ipython_extension(shell: InteractiveShell) -> None:
    for name in _MAGICS:
        _register(shell, name)
    missing = {name: globals()[name] for name in __all__ if name not in shell.user_ns}
    shell.push(missing, interactive=False)
