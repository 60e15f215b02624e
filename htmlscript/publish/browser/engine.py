"""Draws payloads in one browser. All of this runs on one event loop."""

import asyncio
import base64
import contextlib
import itertools
import json
from collections.abc import AsyncIterator
from typing import Any

from playwright.async_api import Browser, CDPSession, Error, Playwright, async_playwright

from ..._format.markup import ASSETS
from ..._format.members import figure_of
from ..errors import BrowserError, PrerenderError
from ..picture import Picture, Result
from .capture import DOWNLOADS, MOTION, capture
from .chromium import launch
from .jobs import Job, Options
from .png import with_density
from .server import Mount, Server
from .tab import VIEWPORT, Tab, TabLost

#: Figures under way at once, so that one is laid out while another is rasterized.
_PIPELINE = 4
#: Seconds for the steps that run no code of the user's.
_SLACK = 10
_STARTUP = 120


class Engine:
    def __init__(self) -> None:
        if not (ASSETS / "prerender.js").exists():
            raise BrowserError(f"{ASSETS} is missing or incomplete. Install the package again.")
        self._options = Options("light", 0, {})
        #: The list of jobs whose page is kept between calls, and how many of them have run in it.
        self._series: tuple[list[Job], int] = ([], 0)
        self._server = Server()
        self._playwright: Playwright | None = None
        self._browser: tuple[Browser, CDPSession] | None = None
        self._tabs: dict[str, Tab] = {}
        self._serial = itertools.count()
        self._busy = asyncio.Lock()

    async def draw(self, options: Options, jobs: list[Job], sharing: list[Job]) -> None:
        """Draws the outputs of one notebook: `jobs` each by itself, `sharing` in one page."""
        figures = [job for job in jobs if figure_of(job.payload)]
        scripts = [job for job in jobs if not figure_of(job.payload)]
        async with self._turn(options):
            try:
                # When a page is lost under several figures, each tries again with it to itself.
                for job in await self._pipeline(figures) if len(figures) > 1 else figures:
                    job.done(await self._alone("figures", job))
                for together in [*([job] for job in scripts), sharing]:
                    await self._scripts(together)
            finally:
                # Figures run no code in their page, so theirs can serve the next notebook.
                await self._drop("scripts")

    async def draw_after(self, options: Options, earlier: list[Job], job: Job) -> None:
        """Draws a script in the page where `earlier` ran, which stays for that same list alone.

        The caller appends each job that gave a picture.
        """
        async with self._turn(options):
            owner, count = self._series
            if owner is not earlier or not self._is_connected():
                await self._drop("series")
            for missed in earlier[count if "series" in self._tabs else 0 :]:
                await self._alone("series", missed, "series")
            result = await self._alone("series", job, "series")
            self._series = earlier, len(earlier) + isinstance(result, Picture)
            job.done(result)

    async def pdf(self, options: Options, svg: str, width: int, height: int) -> bytes:
        """One page of exactly that size, which shows `svg`."""
        async with self._turn(options):
            tab = await self._tab("print")

            async def work() -> bytes:
                await tab.call("print", svg, width, height)
                return await tab.page.pdf(prefer_css_page_size=True, print_background=True)

            try:
                return await tab.guard(
                    work(), self._options.timeout + _SLACK, "Printing it timed out."
                )
            except TabLost:
                await self._drop("print")
                raise

    async def ping(self) -> None:
        if self._browser:
            await self._browser[1].send("Browser.getVersion")

    async def close(self) -> None:
        try:
            if self._browser:
                with contextlib.suppress(Exception):
                    await self._browser[0].close()
            if self._playwright:
                with contextlib.suppress(Exception):
                    await self._playwright.stop()
        finally:
            self._server.close()

    @contextlib.asynccontextmanager
    async def _turn(self, options: Options) -> AsyncIterator[None]:
        async with self._busy:
            # A page takes its theme once, and remembers what it loaded from a mirror.
            if (options.theme, options.mirrors) != (self._options.theme, self._options.mirrors):
                await self._drop_all()
            self._options = options
            try:
                yield
            except asyncio.CancelledError:
                await self._drop_all()
                raise

    async def _pipeline(self, jobs: list[Job]) -> list[Job]:
        """Draws figures side by side, and returns those that were under way on a lost page."""
        waiting = jobs[::-1]
        suspects: list[Job] = []

        async def lane(tab: Tab) -> None:
            while waiting and self._tabs.get("figures") is tab:
                job = waiting.pop()
                result = await self._attempt(tab, "figures", job)
                if isinstance(result, TabLost):
                    suspects.append(job)
                    await self._drop("figures")
                else:
                    job.done(result)

        while waiting:
            tab = await self._tab("figures")
            await asyncio.gather(*(lane(tab) for _ in range(_PIPELINE)))
        return suspects

    async def _scripts(self, jobs: list[Job]) -> None:
        """Draws scripts in turn in one page, which nothing else has used."""
        # They share URLs too, and with them each download.
        name = str(next(self._serial))
        drawn: list[Job] = []
        for job in jobs:
            # After a page is lost, the next one needs what the earlier scripts left in it.
            for earlier in drawn if "scripts" not in self._tabs else []:
                await self._alone("scripts", earlier, name)
            result = await self._alone("scripts", job, name)
            drawn += [job] if isinstance(result, Picture) else []
            job.done(result)
        if tab := self._tabs.get("scripts"):
            tab.is_used = True

    async def _alone(self, purpose: str, job: Job, name: str | None = None) -> Result:
        result = await self._attempt(await self._tab(purpose), purpose, job, name)
        if isinstance(result, TabLost):
            await self._drop(purpose)
        return result

    async def _attempt(self, tab: Tab, purpose: str, job: Job, name: str | None = None) -> Result:
        is_script = purpose != "figures"
        name = name or str(next(self._serial))
        payload = json.dumps(job.payload)
        with self._server.mount(name, job.place, payload.encode()) as mount:
            try:
                drawn = await (self._script if is_script else self._figure)(tab, mount)
            except TabLost as error:
                return error
            except PrerenderError as error:
                return PrerenderError(self._explain(str(error), mount))
        png = with_density(base64.b64decode(drawn["png"]), drawn["width"]) if drawn["png"] else b""
        size = round(drawn["width"]), round(drawn["height"])
        files = dict(sorted(mount.files.items()))
        # Figures are drawn side by side, and name all that they load.
        failed = [url for url in tab.failed if is_script or url.rpartition("/")[2] in payload]
        return Picture(
            *(png, *size, drawn.get("svg"), job.hash, self._options.theme, files),
            blank=drawn.get("blank", False),
            unreachable=sorted(failed),
            notes=[self._local(note, mount) for note in drawn.get("notes", [])],
        )

    async def _figure(self, tab: Tab, mount: Mount) -> Any:
        # The page times a layout itself, and then knows which figure is at fault.
        drawing = tab.call("figure", self._request(mount))
        return await tab.guard(drawing, self._options.timeout + _SLACK, self._late())

    async def _script(self, tab: Tab, mount: Mount) -> Any:
        async def clear() -> None:
            await tab.call("clear")
            await tab.page.set_viewport_size(VIEWPORT)
            tab.requests.clear()

        hangs = "It timed out: its code kept the page busy after onReady."
        result: Any
        tab.failed.clear()
        try:
            await tab.guard(
                tab.call("script", self._request(mount)), self._options.timeout, self._late()
            )
            result = await tab.guard(
                capture(tab), self._options.timeout + DOWNLOADS + MOTION, hangs
            )
        except TabLost:
            raise
        except PrerenderError:
            await tab.guard(clear(), _SLACK, hangs)
            raise
        await tab.guard(clear(), _SLACK, hangs)
        return result

    def _request(self, mount: Mount) -> dict[str, object]:
        urls = {"payloadUrl": mount.payload_url, "folderUrl": mount.folder_url}
        return {**vars(self._options), **urls, "vendorFolder": mount.place.vendor}

    def _late(self) -> str:
        return f"It timed out: it was not ready after {self._options.timeout:g} seconds."

    def _explain(self, message: str, mount: Mount) -> str:
        refusals = [f"{name} was refused: {why}." for name, why in mount.refusals.items()]
        return "\n".join([self._local(message, mount), *refusals])

    def _local(self, message: str, mount: Mount) -> str:
        return message.replace(mount.folder_url, "").replace(self._server.url, "")

    def _is_connected(self) -> bool:
        return bool(self._browser and self._browser[0].is_connected())

    async def _tab(self, purpose: str) -> Tab:
        if not (self._browser and self._is_connected()):
            self._playwright = self._playwright or await async_playwright().start()
            browser = await launch(self._playwright)
            self._browser = browser, await browser.new_browser_cdp_session()
            self._tabs.clear()
        tab = self._tabs.get(purpose)
        if tab is None or tab.is_used:
            opening = (
                tab.next()
                if tab
                else Tab.open(*self._browser, self._server.url, self._options.theme)
            )
            try:
                self._tabs[purpose] = await asyncio.wait_for(opening, _STARTUP)
            except (Error, asyncio.TimeoutError) as error:
                await self._drop(purpose)
                raise BrowserError(f"The browser could not open a page. {error}") from None
            if purpose in ("scripts", "series"):
                self._tabs[purpose].follow_requests()
        return self._tabs[purpose]

    async def _drop_all(self) -> None:
        for purpose in list(self._tabs):
            await self._drop(purpose)

    async def _drop(self, purpose: str) -> None:
        if tab := self._tabs.pop(purpose, None):
            await tab.close()
