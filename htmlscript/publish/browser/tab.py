"""A page with the runtime in it, which survives nothing and is cheap to replace."""

import asyncio
import contextlib
import time
from collections.abc import Awaitable
from typing import Any, TypeVar
from urllib.parse import urljoin

import psutil
from playwright.async_api import (
    Browser,
    BrowserContext,
    CDPSession,
    Error,
    Page,
    Request,
    Response,
    ViewportSize,
)

from ..errors import PrerenderError

T = TypeVar("T")

#: In CSS pixels. An output is as wide as this, unless it needs more.
VIEWPORT: ViewportSize = {"width": 800, "height": 800}
#: Bytes that one of the browser's processes may hold. V8 limits its heap, but not typed arrays.
MEMORY_LIMIT = 2 * 1024**3

_WATCH_INTERVAL = 0.25
#: Where the runtime points an element whose file is missing, for the browser to refuse.
_NOWHERE = "https://notebook.invalid:1/"


class TabLost(PrerenderError):
    """The page hangs or is gone, and with it all that it was drawing."""


class Tab:
    def __init__(self, page: Page, session: CDPSession, url: str) -> None:
        self.page = page
        self.requests: set[Request] = set()
        #: How many downloads have begun.
        self.started = 0
        #: URLs of other servers that gave nothing.
        self.failed: set[str] = set()
        #: Code has run in it, whose traces must reach no other picture.
        self.is_used = False
        self._url = url
        self._session = session
        self._measured = (0.0, 0)
        page.on("response", self._note_answer)
        page.on("requestfailed", self._note_failure)

    @classmethod
    async def open(cls, browser: Browser, session: CDPSession, url: str, theme: str) -> "Tab":
        # A context of its own has processes of its own, which end with it.
        context = await browser.new_context(
            viewport=VIEWPORT,
            device_scale_factor=2,
            color_scheme="dark" if theme == "dark" else "light",
            accept_downloads=False,
        )
        context.set_default_timeout(0)
        return await cls._open_in(context, session, url)

    @classmethod
    async def _open_in(cls, context: BrowserContext, session: CDPSession, url: str) -> "Tab":
        page = await context.new_page()
        await page.goto(url)
        return cls(page, session, url)

    async def next(self) -> "Tab":
        """A clean page in place of this one. Only the browser's cache of downloads stays."""
        context = self.page.context
        closing = asyncio.gather(*(page.close() for page in context.pages))
        tab, _ = await asyncio.gather(self._open_in(context, self._session, self._url), closing)
        storage = await context.new_cdp_session(tab.page)
        origin = urljoin(self._url, "/").removesuffix("/")
        await storage.send("Storage.clearDataForOrigin", {"origin": origin, "storageTypes": "all"})
        await context.clear_cookies()
        return tab

    def follow_requests(self) -> None:
        self.page.on("request", self._note_request)
        self.page.on("requestfinished", lambda request: self.requests.discard(request))
        self.page.on("requestfailed", lambda request: self.requests.discard(request))

    async def call(self, name: str, *arguments: object) -> Any:
        """Calls a function of src/page/prerender/prerender.asset.ts."""
        answer = await self.page.evaluate("call => prerender(...call)", [name, *arguments])
        if "error" in answer:
            raise PrerenderError(answer["error"])
        return answer.get("value")

    async def guard(self, work: Awaitable[T], seconds: float, late: str) -> T:
        """The result of `work`, unless the page takes too long, takes too much memory or dies."""
        task = asyncio.ensure_future(work)
        deadline = time.monotonic() + seconds
        try:
            while not (await asyncio.wait([task], timeout=_WATCH_INTERVAL))[0]:
                if await self._memory() > MEMORY_LIMIT:
                    raise TabLost(f"It used more than {MEMORY_LIMIT >> 30} GB of memory.")
                if time.monotonic() > deadline:
                    raise TabLost(late)
            return task.result()
        except Error as error:
            if "crashed" in error.message:
                raise TabLost(
                    "It crashed its page, most likely by running out of memory."
                ) from None
            raise TabLost(f"Its page was lost: {error.message.splitlines()[0]}") from None
        finally:
            task.cancel()
            task.add_done_callback(lambda task: task.cancelled() or task.exception())

    async def close(self) -> None:
        with contextlib.suppress(Error):
            await self.page.context.close()

    def _note_request(self, request: Request) -> None:
        self.requests.add(request)
        self.started += request.url.startswith("http")

    def _note_answer(self, response: Response) -> None:
        # What `fetch` may not read, for want of CORS, a tag can still load.
        if response.status < 400:
            self.failed.discard(response.url)
        else:
            self._note_failure(response.request)

    def _note_failure(self, request: Request) -> None:
        own = (urljoin(self._url, "/"), _NOWHERE)
        is_remote = request.url.startswith("http") and not request.url.startswith(own)
        if is_remote and request.failure != "net::ERR_ABORTED":
            self.failed.add(request.url)

    async def _memory(self) -> int:
        """The most that any page's process holds. Calls that come together share one reading."""
        taken, most = self._measured
        if time.monotonic() - taken > _WATCH_INTERVAL / 2:
            self._measured = (time.monotonic(), most)
            processes = (await self._session.send("SystemInfo.getProcessInfo"))["processInfo"]
            most = max((_held(p["id"]) for p in processes if p["type"] == "renderer"), default=0)
            self._measured = (time.monotonic(), most)
        return most


def _held(pid: int) -> int:
    try:
        return int(psutil.Process(pid).memory_info().rss)
    except psutil.Error:
        return 0
