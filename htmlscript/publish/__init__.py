"""Carries outputs into files, books and pages. Nothing heavy is imported until it is needed."""

from .. import _aliases
from .browser.prerenderer import Prerenderer
from .errors import BrowserError, PrerenderError
from .export import save
from .pages.live import add_html
from .pages.standalone import standalone_html
from .picture import Picture, add_picture, has_fresh_picture

_aliases.install(__name__)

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
