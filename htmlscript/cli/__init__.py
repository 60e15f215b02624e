"""The command line: `jupyter htmlscript`."""

import sys
from typing import cast

from ..publish import BrowserError as BrowserError  # A released name.
from ..publish import PrerenderError
from .arguments import parser
from .report import Report


def main(arguments: list[str] | None = None) -> int:
    """Returns the exit status: 1 if something failed, 2 if the command itself is wrong."""
    options = parser().parse_args(arguments)
    # nbformat imports this where it is installed. It builds a parser for seconds, and has no use.
    cast("dict[str, object]", sys.modules).setdefault("rfc3987_syntax", None)
    report = Report(quiet=options.quiet)
    try:
        options.run(options, report)
    except PrerenderError as error:
        report.fail(None, error)
    except KeyboardInterrupt:
        report.fail(None, "Interrupted. Each file is whole, and what was drawn is in the cache.")
        return 130
    return int(report.failed)
