"""Carries outputs into files, books and pages. Nothing heavy is imported until it is needed."""

from .errors import BrowserError, PrerenderError
from .export import save
from .live import add_html
from .picture import Picture, add_picture, has_fresh_picture
from .prerenderer import Prerenderer
from .standalone import standalone_html

__all__ = [
    "BrowserError",
    "Picture",
    "PrerenderError",
    "Prerenderer",
    "add_html",
    "add_picture",
    "has_fresh_picture",
    "save",
    "standalone_html",
]
