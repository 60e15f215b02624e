"""One output as one file."""

import warnings
from pathlib import Path
from typing import Any

from .atomic import write_atomically
from .browser.prerenderer import Kept, Prerenderer
from .errors import BrowserError, PrerenderError
from .pages.carry import Carry
from .pages.names import names_in_payload
from .pages.standalone import File, page_file
from .picture import Picture, Result, flaws_of, svg_of
from .project import StrPath, place_of
from .sharing import shares_page

FORMATS = ("svg", "png", "pdf", "html")


def save(
    payload: Any,
    path: StrPath,
    *,
    base_dir: StrPath = ".",
    theme: str = "light",
    carry: Carry = (),
) -> None:
    """Writes an output as SVG, PNG, PDF or standalone HTML, by the ending of `path`.

    Paths in the payload start from `base_dir`, and so do the further files that a page is to
    `carry`. Raises `PrerenderError` if it cannot be drawn.
    """
    path = Path(path).expanduser()
    format = format_of(path)
    if format is None:
        raise ValueError(f"Cannot save {path}: its name must end in .svg, .png, .pdf or .html.")
    prerenderer = Kept(theme, raster=format != "svg")
    if format == "html":
        file: File | PrerenderError = page_file(payload, base_dir, theme, carry)
    else:
        [file] = export([payload], format, prerenderer, base_dir=Path(base_dir))
    if isinstance(file, PrerenderError):
        raise file
    write(path, file)


def write(path: Path, file: File) -> None:
    """Writes a file for a caller in Python, and says what there is to know of it."""
    write_atomically(path, file.content)
    if file.listing:
        print(f"{path} {file.listing}")
    for warning in file.warnings:
        warnings.warn(f"{path}: {warning}", stacklevel=3)


def format_of(path: Path) -> str | None:
    ending = path.suffix.lower().removeprefix(".")
    return "html" if ending == "htm" else ending if ending in FORMATS else None


def export(
    payloads: list[Any],
    format: str,
    prerenderer: Prerenderer,
    *,
    base_dir: Path,
    carry: Carry = (),
    **options: Any,
) -> list[File | PrerenderError]:
    """For each payload, its file or what is wrong. `options` go to `pictures`.

    Each is drawn, for a page too, since that is what checks it.
    """

    def draw(batch: list[Any]) -> list[Result]:
        try:
            return prerenderer.pictures(batch, base_dir=base_dir, **options)
        except BrowserError as error:
            if format != "html":
                raise
            return [error] * len(batch)

    def file_of(payload: Any, result: Result) -> File | PrerenderError:
        if isinstance(result, BrowserError):
            file = page_file(payload, base_dir, prerenderer.theme, carry, result)
            if error := names_in_payload(payload).get("error"):
                return PrerenderError(error)
            file.warnings.append(
                f"It was not drawn, so a mistake may show only in the page. {result}"
            )
            return file
        if not isinstance(result, Picture):
            return result
        if format == "html":
            file = page_file(payload, base_dir, prerenderer.theme, carry, result)
        elif format == "pdf":
            file = File(prerenderer.pdf(result))
        else:
            file = File(result.png if format == "png" else svg_of(result).encode())
        file.warnings += flaws_of(result, place_of(base_dir))
        return file

    # These are no cells of one notebook, so none may see what another left in the page.
    apart = iter(draw([payload for payload in payloads if not shares_page(payload)]))
    files: list[File | PrerenderError] = []
    for payload in payloads:
        result = draw([payload])[0] if shares_page(payload) else next(apart)
        try:
            files.append(file_of(payload, result))
        except BrowserError:
            raise
        except PrerenderError as error:
            files.append(error)
    return files
