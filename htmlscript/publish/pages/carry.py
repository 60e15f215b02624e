"""Decides which local files a page carries. Nothing else puts a file in a live page."""

import glob
import os
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from ..._format.text import decode
from ..project import LOCK_FILE, Place, StrPath, local_path
from .libraries import libraries_of
from .names import Names, Reference, names_in_file, names_in_payload

#: Files, folders or wildcards that a user names, from the notebook's folder.
Carry = StrPath | Iterable[StrPath]


@dataclass
class Cargo:
    """What one output needs in its page. Paths start from the notebook."""

    files: dict[str, bytes] = field(default_factory=dict)
    bundled: list[str] = field(default_factory=list)
    #: Files that it cannot start without, and that are missing or refused.
    lacking: list[str] = field(default_factory=list)
    #: Files that it may ask for and are not carried: its code only mentions them.
    left: list[str] = field(default_factory=list)
    #: Libraries that it loads, and that the vendor folder lacks.
    unvendored: list[str] = field(default_factory=list)
    #: Running it may show that it reads more.
    in_doubt: bool = False


def cargo_of(
    payload: object, place: Place, read: Iterable[str] | None = None, further: Iterable[str] = ()
) -> Cargo:
    """What `payload` names, what it `read` if it was run, and the `further` files of the user."""
    names = names_in_payload(payload)
    cargo = Cargo(bundled=names["bundled"])
    computed = False
    parsed: list[Names] = []
    mentioned: set[str] = set()
    followed: set[tuple[str, str]] = set()
    waiting: deque[tuple[str, Names]] = deque([("", names)])

    def take(path: str) -> bool:
        if path not in cargo.files and (content := place.read(path)) is not None:
            cargo.files[path] = content
        return path in cargo.files

    while waiting:
        file, found = waiting.popleft()
        parsed.append(found)
        computed |= found["computed"]
        for reference in found["references"]:
            use, path = reference["use"], _path(reference, file, names.get("base", ""))
            if path is None:
                continue
            # With no run to tell what d3 reads, its forms of `fetch` count as `fetch`.
            if use == "mention" or (use == "d3" and read is not None):
                mentioned.add(path)
            elif not take(path):
                cargo.lacking += [path] if reference.get("required") else []
            elif use in ("script", "style") and (path, use) not in followed:
                followed.add((path, use))
                waiting.append((path, names_in_file(decode(cargo.files[path]), use)))
    named = [*(read or ()), *further]
    for path in named:
        take(path)
    cargo.files.pop(f"{place.vendor}/{LOCK_FILE}", None)
    libraries, cargo.unvendored = libraries_of(parsed, place, named)
    cargo.files |= libraries
    cargo.files = dict(sorted(cargo.files.items()))
    left = sorted(path for path in mentioned - cargo.files.keys() if place.has(path))
    cargo.left = left if computed or read is None else []
    cargo.in_doubt = read is None and (computed or bool(left))
    return cargo


def _path(reference: Reference, file: str, base: str) -> str | None:
    name = reference["name"]
    if reference["origin"] != "page" or not base:
        return local_path(name, file if reference["origin"] == "file" else "")
    page = local_path(base + "_" if base.endswith("/") else base)
    is_folder = base.rpartition("/")[2] in (".", "..")
    return None if page is None else local_path(name, f"{page}/_" if is_folder else page)


def configured_patterns() -> list[str]:
    return [each for each in os.environ.get("HTMLSCRIPT_CARRY", "").split(os.pathsep) if each]


def matching(pattern: str, place: Place) -> list[str]:
    """The project's files that a name, a folder or a wildcard stands for, from the notebook."""
    # A name such as "rows[1].csv" is no wildcard.
    exact = os.path.lexists(place.folder / pattern)
    pattern = glob.escape(pattern) if exact else pattern
    found = [
        name
        for each in (pattern, os.path.join(pattern, "**"))
        for name in glob.glob(each, root_dir=place.folder, recursive=True)
    ]
    paths = {Path(os.path.relpath(place.folder / name, place.folder)).as_posix() for name in found}
    return sorted(filter(place.has, paths))


def unmatched(pattern: str, place: Place) -> str:
    """Why `pattern` stands for no file."""
    why = place.refusal(pattern) or f"there is no such file in {place.folder}"
    return f"Cannot put {pattern} in the page: {why}."


def needed_files(payload: object, place: Place, known: Iterable[str] = ()) -> dict[str, bytes]:
    """The files that are `known` or that the output names. A released name."""
    return cargo_of(payload, place, further=known).files


def declared_files(payload: object) -> list[str]:
    """The local files that the output cannot start without. A released name."""
    names = names_in_payload(payload)
    required = [each for each in names["references"] if each.get("required")]
    return [path for each in required if (path := _path(each, "", names.get("base", "")))]
