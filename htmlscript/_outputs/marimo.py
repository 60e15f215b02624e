"""marimo knows no MIME type of ours, and runs scripts only in a frame."""

from importlib import import_module
from pathlib import Path
from typing import Any


def marimo_frame(payload: dict[str, Any]) -> Any:
    from ..publish import standalone_html

    marimo = import_module("marimo")
    folder = marimo.notebook_dir() or Path.cwd()
    theme = "dark" if marimo.app_meta().theme == "dark" else "light"
    # marimo lets a frame grow to its content, but never shrink.
    return marimo.iframe(standalone_html(payload, base_dir=folder, theme=theme), height="1px")
