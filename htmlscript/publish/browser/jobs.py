"""What the engine is asked to do. Asking needs no Playwright."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from ..picture import Picture, Result
from ..project import Place
from ..sharing import NOTHING, then


@dataclass
class Job:
    payload: Any
    hash: str
    place: Place
    done: Callable[[Result], None]


@dataclass(frozen=True)
class Options:
    theme: str
    timeout: float
    mirrors: dict[str, str]
    #: Without it, a figure runs no code and fetches nothing.
    trusted: bool = True
    #: Without it, a diagram gives only its SVG: no PNG, and no size.
    raster: bool = True


@dataclass
class Series:
    """The scripts that have run in one notebook's shared page."""

    #: When they come one at a time, those that gave a picture.
    drawn: list[Job] = field(default_factory=list)
    after: str = NOTHING
    is_repeatable: bool = True

    def add(self, hash: str, result: Result) -> Result:
        """Notes the next script's result, and returns it marked with what ran before."""
        before = self.after
        self.after = then(before, hash, result.files if isinstance(result, Picture) else None)
        # A failure may pass, and it shaped every later picture of its page.
        self.is_repeatable &= isinstance(result, Picture) and not result.unreachable
        return replace(result, after=before) if isinstance(result, Picture) else result
