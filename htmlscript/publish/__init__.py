"""Carries outputs into files, books and pages. Nothing heavy is imported until it is needed."""

from .errors import BrowserError, PrerenderError
from .export import save
from .picture import Picture, add_picture, has_fresh_picture
from .prerenderer import Prerenderer

__all__ = [
    "BrowserError",
    "Picture",
    "PrerenderError",
    "Prerenderer",
    "add_picture",
    "has_fresh_picture",
    "save",
]
