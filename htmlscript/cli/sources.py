"""The payload that a file given to `render` stands for."""

import sys
from pathlib import Path
from typing import Any
from urllib.parse import quote

from .._format import MIME_TYPE
from .._format.text import decode, read_source, tidy, tidy_code
from ..publish.notebooks import jsontext

STANDARD_INPUT = Path("-")

_ENDINGS = {
    "mermaid": (".mmd", ".mermaid"),
    "wavedrom": (".json5", ".wavedrom"),
    "flowchart": (".flow", ".flowchart"),
    "wavesurfer": (
        ".wav",
        ".mp3",
        ".ogg",
        ".flac",
        ".m4a",
        ".opus",
        ".oga",
        ".aac",
        ".aif",
        ".aiff",
        ".aifc",
    ),
    "payload": (".json", ".htmlscript"),
}
KINDS = tuple(_ENDINGS)

_CONTENT = {"figure", "scripts", "html", "onReady"}
_WAVEJSON = {"signal", "reg", "assign"}


def payload_of(path: Path, kind: str | None) -> Any:
    """Raises `ValueError` or `OSError` if the file will not do."""
    if path != STANDARD_INPUT:
        path.open("rb").close()
    ending = path.suffix.lower()
    found = kind or next((kind for kind, endings in _ENDINGS.items() if ending in endings), None)
    if found is None:
        raise ValueError(f"Its name does not say what it is. Give --kind: {', '.join(KINDS)}.")
    if found == "wavesurfer":
        if path == STANDARD_INPUT:
            raise ValueError("Audio must be a file.")
        return _figure(found, quote(path.name))
    text = read_source(decode(sys.stdin.buffer.read()) if path == STANDARD_INPUT else path, "It")
    if not tidy(text):
        raise ValueError("It is empty.")
    return _read_payload(text) if found == "payload" else _figure(found, tidy(text))


def _figure(kind: str, source: str) -> dict[str, Any]:
    return {"version": 1, "figure": {"kind": kind, "source": source}}


def _read_payload(text: str) -> Any:
    try:
        payload = jsontext.parse(tidy_code(text))
    except ValueError as error:
        if any(key in text[:200] for key in _WAVEJSON):
            raise ValueError(f"{error} For WaveJSON, give --kind wavedrom.") from None
        raise
    if isinstance(payload, dict):
        payload = payload.get(MIME_TYPE, payload)
    if isinstance(payload, str):
        payload = jsontext.parse(payload)
    members = payload.keys() if isinstance(payload, dict) else set()
    if members & _CONTENT:
        return payload
    if members & _WAVEJSON:
        return _figure("wavedrom", tidy(text))
    if "cells" in members:
        raise ValueError('It is a notebook. Use "jupyter htmlscript prerender" for that.')
    raise ValueError('It is not a payload: it has no "figure", "html", "scripts" or "onReady".')
