"""Pictures of payloads, for callers that know nothing of browsers or event loops."""

import json
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from ..._format.hash import payload_hash
from ..errors import PrerenderError, check_limits
from ..picture import Picture, Result, svg_of
from ..project import Place, StrPath, digest, place_of
from ..sharing import NOTHING, shares_page, then
from .cache import Cache
from .jobs import Job, Options, Series
from .keeper import Keeper, process_keeper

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
        self._options = Options(theme, timeout, {**_configured_mirrors(), **(mirrors or {})})
        self._cache = Cache(theme, self._options.mirrors)
        self._keeper = Keeper()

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

        The payloads are the outputs of one notebook, in order. Nothing passes between two calls.
        Paths in a payload start from `base_dir`, and may reach all of its project or of `root`.
        `force` passes over the cache, and `progress` is called once for each payload. Raises
        `BrowserError` when something must be drawn and no browser starts.
        """
        place = place_of(base_dir, root)
        payloads = list(payloads)
        results: dict[int, Result] = {}
        missing: dict[str, list[int]] = {}
        sharing: dict[int, str] = {}
        series = Series()

        def settle(indices: list[int], result: Result) -> None:
            for index in indices:
                results[index] = result
                progress()

        def keep(indices: list[int], result: Result) -> None:
            if isinstance(result, Picture) and not result.unreachable:
                self._cache.add_picture(result)
            settle(indices, result)

        def keep_in_turn(index: int, result: Result) -> None:
            result = series.add(sharing[index], result)
            (keep if series.is_repeatable else settle)([index], result)

        for index, payload in enumerate(payloads):
            try:
                check_limits(payload)
            except PrerenderError as error:
                settle([index], error)
                continue
            hash = payload_hash(payload)
            if shares_page(payload):
                sharing[index] = hash
            elif not force and (picture := self._cached(hash, place)):
                settle([index], picture)
            else:
                missing.setdefault(hash, []).append(index)
        if not force and (pictures := self._cached_in_turn(sharing.values(), place)):
            for index, picture in zip(sharing, pictures, strict=True):
                settle([index], picture)
            sharing = {}
        if missing or sharing:
            apart = [Job(payloads[at[0]], h, place, partial(keep, at)) for h, at in missing.items()]
            turns = [
                Job(payloads[i], h, place, partial(keep_in_turn, i)) for i, h in sharing.items()
            ]
            self._keeper.run(lambda engine: engine.draw(self._options, apart, turns))
        return [results[index] for index in range(len(payloads))]

    def _cached(self, hash: str, place: Place) -> Picture | None:
        picture = self._cache.picture(hash, place)
        return picture if picture and (picture.png or not self._options.raster) else None

    def _cached_in_turn(self, hashes: Iterable[str], place: Place) -> list[Picture] | None:
        """The pictures of scripts that share a page: all or none, as each needs those before."""
        pictures = []
        after = NOTHING
        for hash in hashes:
            picture = self._cache.picture(hash, place, after)
            if picture is None:
                return None
            pictures.append(picture)
            after = then(after, hash, picture.files)
        return pictures

    def pdf(self, picture: Picture) -> bytes:
        """A PDF of one page, as large as `picture`. A diagram stays vectors and text."""
        svg = svg_of(picture)
        key = ("pdf", digest(svg.encode()), picture.width, picture.height)
        pdf = self._cache.read(*key)
        if pdf is None:
            size = picture.width, picture.height
            pdf = self._keeper.run(lambda engine: engine.pdf(self._options, svg, *size))
            self._cache.write(pdf, *key)
        return pdf

    def close(self) -> None:
        """Ends the browser. A later call starts another."""
        self._keeper.close()


class Kept(Prerenderer):
    """Draws in the one browser of this process, which ends by itself."""

    def __init__(
        self,
        theme: str = "light",
        timeout: float = DEFAULT_TIMEOUT,
        *,
        trusted: bool = True,
        raster: bool = True,
    ) -> None:
        super().__init__(theme, timeout)
        self._options = replace(self._options, trusted=trusted, raster=raster)
        self._keeper = process_keeper()

    def next_picture(self, payload: Any, series: Series, *, base_dir: StrPath) -> Result:
        """As `pictures`, for a notebook whose outputs come one at a time."""
        if not shares_page(payload):
            return self.pictures([payload], base_dir=base_dir)[0]
        try:
            check_limits(payload)
        except PrerenderError as error:
            return error
        results: list[Result] = []
        job = Job(payload, payload_hash(payload), place_of(base_dir), results.append)
        cached = series.is_repeatable and self._cache.picture(job.hash, job.place, series.after)
        if not cached:
            self._keeper.run(lambda engine: engine.draw_after(self._options, series.drawn, job))
        result = series.add(job.hash, cached or results.pop())
        if isinstance(result, Picture):
            series.drawn.append(job)
            if series.is_repeatable and not cached:
                self._cache.add_picture(result)
        return result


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
