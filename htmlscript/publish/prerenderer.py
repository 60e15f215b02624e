"""Pictures of payloads, for callers that know nothing of browsers or event loops."""

import json
import os
import threading
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from .cache import Cache
from .canonical import payload_hash
from .errors import BrowserError, PrerenderError
from .limits import check_limits
from .picture import Picture, Result, svg_of
from .project import StrPath, digest, place_of

if TYPE_CHECKING:
    from .worker import Worker

THEMES = ("light", "dark")
DEFAULT_TIMEOUT = 30.0


class Prerenderer:
    """Draws outputs in one headless browser, which starts when the cache first falls short.

    Any thread may call it, also one that runs an event loop. `timeout` is in seconds, for each
    output. `mirrors` maps a URL prefix to the one that replaces it, on top of HTMLSCRIPT_MIRRORS.
    """

    def __init__(
        self,
        theme: str = "light",
        timeout: float = DEFAULT_TIMEOUT,
        *,
        mirrors: Mapping[str, str] | None = None,
    ) -> None:
        if theme not in THEMES:
            raise ValueError(f'The theme must be "light" or "dark", not {theme!r}.')
        if not 0 < timeout <= 86_400:
            raise ValueError(f"The timeout must be above 0 and at most 86400 seconds: {timeout}.")
        self.theme = theme
        self._timeout = timeout
        self._mirrors = {**_configured_mirrors(), **(mirrors or {})}
        self._cache = Cache(theme, self._mirrors)
        self._worker: Worker | None = None
        self._lock = threading.Lock()

    def __enter__(self) -> "Prerenderer":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def pictures(
        self,
        payloads: Iterable[Any],
        *,
        base_dir: StrPath,
        root: StrPath | None = None,
        force: bool = False,
        progress: Callable[[], object] = lambda: None,
    ) -> list[Picture | PrerenderError]:
        """For each payload, its picture or what is wrong with it.

        Paths in a payload start from `base_dir`, and may reach all of its project or of `root`.
        `force` passes over the cache, and `progress` is called once for each payload. Raises
        `BrowserError` when something must be drawn and no browser starts.
        """
        place = place_of(base_dir, root)
        payloads = list(payloads)
        results: dict[int, Result] = {}
        missing: dict[str, list[int]] = {}

        def settle(indices: list[int], result: Result) -> None:
            for index in indices:
                results[index] = result
                progress()

        def keep(indices: list[int], result: Result) -> None:
            if isinstance(result, Picture):
                self._cache.add_picture(result)
            settle(indices, result)

        for index, payload in enumerate(payloads):
            try:
                check_limits(payload)
            except PrerenderError as error:
                settle([index], error)
                continue
            hash = payload_hash(payload)
            if not force and (picture := self._cache.picture(hash, place)):
                settle([index], picture)
            else:
                missing.setdefault(hash, []).append(index)
        if missing:
            worker = self._started()
            from .engine import Job

            jobs = [Job(payloads[at[0]], h, place, partial(keep, at)) for h, at in missing.items()]
            worker.run(worker.engine.draw(jobs))
        return [results[index] for index in range(len(payloads))]

    def pdf(self, picture: Picture) -> bytes:
        """A PDF of one page, as large as `picture`. A diagram stays vectors and text."""
        svg = svg_of(picture)
        key = ("pdf", digest(svg.encode()), picture.width, picture.height)
        pdf = self._cache.read(*key)
        if pdf is None:
            worker = self._started()
            pdf = worker.run(worker.engine.pdf(svg, picture.width, picture.height))
            self._cache.write(pdf, *key)
        return pdf

    def close(self) -> None:
        """Ends the browser. A later call starts another."""
        with self._lock:
            worker, self._worker = self._worker, None
        if worker:
            worker.close()

    def _started(self) -> "Worker":
        try:
            from .engine import Engine
            from .worker import Worker
        except ModuleNotFoundError as error:
            raise BrowserError(
                f'Drawing needs the "prerender" extra of jupyterlab-htmlscript, and {error.name} '
                "is not installed. Run: pip install playwright psutil"
            ) from None
        with self._lock:
            self._worker = self._worker or Worker(Engine(self.theme, self._timeout, self._mirrors))
            return self._worker


def _configured_mirrors() -> dict[str, str]:
    try:
        mirrors = json.loads(os.environ.get("HTMLSCRIPT_MIRRORS") or "{}")
    except ValueError:
        mirrors = None
    if not isinstance(mirrors, dict) or not all(isinstance(to, str) for to in mirrors.values()):
        raise ValueError(
            "HTMLSCRIPT_MIRRORS must be a JSON object from URL prefix to URL prefix, such as "
            '{"https://cdn.example.org/": "http://mirror.local/"}.'
        )
    return mirrors
