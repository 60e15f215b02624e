"""The picture that is saved beside a payload. The twin of src/format/picture.ts."""

import base64
import re
from collections.abc import Mapping, MutableMapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .._format import MIME_TYPE
from .._format.addresses import is_url
from .._format.hash import payload_hash
from .._format.members import figure, figure_of, members_of
from .errors import PrerenderError
from .project import Digests, Place, StrPath, place_of
from .sharing import NOTHING, shares_page, then

_STAMP = ("after", "files", "hash", "theme")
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
    #: For a script that shares its page, a digest of all that ran there before it.
    after: str | None = None
    #: The script drew nothing.
    blank: bool = False
    #: URLs that it asked for in vain.
    unreachable: list[str] = field(default_factory=list)
    #: What its page found amiss and went on without, such as a script of its own.
    notes: list[str] = field(default_factory=list)

    @property
    def read(self) -> list[str]:
        """The local files that it got."""
        return [path for path, digest in self.files.items() if digest]


Result = Picture | PrerenderError


def add_picture(output: MutableMapping[str, Any], picture: Picture) -> None:
    """Puts `picture` in the `data` and `metadata` of a notebook's output, in place."""
    output["data"]["image/png"] = base64.b64encode(picture.png).decode()
    metadata = members_of(output.get("metadata"))
    size = {"height": picture.height, "width": picture.width}
    stamp = {k: v for k, v in members_of(metadata.get(MIME_TYPE)).items() if k not in _STAMP}
    if picture.after is not None:
        stamp["after"] = picture.after
    # For a script, that it read nothing is news too.
    if picture.files or not figure_of(output["data"].get(MIME_TYPE)):
        stamp["files"] = dict(picture.files)
    stamp["hash"] = picture.hash
    if picture.theme != "light":
        stamp["theme"] = picture.theme
    output["metadata"] = metadata | {
        MIME_TYPE: stamp,
        "image/png": members_of(metadata.get("image/png")) | size,
    }


def flaws_of(picture: Picture, place: Place) -> list[str]:
    """Warnings about a picture that may not be what its author meant."""
    missing = [path for path, digest in picture.files.items() if digest is None]
    lacking = [f"{path} ({place.refusal(path) or 'there is no such file'})" for path in missing]
    lacking += [f"{url} (it could not be loaded)" for url in picture.unreachable]
    flaws = ["It drew nothing."] if picture.blank else []
    flaws += [f"It was drawn without {', '.join(lacking)}."] if lacking else []
    told = {*missing, *picture.unreachable}
    return flaws + [note for note in picture.notes if _file_in(note) not in told]


def _file_in(note: str) -> str | None:
    """The file, if all that `note` says is that it did not load."""
    found = re.fullmatch(r"Could not load (?:\./)?(\S+)(?:\.|: .*)", note)
    return found[1] if found else None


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
    stamp = _stamp(output)
    if not (isinstance(start, str) and start.startswith(_PNG_START)):
        return False
    if stamp.get("theme", "light") != theme or stamp.get("hash") != payload_hash(payload):
        return False
    if files := members_of(stamp.get("files")):
        return place_of(base_dir, root).digests(list(files)) == files
    # JupyterLab does not note which files it read.
    kind, source = figure(payload)
    return kind != "wavesurfer" or is_url(source)


def stale_pictures(
    outputs: Sequence[Mapping[str, Any]],
    *,
    base_dir: StrPath,
    theme: str,
    root: StrPath | None,
    live: bool,
) -> list[int]:
    """Which of a notebook's outputs have no fresh picture, given those before them.

    A `live` page also has to know what each script reads, which JupyterLab does not note.
    """
    stale = []
    after: str | None = NOTHING
    for index, output in enumerate(outputs):
        payload, stamp = output["data"][MIME_TYPE], _stamp(output)
        is_fresh = has_fresh_picture(output, base_dir=base_dir, theme=theme, root=root)
        is_fresh &= not live or "files" in stamp or bool(figure_of(payload))
        if shares_page(payload):
            is_fresh &= after is not None and stamp.get("after", after) == after
            files = members_of(stamp.get("files"))
            after = then(after, stamp["hash"], files) if is_fresh and after is not None else None
        if not is_fresh:
            stale.append(index)
    return stale


def to_draw(outputs: Sequence[Mapping[str, Any]], stale: Sequence[int]) -> list[int]:
    """The `stale` outputs, and all that share a page with one of them."""
    if not stale:
        return []
    sharing = {i for i, output in enumerate(outputs) if shares_page(output["data"][MIME_TYPE])}
    return sorted(sharing.union(stale) if sharing.intersection(stale) else stale)


def files_read(output: Mapping[str, Any], place: Place) -> list[str] | None:
    """The files that the output read when its picture was made. None if that is not known.

    A notebook can claim anything, so the claim counts only with the files' present digests.
    """
    stamp = _stamp(output)
    files = stamp.get("files")
    if not isinstance(files, dict) or stamp.get("hash") != payload_hash(output["data"][MIME_TYPE]):
        return None
    return [path for path, now in place.digests(list(files)).items() if now and now == files[path]]


def _stamp(output: Mapping[str, Any]) -> dict[str, Any]:
    return members_of(members_of(output.get("metadata")).get(MIME_TYPE))
