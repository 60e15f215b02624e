"""What shows of an output with no JavaScript."""

from collections.abc import Mapping
from html import escape
from typing import Any

from ..._format import MIME_TYPE
from ..._format.addresses import data_url, is_url
from ..._format.markup import tag
from ..._format.members import description, figure, joined, members_of, text, words
from ..._format.sound import sound_type
from ..project import Place, local_path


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


def sound_file(payload: object, place: Place) -> dict[str, bytes]:
    """The local file that an audio output plays, by its path. Empty unless it is a sound."""
    kind, source = figure(payload)
    path = local_path(source) if kind == "wavesurfer" and not is_url(source) else None
    content = place.read(path) if path else None
    return {path: content} if path and content and sound_type(content) else {}


def player(payload: object, files: Mapping[str, bytes]) -> str:
    """The browser's own audio player, if a local sound is in `files`. Empty for other outputs."""
    kind, source = figure(payload)
    if kind != "wavesurfer":
        return ""
    if path := local_path(source):
        media_type = sound_type(files.get(path, b""))
        source = data_url(media_type, files[path]) if media_type else ""
    attributes: dict[str, object] = {
        "controls": "",
        "preload": "metadata",
        "aria-label": text(members_of(payload).get("alt")) or "Audio",
        "style": "display:block;width:100%;max-width:480px;margin-top:4px",
        "src": source,
    }
    return tag("audio", attributes) if source else ""
