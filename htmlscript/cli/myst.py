"""`jupyter htmlscript myst`."""

from argparse import Namespace

from ..publish.books.myst import write_plugin
from .report import Report, reason


def myst(options: Namespace, report: Report) -> None:
    if not (options.folder / "myst.yml").is_file():
        report.fail(options.folder, "This folder has no myst.yml. Name the folder of the book.")
        return
    try:
        file = write_plugin(options.folder, live=options.live)
    except OSError as error:
        report.fail(options.folder, f"The plugin could not be written. {reason(error)}")
    else:
        report.say(file, f'written. Under "project" in myst.yml, add:\nplugins: [{file.name}]')
