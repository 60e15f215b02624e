"""A web page of one output."""

import warnings
from contextlib import suppress
from dataclasses import dataclass, field
from html import escape

from ..._format import MIME_TYPE
from ..._format.members import description, figure_of
from ..browser.prerenderer import Kept
from ..errors import BrowserError, PrerenderError, check_limits
from ..picture import Picture
from ..project import StrPath
from .carry import Carry, unmatched
from .live import Page

_PAGE_STYLE = "body{margin:16px;font-family:system-ui,sans-serif}"
_DARK_STYLE = "html{color-scheme:dark;background:#111}"


@dataclass
class File:
    content: bytes
    #: Which of the user's files it carries.
    listing: str | None = None
    warnings: list[str] = field(default_factory=list)


def standalone_html(
    payload: object, *, base_dir: StrPath, theme: str = "light", carry: Carry = ()
) -> str:
    """A whole web page that runs `payload`, offline and from `file://`. It needs no browser.

    The page carries the bundled libraries, the files that the payload names relative to
    `base_dir`, and those in `carry`. Where only running it can tell what else it reads, a browser
    runs it if there is one. Raises `PrerenderError` when a file that it needs is not there.
    """
    file = page_file(payload, base_dir, theme, carry)
    for warning in file.warnings:
        warnings.warn(warning, stacklevel=2)
    return file.content.decode()


def page_file(
    payload: object,
    base_dir: StrPath,
    theme: str = "light",
    carry: Carry = (),
    drawn: Picture | BrowserError | None = None,
) -> File:
    """`drawn` is what drawing gave, if that has been tried."""
    check_limits(payload)
    page = Page(base_dir, live=True, carry=carry)
    cargo = page.cargo(payload, drawn.read if isinstance(drawn, Picture) else None)
    for path in cargo.lacking:
        if page.place.has(path):
            raise PrerenderError(f"Cannot put {path} in the page: it is not audio.")
        raise PrerenderError(unmatched(path, page.place))
    for pattern in page.asked_for:
        if not page.further[pattern]:
            raise PrerenderError(unmatched(pattern, page.place))
    if cargo.in_doubt and drawn is None and not figure_of(payload):
        with suppress(BrowserError):
            [picture] = Kept(theme).pictures([payload], base_dir=base_dir)
            cargo = page.cargo(payload, picture.read) if isinstance(picture, Picture) else cargo
    html = (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(description(payload))}</title>\n"
        f"<style>{_PAGE_STYLE}{_DARK_STYLE if theme == 'dark' else ''}</style>\n</head>\n<body>\n"
        f"{page.live_html({'data': {MIME_TYPE: payload}}, cargo)}\n</body>\n</html>\n"
    )
    listing, doubts = page.news()
    return File(html.encode(errors="replace"), listing, [doubts] if doubts else [])
