"""The entries of `scripts` and `css`. A `Path` is embedded, and text is an address."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from urllib.parse import unquote

from .._format.addresses import data_url, media_type
from .._format.limits import check_entries, check_size
from .._format.text import Source, read_source, tidy_code
from .arguments import choice, must_be, text

Entry = Source | Mapping[str, Source]
Entries = Entry | Sequence[Entry]

_CSS_REFERENCE = re.compile(
    r"""/\*.*?(?:\*/|\Z)"""
    r"""|(?P<lead>\burl\(\s*|@import\s*(?=["']))(?P<name>"[^"\n]*"|'[^'\n]*'|[^\s"'()]+)""",
    re.DOTALL | re.IGNORECASE,
)


def script_entries(value: object) -> list[object] | None:
    return _entries(value, "scripts", _script)


def css_entries(value: object) -> list[object] | None:
    return _entries(value, "css", _stylesheet)


def _entries(
    value: object, member: str, read: Callable[[object, str], object]
) -> list[object] | None:
    entries = value if isinstance(value, list | tuple) else [] if value is None else [value]
    check_entries(len(entries), member)
    return [
        entry if isinstance(entry, str) and entry.strip() else read(entry, f"{member}[{index}]")
        for index, entry in enumerate(entries)
    ] or None


def _script(entry: object, member: str) -> object:
    source, others = _split(entry, member, ("type", "name", "integrity"))
    choice(others.get("type"), f"{member}.type", ("module",))
    if isinstance(source, Path):
        module = {"type": "module"} if source.suffix.lower() == ".mjs" else {}
        source = {"code": tidy_code(read_source(source, member)), **module}
    return source | others


def _stylesheet(entry: object, member: str) -> object:
    source, _ = _split(entry, member, ())
    return {"code": _read_css(source, ())} if isinstance(source, Path) else source


def _split(
    entry: object, member: str, known: tuple[str, ...]
) -> tuple[Path | dict[str, str], dict[str, str | None]]:
    """An entry's file, `src` or `code`, and its other members."""
    if isinstance(entry, os.PathLike):
        return Path(entry), {}
    if not isinstance(entry, Mapping):
        raise TypeError(must_be(member, "a URL, a path or a dict with 'src' or 'code'", entry))
    given = {key: value for key, value in entry.items() if value is not None}
    src, code = given.pop("src", None), given.pop("code", None)
    for key in given:
        choice(key, f"Each key of {member}", ("src", "code", *known))
    others = {key: text(value, f"{member}.{key}") for key, value in given.items()}

    if (src is None) == (code is None):
        raise ValueError(f"{member} must have either a 'src' or a 'code'.")
    if isinstance(file := code if src is None else src, os.PathLike):
        return Path(file), others
    if src is None:
        return {"code": tidy_code(read_source(code, f"{member}.code"))}, others
    if not isinstance(src, str) or not src.strip():
        raise TypeError(must_be(f"{member}.src", "a URL or a path", src))
    return {"src": src}, others


def embedded(file: Path, importers: tuple[Path, ...] = ()) -> str:
    """A file as a `data:` URL."""
    check_size(file.stat().st_size * 4 / 3)
    if file.suffix.lower() == ".css":
        return data_url("text/css;charset=utf-8", _read_css(file, importers).encode())
    if file.suffix.lower() == ".js":
        return data_url("text/javascript;charset=utf-8", read_source(file, file.name).encode())
    return data_url(media_type(file.name), file.read_bytes())


def _read_css(path: Path, importers: tuple[Path, ...]) -> str:
    """A stylesheet with the pictures, fonts and stylesheets that it names embedded too."""
    path = path.expanduser().resolve()
    if path in importers:
        return ""

    def embed(match: re.Match[str]) -> str:
        name, mark, fragment = (match["name"] or "").strip("\"'").partition("#")
        file = path.parent / unquote(name.partition("?")[0])
        if ":" in name or name.startswith("/") or not os.path.isfile(file):
            return match[0]
        return f'{match["lead"]}"{embedded(file, (*importers, path))}{mark}{fragment}"'

    return _CSS_REFERENCE.sub(embed, tidy_code(read_source(path, "css")))
