"""The public surface changes only together with surface.txt, where review sees it."""

import pickle
import subprocess
import sys

import pytest
from surface import LIST, ROOT, surface

import htmlscript


def test_the_list_is_current():
    advice = "Run `python tests/package/surface.py`. What was released must stay in the list."
    assert surface().splitlines() == LIST.read_text("utf-8").splitlines(), advice


@pytest.mark.parametrize(
    "code",
    [
        "import htmlscript; htmlscript.mermaid.TEMPLATE_MERMAIDJS",
        "import htmlscript.publish; htmlscript.publish.live.add_html",
        "import htmlscript.publish.tab as a, htmlscript.publish.browser.tab as b; assert a is b",
        "from htmlscript.publish.browser import launch",
        "from htmlscript.magics import Mermaid, load_ipython_extension",
    ],
)
def test_an_old_path_works_as_the_first_import(code):
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0


def test_a_pickle_finds_its_class_by_the_old_path():
    assert pickle.loads(b"chtmlscript._script\nScript\n.") is htmlscript.Script
