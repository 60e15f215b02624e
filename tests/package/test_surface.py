"""The public surface changes only together with surface.txt, where review sees it."""

import pickle
import subprocess
import sys
from importlib import import_module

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


def test_released_helpers_of_the_publisher_still_work(tmp_path, monkeypatch):
    from htmlscript.publish.carry import declared_files, needed_files
    from htmlscript.publish.live import standalone_html

    from htmlscript.publish.browser import find_browser
    from htmlscript.publish.project import place_of

    for name in ("a.js", "b.css", "c.csv", "d.txt", "unused.txt"):
        (tmp_path / name).write_text("")
    scripts = [{"src": "a.js"}, {"src": "mermaid"}, {"src": "https://example.org/x.js"}]
    payload = {"scripts": scripts, "css": ["b.css"], "onReady": "resolve('c.csv')"}
    assert sorted(declared_files(payload)) == ["a.js", "b.css"]
    needed = needed_files(payload, place_of(tmp_path), ["d.txt"])
    assert list(needed) == ["a.js", "b.css", "c.csv", "d.txt"]
    assert standalone_html is htmlscript.publish.standalone_html
    assert import_module("htmlscript.cli").BrowserError is htmlscript.publish.BrowserError
    monkeypatch.setenv("HTMLSCRIPT_BROWSER", sys.executable)
    assert find_browser() == sys.executable
