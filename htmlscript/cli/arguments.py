"""The commands and their options."""

from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path

from ..publish.export import FORMATS
from ..publish.prerenderer import DEFAULT_TIMEOUT, THEMES
from .prerender import prerender
from .render import render
from .sources import KINDS


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="jupyter htmlscript",
        description="Draws htmlscript outputs with no JupyterLab, for books, HTML and PDF.",
    )
    commands = top.add_subparsers(required=True, metavar="COMMAND")
    for name, run, add_options, summary in [
        ("prerender", prerender, _prerender_options, "add a picture to each output in notebooks"),
        ("render", render, _render_options, "turn diagram and payload files into pictures or HTML"),
    ]:
        command = commands.add_parser(name, help=summary, description=summary)
        command.set_defaults(run=run, parser=command)
        add_options(command)
        _drawing_options(command)
    return top


def _prerender_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="a notebook, or a folder to search")
    add("--output-dir", type=Path, metavar="FOLDER", help="write copies there, not in place")
    add("--check", action="store_true", help="write nothing; fail if anything is missing or stale")
    add("--live", action="store_true", help="also add HTML that keeps outputs interactive")


def _render_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("sources", nargs="+", type=Path, metavar="SOURCE", help="a file, or - for standard input")
    add("-o", "--output", required=True, metavar="OUT", help="a file, or with --format a folder")
    add("--format", type=str.lower, choices=FORMATS, help="default: by the ending of OUT")
    add("--kind", type=str.lower, choices=KINDS, help="default: by the ending of each SOURCE")


def _drawing_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("--theme", choices=THEMES, default="light", help="default: %(default)s")
    add(
        "--timeout",
        type=float,
        default=DEFAULT_TIMEOUT,
        metavar="SECONDS",
        help="how long one output may take (default: %(default)g)",
    )
    add(
        "--mirror",
        type=_mirror,
        action="append",
        default=[],
        metavar="FROM=TO",
        help="load URLs that start with FROM from TO instead; may be repeated",
    )
    add("--force", action="store_true", help="draw again, whatever is saved or cached")
    add("-q", "--quiet", action="store_true", help="print only problems")


def _mirror(text: str) -> tuple[str, str]:
    source, _, target = text.partition("=")
    if "://" not in source or "://" not in target:
        raise ArgumentTypeError(f'"{text}" must be two URL prefixes with = between them')
    return source, target
