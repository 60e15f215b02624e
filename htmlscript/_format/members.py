"""Looks into a payload as forgivingly as the renderer does. What is wrong counts as absent."""

import json
from collections.abc import Mapping
from typing import Any


def members_of(payload: Any) -> dict[str, Any]:
    """The members of a payload, which may have come as JSON text. Empty if it has none."""
    if isinstance(payload, str):
        try:
            payload = json.loads(payload.removeprefix("\ufeff"))
        except (ValueError, RecursionError):
            return {}
    return payload if isinstance(payload, dict) else {}


def figure_of(payload: Any) -> dict[str, Any]:
    """The `figure` of a payload. Empty for a script."""
    figure = members_of(payload).get("figure")
    return figure if isinstance(figure, dict) else {}


def text(value: object) -> str:
    return value if isinstance(value, str) else ""


def joined(value: object) -> str:
    """A notebook file holds text as a list of lines."""
    return "".join(value) if isinstance(value, list) else text(value)


def entries(value: object) -> list[dict[str, Any]]:
    """`scripts` or `css`, with each entry as an object."""
    listed = value if isinstance(value, list | tuple) else [value]
    return [{"src": entry} if isinstance(entry, str) else members_of(entry) for entry in listed]


def codes(payload: Mapping[str, Any], listed: list[dict[str, Any]]) -> list[str]:
    """The markup and the functions of a script output, and the code in the `listed` entries."""
    functions = members_of(payload.get("utilityFunctions")).values()
    inline = (entry.get("code") for entry in listed)
    return [*map(text, (payload.get("html"), payload.get("onReady"), *functions, *inline))]


def figure(payload: object) -> tuple[str, str]:
    """The kind and the source of a figure. Both are empty for a script."""
    found = figure_of(payload)
    return text(found.get("kind")), text(found.get("source")).removeprefix("\ufeff").strip()


def description(payload: object) -> str:
    """What stands for an output where it cannot be seen."""
    labels = {
        "mermaid": "Mermaid diagram",
        "wavedrom": "WaveDrom diagram",
        "flowchart": "Flowchart",
        "wavesurfer": "Audio waveform",
    }
    return text(members_of(payload).get("alt")) or labels.get(figure(payload)[0], "Script output")


def words(payload: object) -> str:
    """What shows in place of an output that has no picture."""
    kind, source = figure(payload)
    return source if source and kind != "wavesurfer" else description(payload)
