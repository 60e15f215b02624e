"""The flags of the magics."""

import re
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from contextlib import suppress
from typing import Any, NoReturn

from IPython.core.error import UsageError
from IPython.utils.text import DollarFormatter

# Quotes stay in a word, since it may be Python. A backslash escapes nothing: it may be in a path.
_QUOTED = re.compile("\"[^\"]*\"|'[^']*'")
_WORD = re.compile(rf"(?:{_QUOTED.pattern}|\S)+")
_EXPRESSION = "EXPRESSION"
# IPython's formatter takes quadratic time, and a flag may hold a long `data:` URL.
_LONGEST_EXPANDED = 2000


def _expanded(words: list[str], names: dict[str, Any]) -> list[str]:
    text = " ".join(words)
    # As in IPython, what cannot be filled in stays as it is.
    with suppress(Exception):
        if len(text) <= _LONGEST_EXPANDED:
            return _WORD.findall(DollarFormatter().vformat(text, [], names))
    return words


def _unquoted(word: str) -> str:
    is_quoted = len(word) > 1 and word[0] == word[-1] and word[0] in "\"'"
    return word[1:-1] if is_quoted else word


def _length(word: str) -> str | int:
    word = _unquoted(word)
    return int(word) if re.fullmatch("[0-9]{1,9}", word) else word


def _text(metavar: str, description: str, **more: Any) -> dict[str, Any]:
    return {"metavar": metavar, "help": description, "type": _unquoted, **more}


def _python(description: str) -> dict[str, Any]:
    return {"metavar": _EXPRESSION, "help": description, "nargs": "+"}


def _switch(description: str) -> dict[str, Any]:
    return {"action": "store_true", "help": description}


_MANY = {"nargs": "+", "action": "extend"}
_FLAGS = {
    "-h --height": _text("LENGTH", "pixels or a CSS length", type=_length),
    "-w --width": _text("LENGTH", "pixels or a CSS length", type=_length),
    "--alt": _text("TEXT", "a description, for screen readers"),
    "-o --outfile": _text("FILE", "also write an HTML page, or an .svg, .png or .pdf file"),
    "-s --src": _python("the source, which wins over the cell's body"),
    "-f --file": _text("FILE", "the file to show"),
    "--options": _python("a dict of the library's options"),
    "-x --execute": _switch("also run the cell"),
    "--field": _text("NAME", "the function to draw, such as Stack.push", default=""),
    "-s --scripts": _text("SCRIPT", "URLs, paths or bundled names", **_MANY),
    "-c --css": _text("CSS", "URLs or paths of stylesheets", **_MANY),
    "--html": _python("the children of rootEl"),
    "-d --data": _python("the value of data"),
    "-v --vars": _text("NAME", "variables, which arrive as data.NAME", **_MANY),
    "--state": _python("a dict, which model starts from"),
    "--calls": _python("a dict of the functions that kernel offers"),
    "-n --name": _text("NAME", "a variable to hold the output"),
    "-i --isolation": _text("MODE", "frame, shadow or sandbox"),
    "--debug": _switch("stop in the browser's debugger"),
    "--console": _switch("log the start and the end"),
    "path": _text("FILE", "a path or a URL", nargs="?"),
    "-r --rate": _python("samples a second, when --src gives samples"),
    "--embed": _switch("put the file into the notebook"),
    "--spectrogram": _switch("show a spectrogram"),
    "--timeline": _switch("show a time axis"),
    "--minimap": _switch("show an overview"),
}


class Flags(ArgumentParser):
    """The flags of one magic, named by their last spelling."""

    def __init__(self, magic: str, description: str | None, names: str) -> None:
        super().__init__(
            magic, None, description, formatter_class=RawDescriptionHelpFormatter, add_help=False
        )
        for spellings, settings in _FLAGS.items():
            if spellings.split()[-1].lstrip("-") in names.split():
                self.add_argument(*spellings.split(), **settings)

    def read(self, line: str, names: dict[str, Any], *, expand_python: bool) -> Namespace:
        """Fills in `{name}` and `$name` as IPython does, but by default not inside Python.

        There, IPython would take the dict `{"a":1}` for the text "a" and a format.
        """
        words = []
        for is_python, run in self._runs(line):
            run = _expanded(run, names) if expand_python or not is_python else run
            # The space keeps argparse from taking the `-1]` of `[0, -1]` for a flag.
            words += [*run[:1], *(f" {word}" if is_python else word for word in run[1:])]
        return self.parse_args(words)

    def _runs(self, line: str) -> list[tuple[bool, list[str]]]:
        """Each flag with the words that follow it, and whether those are Python."""
        runs: list[tuple[bool, list[str]]] = [(False, [])]
        depth = 0
        for word in _WORD.findall(line):
            is_long = re.match("--[a-z]", word)
            action = self._option_string_actions.get(word.split("=")[0] if is_long else word[:2])
            if depth <= 0 and (action or is_long):
                runs.append((action is not None and action.metavar == _EXPRESSION, []))
            is_python, run = runs[-1]
            run.append(word)
            code = _QUOTED.sub("", word) if is_python else ""
            depth += sum(map(code.count, "([{")) - sum(map(code.count, ")]}"))
        return runs

    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message}. Run {self.prog}? to see the flags.")
