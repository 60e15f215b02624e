"""The name that a book's `extensions` and the `myst_nb.mime_renderers` entry point know."""

from .books.sphinx import *  # noqa: F403
