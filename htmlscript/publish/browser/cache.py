"""Pictures on disk, by content. A cache that cannot be read or written only costs time."""

import base64
import contextlib
import hashlib
import json
import os
import sys
import time
from pathlib import Path

from ..._format.markup import EXTENSION
from ..atomic import write_atomically
from ..picture import Picture
from ..project import Place

#: Seconds that an entry stays after its last use.
_LIFETIME = 30 * 24 * 3600
#: Raised when the entries of an earlier release must not be served.
_GENERATION = 2
LOCALE = ("LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "TZ")


class Cache:
    def __init__(self, *options: object) -> None:
        self._folder = _home() / "entries"
        # The built package.json holds the version, and a hash of all the code that draws.
        build = EXTENSION / "package.json"
        version = build.read_text("utf-8") if build.exists() else None
        # The browser writes dates and numbers by these.
        locale = [*map(os.environ.get, LOCALE), time.tzname, time.timezone]
        self._salt = [_GENERATION, version, locale, *options]
        self._pruned = False

    def picture(self, hash: str, place: Place, after: str | None = None) -> Picture | None:
        # Only drawing tells which files an output reads, so their names are an entry of their own.
        try:
            files = place.digests(json.loads(self.read("names", hash, after) or ""))
            entry = json.loads(self.read("picture", hash, after, files) or "")
            return Picture(**entry | {"png": base64.b64decode(entry["png"])})
        except (ValueError, TypeError, KeyError):
            return None

    def add_picture(self, picture: Picture) -> None:
        entry = vars(picture) | {"png": base64.b64encode(picture.png).decode()}
        key = picture.hash, picture.after
        self.write(json.dumps(entry).encode(), "picture", *key, picture.files)
        self.write(json.dumps(list(picture.files)).encode(), "names", *key)

    def read(self, *key: object) -> bytes | None:
        file = self._file(key)
        with contextlib.suppress(OSError):
            os.utime(file)
        try:
            check, _, content = file.read_bytes().partition(b"\n")
        except OSError:
            return None
        return content if check == _checksum(content) else None

    def write(self, content: bytes, *key: object) -> None:
        with contextlib.suppress(OSError):
            write_atomically(self._file(key), _checksum(content) + b"\n" + content, durable=False)
            if not self._pruned:
                self._pruned = True
                self._prune()

    def _file(self, key: tuple[object, ...]) -> Path:
        name = _checksum(json.dumps([self._salt, key], sort_keys=True).encode()).decode()
        return self._folder / f"{name}.entry"

    def _prune(self) -> None:
        for file in self._folder.glob("*.entry"):
            if file.stat().st_mtime < time.time() - _LIFETIME:
                file.unlink()


def _checksum(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest().encode()


def _home() -> Path:
    if chosen := os.environ.get("HTMLSCRIPT_CACHE"):
        return Path(chosen).absolute()
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or usual
    return Path(os.path.expanduser(base)) / "htmlscript"
