"""The files that an output may read: those of its notebook's project."""

import hashlib
import os
import posixpath
import re
import stat
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from .._format.addresses import is_url

StrPath = str | os.PathLike[str]

#: Each file that an output asked for, relative to its notebook, and a digest of what it got.
#: None stands for a file that was missing or refused.
Digests = dict[str, str | None]

VENDOR_FOLDER = "htmlscript-vendor"
LOCK_FILE = "lock.json"

_MARKERS = (".git", "myst.yml", "_toc.yml", "_config.yml", "conf.py", "pyproject.toml")


@dataclass(frozen=True)
class Place:
    """A notebook's folder, and the project around it."""

    folder: Path
    root: Path

    @cached_property
    def vendor(self) -> str | None:
        """The path to the nearest vendor folder, which is served even from above the project."""
        for level, folder in enumerate((self.folder, *self.folder.parents)):
            if os.path.isfile(folder / VENDOR_FOLDER / LOCK_FILE) and not _is_planted(folder):
                return "../" * level + VENDOR_FOLDER
        return None

    def refusal(self, name: str) -> str | None:
        """Why the file `name`, relative to the folder, is not served."""
        try:
            file = Path(os.path.realpath(self.folder / name))
        except ValueError:
            return "no file can have that name"
        # Not through `realpath`, so that a link opens no other folder.
        roots = [self.root, Path(os.path.normpath(self.folder / (self.vendor or ".")))]
        if not any(map(file.is_relative_to, roots)):
            return f"it is outside the project, {self.root}. Set HTMLSCRIPT_ROOT to widen that"
        # A link is hidden if either of its ends is.
        ends = (file, self.folder / name)
        steps = [step for end in ends for step in Path(os.path.relpath(end, self.folder)).parts]
        if any(step.startswith(".") and step != ".." for step in steps):
            return "hidden files are not served"
        return None

    def has(self, name: str) -> bool:
        """Whether a file is there, and is served."""
        return os.path.isfile(self.folder / name) and not self.refusal(name)

    def read(self, name: str) -> bytes | None:
        """The content of a file, unless it is refused or missing."""
        try:
            return (self.folder / name).read_bytes() if self.has(name) else None
        except OSError:
            return None

    def digests(self, names: list[str]) -> Digests:
        return {name: digest(self.read(name)) for name in sorted(names)}


def local_path(reference: str, importer: str = "") -> str | None:
    """The path from the notebook that `reference` names in the file `importer`. None for a URL."""
    path = unquote(re.split(r"[?#]", reference.strip())[0]).replace("\\", "/")
    if not path or is_url(reference):
        return None
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), path))


def digest(content: bytes | None) -> str | None:
    return None if content is None else hashlib.sha256(content).hexdigest()


def place_of(folder: StrPath, root: StrPath | None = None) -> Place:
    """The project is the widest of `root` and the nearest folder that looks like a project."""
    folder = Path(folder).resolve()
    given = [Path(path).resolve() for path in (root, os.environ.get("HTMLSCRIPT_ROOT")) if path]
    roots = [_marked(folder), *(path for path in given if folder.is_relative_to(path))]
    return Place(folder, min(roots, key=lambda path: len(path.parts)))


def _is_planted(folder: Path) -> bool:
    """Whether another user made the vendor folder, in a place such as /tmp where anyone can."""
    is_open = os.name == "posix" and folder.stat().st_mode & stat.S_ISVTX
    return bool(is_open) and (folder / VENDOR_FOLDER).lstat().st_uid not in (0, os.getuid())


def _marked(folder: Path) -> Path:
    home = Path(os.path.realpath(os.path.expanduser("~")))
    for candidate in (folder, *folder.parents):
        # People keep their home folder under version control, which makes it no project.
        if home.is_relative_to(candidate):
            break
        if any(os.path.exists(candidate / marker) for marker in _MARKERS):
            return candidate
    return folder
