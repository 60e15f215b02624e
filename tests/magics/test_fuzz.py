"""Any text gives an output or a named error. A parser that backtracks would not come back."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from IPython.core.error import UsageError

from htmlscript import TEMPLATE_MERMAIDJS, JSDiagram, Mermaid, Script
from htmlscript._magics.flags import Flags

FLAGS = Flags("%%magic", None, "scripts data height debug")
PIECES = [*"~`[]{}()\"'\\;:.!1a- \n\r\0<$&", "```", "url(", "@import ", "/*", "<script ", "src="]
PIECES += ["{a", "{a}", "{a:", "{a[", "{a.", "-d ", "--", "calc("]
short = st.lists(st.sampled_from(PIECES), max_size=3).map("".join)
texts = st.lists(short, max_size=8).map("".join) | st.builds(
    lambda start, unit, end: start + unit.replace("-", "") * 5000 + end, short, short, short
)


def stylesheet(text, folder):
    (folder / "a.css").write_text(text)
    return Script(css=folder / "a.css")


@pytest.mark.parametrize(
    ("parse", "names"),
    [
        (lambda text, _: Mermaid(text), "source is empty"),
        (lambda text, _: JSDiagram({"src": text}, TEMPLATE_MERMAIDJS), "source is empty"),
        (lambda text, _: Script(text, width=text), "width must be"),
        (lambda text, _: JSDiagram({"a": 1}, text), "The template "),
        (lambda text, _: FLAGS.read(text, {"a": 1}, expand_python=False), "%%magic?"),
        (stylesheet, "is never raised"),
    ],
    ids=["source", "escaped source", "length", "template", "flags", "stylesheet"],
)
def test_any_text_gives_a_result_or_a_named_error(parse, names, tmp_path):
    @settings(derandomize=True, database=None, deadline=None, max_examples=100)
    @given(texts)
    @example("{a[1]} {a.b} {a!x} {a:s}")
    @example("a" * 200_000)
    def check(text):
        try:
            parse(text, tmp_path)
        except (ValueError, KeyError, UsageError) as error:
            assert names in str(error)

    check()
