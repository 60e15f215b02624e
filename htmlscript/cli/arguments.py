"""The commands and their options."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from pathlib import Path

from ..publish.browser.prerenderer import DEFAULT_TIMEOUT, THEMES, Prerenderer
from ..publish.export import FORMATS
from .myst import myst
from .prerender import prerender
from .render import render
from .report import Report
from .sources import KINDS
from .vendor import vendor
from .vscode import vscode


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="jupyter htmlscript",
        description="Draws htmlscript outputs with no JupyterLab, for books, HTML and PDF.",
    )
    commands = top.add_subparsers(required=True, metavar="COMMAND")
    for name, run, add_options, summary in [
        (
            "prerender",
            _drawing(prerender),
            _prerender_options,
            "add a picture to each output in notebooks",
        ),
        (
            "render",
            _drawing(render),
            _render_options,
            "turn diagram and payload files into pictures or HTML",
        ),
        ("vscode", vscode, _vscode_options, "install the extension for VS Code, or write it"),
        ("myst", myst, _myst_options, "put the plugin in a Jupyter Book 2 or mystmd project"),
        ("vendor", vendor, _vendor_options, "copy the libraries that notebooks load, for offline"),
    ]:
        command = commands.add_parser(name, help=summary, description=summary)
        command.set_defaults(run=run, parser=command)
        add_options(command)
        command.add_argument("-q", "--quiet", action="store_true", help="print only problems")
    return top


def _drawing(
    command: Callable[[Namespace, Prerenderer, Report], None],
) -> Callable[[Namespace, Report], None]:
    """Gives `command` the prerenderer that its options describe."""

    def run(options: Namespace, report: Report) -> None:
        try:
            prerenderer = Prerenderer(options.theme, options.timeout, mirrors=dict(options.mirror))
        except ValueError as error:
            options.parser.error(str(error))
        with prerenderer:
            command(options, prerenderer, report)

    return run


def _prerender_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="a notebook, or a folder to search")
    add("--output-dir", type=Path, metavar="FOLDER", help="write copies there, not in place")
    add("--check", action="store_true", help="write nothing; fail if anything is missing or stale")
    add("--live", action="store_true", help="also add HTML that keeps outputs interactive")
    _carry_option(command)
    _drawing_options(command)


def _render_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("sources", nargs="+", type=Path, metavar="SOURCE", help="a file, or - for standard input")
    add("-o", "--output", required=True, metavar="OUT", help="a file, or with --format a folder")
    add("--format", type=str.lower, choices=FORMATS, help="default: by the ending of OUT")
    add("--kind", type=str.lower, choices=KINDS, help="default: by the ending of each SOURCE")
    _carry_option(command)
    _drawing_options(command)


def _vscode_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("-o", "--output", type=Path, metavar="FILE.vsix", help="write it there; install nothing")


def _myst_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("folder", nargs="?", type=Path, default=Path(), metavar="FOLDER", help="default: this one")
    add("--live", action="store_true", help="keep outputs interactive on the site")


def _vendor_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("paths", nargs="*", default=["."], metavar="PATH", help="a notebook or folder (default: .)")
    add(
        "--add",
        action="append",
        default=[],
        metavar="NAME@RANGE",
        help="a package, a file of one, or a URL that no saved output names; may be repeated",
    )
    mode = command.add_mutually_exclusive_group().add_argument
    mode("--check", action="store_true", help="write nothing; fail if a file is missing or altered")
    mode("--update", action="store_true", help="move to the newest versions within the ranges")


def _carry_option(command: ArgumentParser) -> None:
    command.add_argument(
        "--carry",
        action="append",
        default=[],
        metavar="PATTERN",
        help="a further file, folder or wildcard to put in a live page, from the folder of the "
        "notebook or source; may be repeated",
    )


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


def _mirror(text: str) -> tuple[str, str]:
    source, _, target = text.partition("=")
    if "://" not in source or "://" not in target:
        raise ArgumentTypeError(f'"{text}" must be two URL prefixes with = between them')
    return source, target
