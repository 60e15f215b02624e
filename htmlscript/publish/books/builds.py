"""What the adapters for books and nbconvert share."""

import base64
import binascii
import os
import struct
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..._format import MIME_TYPE
from ..._format.members import members_of
from ..._format.switches import switch
from ..browser.png import with_density
from ..browser.prerenderer import DEFAULT_TIMEOUT, Kept
from ..errors import BrowserError
from ..pages.live import Output, Page
from ..picture import Picture, add_picture, flaws_of, stale_pictures, to_draw


@dataclass
class Drawn:
    """What drawing gave, besides the picture that is now in the output."""

    svg: str | None = None
    problem: str | None = None
    #: The output itself is at fault, and not the want of a browser.
    failed: bool = False
    #: These fail no build: a cell may well draw nothing, and only prepare the next.
    flaws: list[str] = field(default_factory=list)


def is_ours(output: Any) -> bool:
    return MIME_TYPE in members_of(members_of(output).get("data"))


def live_by_default() -> bool:
    return bool(switch("HTMLSCRIPT_LIVE"))


def draw(outputs: Sequence[Output], page: Page, *, trusted: bool = True) -> list[Drawn]:
    """Adds a picture to each output that has no fresh one. An output that fails stops nothing."""
    prerenderer = configured_prerenderer(trusted=trusted)
    results = [Drawn() for _ in outputs]
    base_dir, root = page.place.folder, page.place.root
    stale = stale_pictures(
        outputs, base_dir=base_dir, theme=prerenderer.theme, root=root, live=page.live
    )
    stale += [i for i, output in enumerate(outputs) if i not in stale and not _mark_size(output)]
    stale = to_draw(outputs, stale)
    payloads = [outputs[index]["data"][MIME_TYPE] for index in stale]
    try:
        pictures = prerenderer.pictures(payloads, base_dir=base_dir, root=root)
    except BrowserError as error:
        pictures = [error for _ in stale]
    for index, picture in zip(stale, pictures, strict=True):
        if isinstance(picture, Picture):
            add_picture(outputs[index], picture)
            results[index].svg = picture.svg
            results[index].flaws = flaws_of(picture, page.place)
        else:
            results[index].problem = f"htmlscript could not draw this output. {picture}"
            results[index].failed = not isinstance(picture, BrowserError)
    return results


def remarks(page: Page, results: Sequence[Drawn]) -> list[str]:
    """What a build's log should say of a finished page."""
    flaws = [f"Output {n}: {flaw}" for n, drawn in enumerate(results, 1) for flaw in drawn.flaws]
    return [*flaws, *filter(None, page.news())]


def configured_prerenderer(*, trusted: bool = True) -> Kept:
    timeout = os.environ.get("HTMLSCRIPT_TIMEOUT") or DEFAULT_TIMEOUT
    try:
        seconds = float(timeout)
    except ValueError:
        raise ValueError(f"HTMLSCRIPT_TIMEOUT must be in seconds, not {timeout!r}.") from None
    return Kept(os.environ.get("HTMLSCRIPT_THEME") or "light", seconds, trusted=trusted)


def _mark_size(output: Output) -> bool:
    """Makes a picture that JupyterLab saved print at its natural size. False if it is unusable."""
    try:
        png = base64.b64decode("".join(output["data"]["image/png"]))
        marked = with_density(png, output["metadata"]["image/png"]["width"])
    except (binascii.Error, struct.error, LookupError, TypeError, ZeroDivisionError):
        return False
    output["data"]["image/png"] = base64.b64encode(marked).decode()
    return True
