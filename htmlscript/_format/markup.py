"""The pieces that the HTML forms of an output are made of."""

import json
import re
from functools import cache
from html import escape
from pathlib import Path

EXTENSION = Path(__file__).parents[1] / "labextension"
ASSETS = EXTENSION / "static" / "assets"
FALLBACK_OPENING = '<div class="jp-HtmlScript-fallback">'


@cache
def asset(name: str) -> bytes:
    return (ASSETS / name).read_bytes()


def tag(name: str, attributes: dict[str, object], content: str | None = "") -> str:
    """An element around the markup `content`, or a void one. None leaves an attribute out."""
    written = "".join(
        f' {key}="{escape(str(value))}"' for key, value in attributes.items() if value is not None
    )
    return f"<{name}{written}>" + ("" if content is None else f"{content}</{name}>")


def holder(name: str, content: object) -> str:
    """An empty element with JSON in its `content` attribute, where no text can become markup."""
    written = escape(json.dumps(content, separators=(",", ":")), quote=False)
    return f"<{name} content='{written.replace(chr(39), '&#39;')}'></{name}>"


def script(code: str) -> str:
    """A script element for minified code, where these sequences stand only in literals."""
    # Quarto takes any `</table` in an output for the end of a table, and rewrites that.
    safe = re.sub(r"<(?=!--|/script|/table)", r"\\x3C", code, flags=re.I)
    return f"<script>{safe}</script>"
