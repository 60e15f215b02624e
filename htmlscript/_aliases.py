"""Released module paths whose modules have moved. Each imports as the module itself.

Notebooks, configuration files and pickles name these paths, so rows are never taken out.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MODULES = {
    "_addresses": "_format.addresses",
    "_audio": "_outputs.audio",
    "_binary": "_format.data.binary",
    "_convert": "_format.data.convert",
    "_data": "_format.data.encode",
    "_diagrammers": "_compat.diagrammers",
    "_diagrams": "_outputs.diagrams",
    "_entries": "_outputs.entries",
    "_fallback": "_outputs.fallback",
    "_flags": "_magics.flags",
    "_limits": "_format.limits",
    "_markup": "_format.markup",
    "_members": "_outputs.arguments",
    "_notebook": "_outputs.notebook",
    "_output": "_outputs.output",
    "_pace": "_outputs.pace",
    "_pyflowchart": "_magics.pyflowchart",
    "_script": "_outputs.script",
    "_templates": "_compat.templates",
    "_text": "_format.text",
    "_wav": "_outputs.wav",
    "flowchartjs": "_compat.pages",
    "mermaid": "_compat.pages",
    "publish.builds": "publish.books.builds",
    "publish.cache": "publish.browser.cache",
    "publish.canonical": "_format.hash",
    "publish.capture": "publish.browser.capture",
    "publish.carry": "publish.pages.carry",
    "publish.engine": "publish.browser.engine",
    "publish.jsontext": "publish.notebooks.jsontext",
    "publish.limits": "publish.errors",
    "publish.live": "publish.pages.live",
    "publish.members": "_format.members",
    "publish.nbconvert": "publish.books.nbconvert",
    "publish.notebook": "publish.notebooks.notebook",
    "publish.parts": "publish.pages.parts",
    "publish.png": "publish.browser.png",
    "publish.prerenderer": "publish.browser.prerenderer",
    "publish.server": "publish.browser.server",
    "publish.signature": "publish.notebooks.signature",
    "publish.still": "publish.pages.still",
    "publish.tab": "publish.browser.tab",
    "publish.worker": "publish.browser.worker",
    "wavedrom": "_compat.pages",
    "wavesurfer": "_compat.pages",
}


def install(package: str) -> None:
    """Makes the old modules of `package` importable, and attributes of it."""

    def attribute(name: str) -> ModuleType:
        if _target(f"{package}.{name}") is None:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return import_module(f"{package}.{name}")

    vars(sys.modules[package])["__getattr__"] = attribute
    if _Finder not in sys.meta_path:
        # First, since a file may be left at an old path by an install over the old one.
        sys.meta_path.insert(0, _Finder)


def _target(name: str) -> str | None:
    root, _, path = name.partition(".")
    return f"{root}.{MODULES[path]}" if root == __package__ and path in MODULES else None


class _Finder:
    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        new = _target(name)
        return ModuleSpec(name, _Finder, loader_state=new) if new else None  # type: ignore[arg-type]

    @staticmethod
    def create_module(spec: ModuleSpec) -> None:
        return None

    @staticmethod
    def exec_module(module: ModuleType) -> None:
        # An import gives whatever stands in `sys.modules` afterwards.
        assert module.__spec__
        sys.modules[module.__name__] = import_module(module.__spec__.loader_state)
