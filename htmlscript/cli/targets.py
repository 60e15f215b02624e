"""Which notebooks the paths on the command line name, and where each one goes."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .report import Report

_PASSED_OVER = {"_build", "node_modules", "site-packages"}


@dataclass(frozen=True)
class Target:
    source: Path
    destination: Path
    #: The folder that it was found in, all of which its outputs may read.
    root: Path | None


def targets_of(paths: list[Path], output_dir: Path | None, report: Report) -> list[Target]:
    targets: dict[str, Target] = {}
    for path in paths:
        root = path if os.path.isdir(path) else None
        sources = list(_notebooks(path, output_dir, report)) if root else [path]
        if not sources:
            report.warn(path, "This folder has no notebooks.")
        for source in sources:
            name = source.relative_to(root) if root else source.name
            target = Target(source, output_dir / name if output_dir else source, root)
            first = targets.setdefault(os.path.realpath(target.destination), target)
            if os.path.realpath(first.source) != os.path.realpath(source):
                report.fail(source, f"Skipped, since {first.source} goes to {first.destination}.")
    return list(targets.values())


def _notebooks(root: Path, output_dir: Path | None, report: Report) -> Iterator[Path]:
    copies = output_dir and os.path.realpath(output_dir)
    walk = os.walk(root, onerror=lambda error: report.fail(error.filename, f"{error.strerror}."))
    for folder, folders, files in walk:
        folders[:] = [
            name
            for name in sorted(folders)
            if not name.startswith(".")
            and name not in _PASSED_OVER
            and os.path.realpath(Path(folder, name)) != copies
        ]
        for name in sorted(files):
            if name.lower().endswith(".ipynb") and not name.startswith("."):
                yield Path(folder, name)
