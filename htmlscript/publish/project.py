"""The files that an output may read: those of its notebook's project."""

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

StrPath = str | os.PathLike[str]

#: Each file that an output asked for, relative to its notebook, and a digest of what it got.
Digests = dict[str, str | None]

_MARKERS = (".git", "myst.yml", "_toc.yml", "_config.yml", "conf.py", "pyproject.toml")


@dataclass(frozen=True)
class Place:
    """A notebook's folder, and the project around it."""

    folder: Path
    root: Path

    def refusal(self, name: str) -> str | None:
        """Why the file `name`, relative to the folder, is not served."""
        file = Path(os.path.realpath(self.folder / name))
        if not file.is_relative_to(self.root):
            return f"it is outside the project, {self.root}. Set HTMLSCRIPT_ROOT to widen that"
        steps = Path(os.path.relpath(file, self.folder)).parts
        if any(step.startswith(".") and step != ".." for step in steps):
            return "hidden files are not served"
        return None

    def read(self, name: str) -> bytes | None:
        """The content of a file, unless it is refused or missing."""
        file = self.folder / name
        try:
            return file.read_bytes() if not self.refusal(name) and file.is_file() else None
        except (OSError, ValueError):
            return None

    def digests(self, names: list[str]) -> Digests:
        return {name: digest(self.read(name)) for name in sorted(names)}


def digest(content: bytes | None) -> str | None:
    return None if content is None else hashlib.sha256(content).hexdigest()


def place_of(folder: StrPath, root: StrPath | None = None) -> Place:
    """The project is the widest of `root` and the nearest folder that looks like a project."""
    folder = Path(folder).resolve()
    given = [Path(path).resolve() for path in (root, os.environ.get("HTMLSCRIPT_ROOT")) if path]
    roots = [_marked(folder), *(path for path in given if folder.is_relative_to(path))]
    return Place(folder, min(roots, key=lambda path: len(path.parts)))


def _marked(folder: Path) -> Path:
    home = Path(os.path.realpath(os.path.expanduser("~")))
    for candidate in (folder, *folder.parents):
        # People keep their home folder under version control, which makes it no project.
        if home.is_relative_to(candidate):
            break
        if any(os.path.exists(candidate / marker) for marker in _MARKERS):
            return candidate
    return folder
