"""The audio player."""

import errno
import io
import os
import re
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import IO, Any, Protocol
from urllib.parse import quote

from .._format.addresses import data_url, media_type
from .._format.data.packed import pack, unpack
from .._format.limits import SIZE, check_size
from .._format.sound import sniffed_type
from .._format.text import Source
from .arguments import Length, flag, mapping, must_be
from .link.link import Link
from .live import Live
from .moved import notebook_has_moved
from .notebook import notebook_folder
from .output import figure
from .wav import to_wav

_LARGE = 5_000_000
_URL = re.compile(r"(https?:)?//|data:|blob:", re.IGNORECASE)


class _Array(Protocol):
    def __array__(self) -> object: ...


Samples = _Array | Sequence[float] | Sequence[Sequence[float] | _Array]


class Audio(Live):
    """An audio player with a waveform.

    A kernel stays in its folder when its notebook is moved. From then on, a file that the kernel
    finds is embedded, and any other path is linked from the notebook's new folder. A file behind a
    link that leaves the folder is embedded too. Either is linked if it is over the size limit.

    Args:
        source: A path, a URL, an audio file's bytes, such a file open for reading, or samples:
            `(n,)`, `(2, n)` or `(n, 2)`.
        rate: Samples a second. Only for samples. Below 8,000, which not every browser decodes, they
            are interpolated to a multiple of it. The player still draws those that were given.
        normalize: Make the samples as loud as they can be, unless they peak below -80 dB.
        embed: Whether a file goes into the notebook. By default only one outside its folder does.
        spectrogram: Show a spectrogram.
        timeline: Show a time axis.
        minimap: Show an overview of the whole file.
        regions: Spans to mark, such as `[{"start": 1, "end": 2.5, "content": "Chorus"}]`.
        editable: Let the reader add, move, label and delete regions: `state["regions"]`.
        options: wavesurfer.js's own options, as plain data.
    """

    _state_comes_with = "editable=True"

    def __init__(
        self,
        source: Source | bytes | bytearray | memoryview | IO[bytes] | Samples,
        rate: float | None = None,
        *,
        normalize: bool = False,
        embed: bool | None = None,
        spectrogram: bool | Mapping[str, object] = False,
        timeline: bool | Mapping[str, object] = False,
        minimap: bool | Mapping[str, object] = False,
        regions: Sequence[Mapping[str, object]] | None = None,
        editable: bool = False,
        options: Mapping[str, object] | None = None,
        width: Length | None = None,
        height: Length | None = None,
        alt: str | None = None,
    ) -> None:
        flag(embed, "embed")
        if hasattr(source, "read") and not hasattr(source, "__array__"):
            source = _content(source)
        if isinstance(source, str | os.PathLike | bytes | bytearray | memoryview):
            if rate is not None or normalize:
                raise TypeError("rate and normalize go with samples. An audio file has its own.")
        elif rate is None:
            raise TypeError(
                "source must be a path, a URL, bytes, an open file, or samples with their rate, "
                "as in Audio(samples, rate=44100)."
            )
        else:
            source = to_wav(source, rate, normalize=normalize)

        if isinstance(source, str | os.PathLike):
            address = _address(source, embed)
        else:
            address = _embedded(bytes(source))
        is_embedded = address[:5].lower() == "data:"
        summary = f"Audio: {alt or ('embedded in the notebook' if is_embedded else address)}"

        parts = dict(spectrogram=spectrogram, timeline=timeline, minimap=minimap, regions=regions)
        shown = {
            name: part for name, part in parts.items() if part is not None and part is not False
        }
        chosen = mapping(options, "options") | shown
        link = None
        if flag(editable, "editable"):
            link = Link({"regions": _editable(chosen.pop("regions", []))}, {})
            chosen["editable"] = True
        members = figure("wavesurfer", address, chosen)
        super().__init__(members, summary, width=width, height=height, alt=alt)
        if link:
            self._connect(link)
        if is_embedded and len(address) > _LARGE and not embed:
            warnings.warn(
                f"This audio adds {len(address) / 1e6:.0f} MB to the notebook. Save it as a file "
                "beside the notebook and pass that path, which is linked and not embedded.",
                stacklevel=2,
            )


def _editable(regions: object) -> list[Any]:
    """Each gets the members that the reader's own have, so that all make one data frame."""
    listed = [] if regions is True else unpack(pack(regions, "regions"))
    listed = listed if isinstance(listed, list) else [listed]
    if not all(isinstance(region, dict) and "start" in region for region in listed):
        raise TypeError(must_be("regions", 'a list of dicts with a "start"', regions))
    return [{"start": 0, "end": region["start"], "content": ""} | region for region in listed]


def _content(file: Any) -> bytes:
    """All of an open file. One that was just written stands at its end, and is left there."""
    position = file.tell() if hasattr(file, "seekable") and file.seekable() else None
    if position is not None:
        file.seek(0)
    content = None if isinstance(file, io.TextIOBase) else file.read()
    if position is not None:
        file.seek(position)
    if not isinstance(content, bytes):
        raise TypeError('An open file must give bytes, as open(path, "rb") and BytesIO do.')
    return content


def _address(source: Source, embed: bool | None) -> str:
    if isinstance(source, str) and _URL.match(source.strip()):
        if embed and not source.strip().startswith("data:"):
            raise ValueError("A URL cannot be embedded. Download the file, and pass its path.")
        return source.strip()

    folder, given = notebook_folder(), Path(source).expanduser()
    file = next((path for path in (given, folder / given) if os.path.isfile(path)), None)
    if embed is False:
        return _link(Path(os.path.relpath(file or folder / given, folder)))
    has_moved = not embed and notebook_has_moved()
    if file is None and has_moved and not given.is_absolute():
        # It may be beside the notebook, where only the page can look.
        return _link(given)
    if file is None:
        raise FileNotFoundError(errno.ENOENT, "No such audio file", os.fspath(source))
    size = file.stat().st_size * 4 / 3
    if not embed and (relative := _served_path(file, folder)):
        # Jupyter follows no link out of its root, and the root may be the notebook's folder.
        stays = file.resolve().is_relative_to(folder.resolve())
        if (stays and not has_moved) or size > SIZE:
            return _link(relative)
    check_size(size)
    content = file.read_bytes()
    return data_url(sniffed_type(content) or media_type(file.name), content)


def _served_path(file: Path, folder: Path) -> Path | None:
    """Jupyter serves no hidden file, and perhaps nothing above the notebook's folder."""
    for locate in (os.path.abspath, os.path.realpath):
        path, root = Path(locate(file)), Path(locate(folder))
        if path.is_relative_to(root):
            relative = path.relative_to(root)
            return None if any(part.startswith(".") for part in relative.parts) else relative
    return None


def _link(path: Path) -> str:
    """Escapes only what would end the path, start a scheme or be trimmed."""
    return re.sub(r"[%#?:]|^ | $", lambda match: quote(match[0]), path.as_posix())


def _embedded(content: bytes) -> str:
    sniffed = sniffed_type(content)
    if sniffed is None:
        raise ValueError(
            "These bytes are not a WAV, AIFF, AU, MP3, Ogg, FLAC, MP4, AAC or WebM file. "
            "For raw samples, pass an array and a rate, "
            "as in Audio(numpy.frombuffer(content, 'int16'), rate=44100)."
        )
    check_size(len(content) * 4 / 3)
    return data_url(sniffed, content)
