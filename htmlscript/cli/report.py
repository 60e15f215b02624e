"""What a command says: results on standard output, problems and progress on standard error."""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import TextIO

#: A message may quote a notebook, whose text must not steer the terminal.
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class Report:
    def __init__(self, *, quiet: bool) -> None:
        self.failed = False
        self._quiet = quiet

    def say(self, subject: object, message: object) -> None:
        if not self._quiet:
            _print(sys.stdout, subject, message)

    def warn(self, subject: object, message: object) -> None:
        _print(sys.stderr, subject, message)

    def fail(self, subject: object, message: object) -> None:
        self.failed = True
        self.warn(subject, message)

    @contextmanager
    def progress(self, title: str, total: int) -> Iterator[Callable[[], object]]:
        """A bar, on a terminal, and the function that moves it one step."""
        if self._quiet or total == 0 or not sys.stderr.isatty() or not find_spec("tqdm"):
            yield lambda: None
            return
        from tqdm import tqdm

        with tqdm(desc=_CONTROL.sub("", title), total=total, unit="output", leave=False) as bar:
            yield bar.update


def reason(error: Exception) -> str:
    """An error's message, without the number and the path that the system adds."""
    return f"{error.strerror}." if isinstance(error, OSError) and error.strerror else str(error)


def _print(stream: TextIO, subject: object, message: object) -> None:
    text = f"{subject}: {message}" if subject else str(message)
    text = _CONTROL.sub("", text).replace("\n", "\n    ")
    encoding = stream.encoding or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)
