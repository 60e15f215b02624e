"""Writing a file so that a reader, or a crash, finds all of the old or all of the new."""

import contextlib
import errno
import os
import stat
from pathlib import Path


def write_atomically(path: Path, content: bytes, *, durable: bool = True) -> None:
    """Keeps the file's mode and owner, and writes through a symbolic link."""
    target = Path(os.path.realpath(path))
    target.parent.mkdir(parents=True, exist_ok=True)
    before = target.stat() if target.exists() else None
    if before and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    draft = target.with_name(f".htmlscript-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if before:
                _copy_access(before, draft)
            file.write(content)
            if durable:
                file.flush()
                os.fsync(file.fileno())
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def _copy_access(source: os.stat_result, draft: Path) -> None:
    # Only root may give a file away, and some file systems know neither owners nor modes.
    if hasattr(os, "chown"):
        with contextlib.suppress(OSError):
            os.chown(draft, source.st_uid, source.st_gid)
    with contextlib.suppress(OSError):
        draft.chmod(stat.S_IMODE(source.st_mode))
