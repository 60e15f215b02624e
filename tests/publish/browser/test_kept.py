"""The one browser of a process."""

import subprocess
import sys

import psutil
import pytest
from publishing import BLUE, GREEN, PAINT, box, colour_at, figure, image, left_of

from htmlscript.publish import save
from htmlscript.publish.browser.keeper import process_keeper


@pytest.fixture
def keeper():
    keeper = process_keeper()
    keeper.close()
    yield keeper
    keeper.close()


def browsers(since):
    """Each is the one process that Playwright's driver starts."""
    drivers = set(psutil.Process().children()) - since
    return [browser for driver in drivers for browser in driver.children()]


def test_saves_share_a_browser_and_nothing_else_until_it_is_idle(keeper, tmp_path, monkeypatch):
    def saved(code):
        save({"isolation": "shadow", "onReady": f"{code}; {PAINT}"}, tmp_path / "a.png")
        return colour_at((tmp_path / "a.png").read_bytes())

    before = set(psutil.Process().children())
    assert saved("const colour = window.left = localStorage.left = 'blue'") == BLUE
    [browser] = browsers(before)
    assert saved("const colour = window.left ?? localStorage.left ?? 'green'") == GREEN
    assert browsers(before) == [browser]

    browser.kill()
    assert left_of([browser]) == []
    assert saved("const colour = 'blue'") == BLUE
    [browser] = browsers(before)
    monkeypatch.setattr(keeper, "idle", 0.01)
    assert saved("const colour = 'green'") == GREEN
    assert left_of([browser]) == []


def test_the_browser_ends_with_its_process(tmp_path):
    code = f"""
from htmlscript.publish import save
save({box()!r}, "a.png")
print("saved", flush=True)
input()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", code], cwd=tmp_path, text=True, **pipes) as python:
        assert python.stdout.readline() == "saved\n"
        children = psutil.Process(python.pid).children(recursive=True)
        assert len(children) > 2
        assert python.communicate("\n", timeout=60) == ("", "")
    assert left_of(children) == []


def test_what_a_page_notes_is_a_warning_also_from_the_cache(keeper, tmp_path, lose_browser):
    (tmp_path / "changed.js").write_text("")
    tags = '<img src="./gone.png"><script src="changed.js" integrity="sha256-AAAA"></script>'
    for _ in range(2):
        with pytest.warns(UserWarning, match="a.png") as caught:
            save({"html": f"<!doctype html><p>Text{tags}"}, tmp_path / "a.png", base_dir=tmp_path)
        missing, noted = (str(warning.message) for warning in caught)
        assert missing.endswith("It was drawn without gone.png (there is no such file).")
        assert "changed.js" in noted
        lose_browser()


def test_an_svg_is_cached_and_stands_for_no_png(keeper, tmp_path, monkeypatch, lose_browser):
    diagram = figure("{signal: [{name: 'tick', wave: 'p..'}]}", "wavedrom")
    save(diagram, tmp_path / "a.svg")
    with monkeypatch.context() as patch:
        patch.setenv("HTMLSCRIPT_BROWSER", "no-such-browser")
        save(diagram, tmp_path / "b.svg")
    save(diagram, tmp_path / "a.png")
    assert image((tmp_path / "a.png").read_bytes()).width > 200
    lose_browser()
    save(diagram, tmp_path / "c.svg")
    [svg] = {file.read_text() for file in tmp_path.glob("*.svg")}
    assert ">tick<" in svg
