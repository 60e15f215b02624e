"""`jupyter htmlscript render`."""

import os
from argparse import Namespace
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from ..publish import Prerenderer, PrerenderError
from ..publish.atomic import write_atomically
from ..publish.export import export, format_of
from ..publish.pages.standalone import File
from .report import Report, reason
from .sources import STANDARD_INPUT, payload_of


def render(options: Namespace, prerenderer: Prerenderer, report: Report) -> None:
    format, destinations = _plan(options)
    if options.carry and format != "html":
        options.parser.error("--carry is for HTML: a picture carries no files.")
    folders: defaultdict[Path, dict[Path, Any]] = defaultdict(dict)
    for source in destinations:
        try:
            payload = payload_of(source, options.kind)
        except (OSError, ValueError) as error:
            report.fail(source, reason(error))
        else:
            folders[source.parent][source] = payload
    for folder, payloads in folders.items():
        with report.progress(str(folder), len(payloads)) as step:
            settings = {"base_dir": folder, "force": options.force, "progress": step}
            contents = export(
                list(payloads.values()), format, prerenderer, carry=options.carry, **settings
            )
        for source, content in zip(payloads, contents, strict=True):
            if isinstance(content, PrerenderError):
                report.fail(source, content)
            else:
                _write(source, destinations[source], content, report)


def _write(source: Path, destination: Path, file: File, report: Report) -> None:
    try:
        write_atomically(destination, file.content, durable=False)
    except OSError as error:
        report.fail(destination, f"Could not be written. {reason(error)}")
    else:
        report.say(source, f"wrote {destination}")
        if file.listing:
            report.say(destination, file.listing)
        for warning in file.warnings:
            report.warn(source, warning)


def _plan(options: Namespace) -> tuple[str, dict[Path, Path]]:
    """The format, and the file that each source goes to."""
    refuse: Callable[[str], NoReturn] = options.parser.error
    out = Path(options.output)
    sources = list(dict.fromkeys(options.sources))
    is_folder = out.is_dir() or options.output.endswith(("/", os.sep))
    ending = None if is_folder else format_of(out)
    format = options.format or ending
    if format is None:
        refuse(f"{out} does not end in .svg, .png, .pdf or .html. For a folder, give --format.")
    if ending and ending != format:
        refuse(f"--format is {format}, but {out} ends in .{ending}.")
    if ending and len(sources) > 1:
        refuse(f"{len(sources)} sources cannot share {out}. Give a folder, and --format {format}.")
    taken: dict[Path, Path] = {}
    for source in sources:
        stem = "stdin" if source == STANDARD_INPUT else source.stem
        destination = out if ending else out / f"{stem}.{format}"
        if taken.setdefault(destination, source) != source:
            refuse(f"Both {taken[destination]} and {source} would be written to {destination}.")
        if os.path.realpath(destination) == os.path.realpath(source):
            refuse(f"{source} would be written over itself.")
    return format, {source: destination for destination, source in taken.items()}
