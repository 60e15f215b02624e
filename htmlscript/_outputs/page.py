"""A page from a file, whose own files lie beside that file and not beside the notebook."""

import os
import re
from html import escape
from html.parser import HTMLParser
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, unquote

from .._format.addresses import is_url
from .._format.text import Source, read_source
from .entries import embedded
from .notebook import notebook_folder

# Nothing may come between these and the start of a page.
_OPENING = re.compile(r"(\s|<!--.*?-->|<\?[^>]*>|<(!doctype|html|head)(\s[^>]*)?>)*", re.I | re.S)


class _Tag(NamedTuple):
    start: int
    end: int
    name: str
    attributes: dict[str, str | None]

    @property
    def key(self) -> str:
        return "href" if self.name in ("link", "base") else "src"

    def file(self, folder: Path) -> Path | None:
        """The file that it loads, if that is in `folder`."""
        address = self.attributes.get(self.key) or ""
        file = folder / unquote(re.split("[?#]", address)[0])
        return file if not is_url(address) and os.path.isfile(file) else None


def read_page(source: Source) -> str:
    """The text of `html`. That of a file gets a `<base>`, which is the file's folder."""
    html = read_source(source, "html")
    if not isinstance(source, os.PathLike):
        return html
    page = Path(source).expanduser().resolve()
    folder, home = page.parent, notebook_folder().resolve()
    if folder == home:
        return html
    tags = _tags(html)
    # A template that is kept elsewhere may mean the files that are beside the notebook.
    if not any(tag.file(folder) for tag in tags) and not _mentions_neighbour(html, page):
        return html

    own = next((t.attributes.get("href") or "" for t in tags if t.name == "base"), "")
    if is_url(own):
        return html
    if not folder.is_relative_to(home):
        # Jupyter may not serve that folder.
        html = _with_files(html, tags, folder / unquote(own.rpartition("/")[0]))
    if folder.anchor != home.anchor:
        return html
    path = quote(Path(os.path.relpath(folder, home)).as_posix())
    base = f"{path}/{own}"
    opening = _OPENING.match(html)
    at = opening.end() if opening else 0
    return f'{html[:at]}<base href="{escape(base)}">{html[at:]}'


def _mentions_neighbour(html: str, page: Path) -> bool:
    """Whether code or CSS may start an address with the name of something beside `page`."""
    starts = set(re.findall(r"""["'`(](?:\./)?([^"'`()/?#\n]{1,255})""", html))
    names = {unquote(start) for start in starts} - {page.name}
    return not names.isdisjoint(os.listdir(page.parent))


def _with_files(html: str, tags: list[_Tag], folder: Path) -> str:
    """Embeds what tags load. A module or a page stays, as it needs the files around it."""
    for tag in reversed(tags):
        file = tag.file(folder)
        if file and tag.name != "iframe" and tag.attributes.get("type") != "module":
            attributes = tag.attributes | {tag.key: embedded(file)}
            attributes.pop("integrity", None)
            written = "".join(f' {key}="{escape(text or "")}"' for key, text in attributes.items())
            html = f"{html[: tag.start]}<{tag.name}{written}>{html[tag.end :]}"
    return html


def _tags(html: str) -> list[_Tag]:
    tags: list[_Tag] = []
    line_starts = [0, *(match.end() for match in re.finditer("\n", html))]

    class Parser(HTMLParser):
        def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
            line, column = self.getpos()
            start = line_starts[line - 1] + column
            end = start + len(self.get_starttag_text() or "")
            tags.append(_Tag(start, end, tag, dict(attrs)))

    Parser().feed(html)
    return tags
