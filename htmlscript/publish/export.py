"""One output as one file."""

from pathlib import Path
from typing import Any

from .atomic import write_atomically
from .errors import BrowserError, PrerenderError
from .live import standalone_html
from .picture import Picture, svg_of
from .prerenderer import Prerenderer
from .project import StrPath

FORMATS = ("svg", "png", "pdf", "html")


def save(payload: Any, path: StrPath, *, base_dir: StrPath = ".", theme: str = "light") -> None:
    """Writes an output as SVG, PNG, PDF or standalone HTML, by the ending of `path`.

    Paths in the payload start from `base_dir`. Raises `PrerenderError` if it cannot be drawn.
    """
    path = Path(path).expanduser()
    format = format_of(path)
    if format is None:
        raise ValueError(f"Cannot save {path}: its name must end in .svg, .png, .pdf or .html.")
    with Prerenderer(theme) as prerenderer:
        [content] = export([payload], format, prerenderer, base_dir=Path(base_dir))
    if isinstance(content, PrerenderError):
        raise content
    write_atomically(path, content)


def format_of(path: Path) -> str | None:
    ending = path.suffix.lower().removeprefix(".")
    return "html" if ending == "htm" else ending if ending in FORMATS else None


def export(
    payloads: list[Any], format: str, prerenderer: Prerenderer, *, base_dir: Path, **options: Any
) -> list[bytes | PrerenderError]:
    """For each payload, the content of its file or what is wrong. `options` go to `pictures`."""
    if format == "html":
        return [_page(payload, base_dir, prerenderer.theme) for payload in payloads]
    return [
        _encode(picture, format, prerenderer) if isinstance(picture, Picture) else picture
        for picture in prerenderer.pictures(payloads, base_dir=base_dir, **options)
    ]


def _page(payload: Any, base_dir: Path, theme: str) -> bytes | PrerenderError:
    try:
        return standalone_html(payload, base_dir=base_dir, theme=theme).encode(errors="replace")
    except PrerenderError as error:
        return error


def _encode(picture: Picture, format: str, prerenderer: Prerenderer) -> bytes | PrerenderError:
    if format != "pdf":
        return picture.png if format == "png" else svg_of(picture).encode()
    try:
        return prerenderer.pdf(picture)
    except BrowserError:
        raise
    except PrerenderError as error:
        return error
