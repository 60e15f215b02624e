"""What shows of an output with no JavaScript."""

from collections.abc import Mapping
from html import escape
from typing import Any

from .._addresses import data_url, media_type
from .._markup import tag
from .._output import MIME_TYPE
from .carry import local_path
from .members import description, figure, joined, members_of, text, words
from .project import Place


def still(output: Mapping[str, Any], svg: str | None = None) -> str:
    png = "".join(joined(output["data"].get("image/png")).split())
    if not png:
        return tag(
            "pre", {"class": "jp-HtmlScript-still"}, escape(words(output["data"][MIME_TYPE]))
        )
    url = data_url("image/svg+xml", svg.encode()) if svg else f"data:image/png;base64,{png}"
    return image_tag(output, url)


def image_tag(output: Mapping[str, Any], url: str) -> str:
    """The picture at `url`, at the size of the one that is saved in `output`."""
    size = members_of(members_of(output.get("metadata")).get("image/png"))
    attributes: dict[str, object] = {
        "class": "jp-HtmlScript-still",
        "src": url,
        "alt": description(output["data"][MIME_TYPE]),
        "width": size.get("width"),
        "height": size.get("height"),
        "style": "max-width:100%;height:auto",
    }
    return tag("img", attributes, None)


def player(payload: object, place: Place) -> str:
    """The browser's own audio player. Empty for any other output."""
    kind, source = figure(payload)
    if kind != "wavesurfer":
        return ""
    if path := local_path(source):
        content = place.read(path)
        source = "" if content is None else data_url(media_type(path), content)
    attributes: dict[str, object] = {
        "controls": "",
        "preload": "metadata",
        "aria-label": text(members_of(payload).get("alt")) or "Audio",
        "style": "display:block;width:100%;max-width:480px;margin-top:4px",
        "src": source,
    }
    return tag("audio", attributes) if source else ""
