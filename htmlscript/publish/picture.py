"""The picture that is saved beside a payload. The twin of src/format/picture.ts."""

import base64
from collections.abc import Mapping, MutableMapping
from dataclasses import dataclass, field
from typing import Any

from .._addresses import is_url
from .._output import MIME_TYPE
from .canonical import payload_hash
from .errors import PrerenderError
from .members import figure, members_of
from .project import Digests, StrPath, place_of

_STAMP = ("files", "hash", "theme")
_PNG_START = "iVBORw0KGg"


@dataclass(frozen=True)
class Picture:
    #: At twice the size below, and marked to print at that size.
    png: bytes = field(repr=False)
    #: In CSS pixels.
    width: int
    height: int
    #: An SVG document, for a diagram.
    svg: str | None = field(repr=False)
    #: The hash of the payload that it shows.
    hash: str
    theme: str = "light"
    files: Digests = field(default_factory=dict)


Result = Picture | PrerenderError


def add_picture(output: MutableMapping[str, Any], picture: Picture) -> None:
    """Puts `picture` in the `data` and `metadata` of a notebook's output, in place."""
    output["data"]["image/png"] = base64.b64encode(picture.png).decode()
    metadata = members_of(output.get("metadata"))
    size = {"height": picture.height, "width": picture.width}
    stamp = {k: v for k, v in members_of(metadata.get(MIME_TYPE)).items() if k not in _STAMP}
    if picture.files:
        stamp["files"] = dict(picture.files)
    stamp["hash"] = picture.hash
    if picture.theme != "light":
        stamp["theme"] = picture.theme
    output["metadata"] = metadata | {
        MIME_TYPE: stamp,
        "image/png": members_of(metadata.get("image/png")) | size,
    }


def svg_of(picture: Picture) -> str:
    """An SVG document: the diagram itself, or else one that holds the PNG."""
    if picture.svg is not None:
        return picture.svg
    size = f'width="{picture.width}" height="{picture.height}"'
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'{size} viewBox="0 0 {picture.width} {picture.height}"><image {size} '
        f'xlink:href="data:image/png;base64,{base64.b64encode(picture.png).decode()}"/></svg>'
    )


def has_fresh_picture(
    output: Mapping[str, Any],
    *,
    base_dir: StrPath,
    theme: str = "light",
    root: StrPath | None = None,
) -> bool:
    """Whether the saved picture shows this payload, in `theme`, with its files as they are."""
    payload = output["data"][MIME_TYPE]
    png = output["data"].get("image/png")
    start = png[0] if isinstance(png, list) and png else png
    stamp = members_of(members_of(output.get("metadata")).get(MIME_TYPE))
    if not (isinstance(start, str) and start.startswith(_PNG_START)):
        return False
    if stamp.get("theme", "light") != theme or stamp.get("hash") != payload_hash(payload):
        return False
    if files := members_of(stamp.get("files")):
        return place_of(base_dir, root).digests(list(files)) == files
    # JupyterLab does not note which files it read.
    kind, source = figure(payload)
    return kind != "wavesurfer" or is_url(source)
