"""Finds the local files that an output needs, without running it."""

import posixpath
import re
from collections.abc import Iterable, Iterator
from html import unescape
from urllib.parse import unquote

from .._addresses import BUNDLED_NAMES, is_url, media_type
from .members import entries, figure, members_of, text
from .project import Place

_IMPORT = re.compile(r"""\b(?:from|import)\s*\(?\s*["'`](\.\.?/[^"'`\n]+)""")
_RESOLVED = re.compile(
    r"""\b(?:resolve|fetch|d3\.(?:[ct]sv|json|text|xml|svg))\(\s*(["'`])(.+?)\1"""
)
_FILE_NAME = re.compile(r"""(?=(["'`])([^"'`\n]{1,200}\.\w{1,10})\1)""")
_VALUE = r"""(?:"([^"]*)"|'([^']*)'|([^\s"'()<>]+))"""
_CSS = re.compile(rf"(?:\burl\(|@import(?!\s*url\())\s*{_VALUE}", re.I)
_SOURCE = re.compile(rf"(?:\ssrc\s*=|<link\b[^<>]*?\shref\s*=|\bimg:)\s*{_VALUE}", re.I)


def local_path(reference: str, importer: str = "") -> str | None:
    """The path from the notebook that `reference` names in the file `importer`. None for a URL."""
    path = unquote(re.split(r"[?#]", reference.strip())[0]).replace("\\", "/")
    if not path or is_url(reference):
        return None
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), path))


def declared_files(payload: object) -> list[str]:
    """The local files that the output cannot start without."""
    kind, source = figure(payload)
    scripts, css = (entries(members_of(payload).get(member)) for member in ("scripts", "css"))
    references = [text(entry.get("src")) for entry in scripts + css]
    references += [source] if kind == "wavesurfer" else []
    return [path for name in references if name not in BUNDLED_NAMES and (path := local_path(name))]


def needed_files(payload: object, place: Place, known: Iterable[str] = ()) -> dict[str, bytes]:
    """The project's files that are `known` or that the output names, and all that those name."""
    found: dict[str, bytes] = {}
    waiting = [*declared_files(payload), *known, *_named_in_payload(payload)]
    while waiting:
        path = waiting.pop()
        if path not in found and (content := place.read(path)) is not None:
            found[path] = content
            waiting += _named_in_file(path, content)
    return dict(sorted(found.items()))


def _named_in_payload(payload: object) -> Iterator[str]:
    given = members_of(payload)
    html = text(given.get("html"))
    kind, source = figure(payload)
    if kind == "mermaid":
        yield from _paths(_values(_SOURCE, source))
    yield from _paths(map(unescape, _values(_SOURCE, html)))
    for css in [html, *(text(entry.get("code")) for entry in entries(given.get("css")))]:
        yield from _paths(_values(_CSS, css))
    functions = [given.get("onReady"), *members_of(given.get("utilityFunctions")).values()]
    inline = [entry.get("code") for entry in entries(given.get("scripts"))]
    for code in map(text, [html, *inline, *functions]):
        yield from _paths(_IMPORT.findall(code) + [name for _, name in _RESOLVED.findall(code)])
    for code in map(text, functions):
        # The name may reach `resolve` through a variable, and only after a click.
        if re.search(r"\bresolve\b", code):
            yield from _paths(name for _, name in _FILE_NAME.findall(code))


def _named_in_file(path: str, content: bytes) -> Iterator[str]:
    kind = media_type(path)
    if kind in ("text/css", "text/javascript"):
        is_wide = content[:2] in (b"\xff\xfe", b"\xfe\xff")
        code = content.decode("utf-16" if is_wide else "utf-8", "replace")
        yield from _paths(
            _values(_CSS, code) if kind == "text/css" else _IMPORT.findall(code), path
        )
        yield from _paths(name for _, name in _RESOLVED.findall(code))


def _values(pattern: re.Pattern[str], source: str) -> Iterator[str]:
    return ("".join(groups) for groups in pattern.findall(source))


def _paths(references: Iterable[str], importer: str = "") -> Iterator[str]:
    return filter(None, (local_path(reference, importer) for reference in references))
