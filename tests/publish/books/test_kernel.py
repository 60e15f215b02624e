"""A real kernel that completes its outputs, for any tool that executes a notebook."""

import contextlib
import subprocess

import nbformat
import psutil
import pytest
from nbclient import NotebookClient
from publishing import BLUE, GREEN, PAINT, RED, carried, colour_at, left_of

from htmlscript import MIME_TYPE

START = f"""
from IPython.display import display
from htmlscript import Mermaid, Script

def paint(code, **options):
    return Script(f"const colour = {{code}}; " + {PAINT!r}, **options)
"""


@pytest.fixture(autouse=True)
def _building(monkeypatch):
    monkeypatch.setenv("HTMLSCRIPT_PRERENDER", "1")
    monkeypatch.setenv("HTMLSCRIPT_TIMEOUT", "120")
    monkeypatch.delenv("HTMLSCRIPT_LIVE", raising=False)
    # Under pytest, ipykernel leaves its standard error alone, which no user's kernel does.
    monkeypatch.delenv("PYTEST_CURRENT_TEST", raising=False)


def client_for(folder, *cells):
    book = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, [START, *cells])))
    return NotebookClient(book, kernel_name="python3", resources={"metadata": {"path": folder}})


def execute(folder, *cells):
    """The outputs of all cells, and the warnings in the build's log."""
    with (folder / "log").open("w") as log:
        book = client_for(folder, *cells).execute(stderr=log)
    lines = (folder / "log").read_text().splitlines()
    outputs = [output for cell in book.cells for output in cell.outputs]
    return outputs, [line for line in lines if "htmlscript:" in line]


def colours(outputs):
    return [colour_at(o.data["image/png"]) if "image/png" in o.data else None for o in outputs]


def test_each_output_ends_with_its_last_picture_and_a_failure_stops_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("HTMLSCRIPT_LIVE", "1")
    (tmp_path / "blue.js").write_text("window.shared = 'blue'")
    cells = [
        "now = paint('data', data='red'); display(now)\n"
        "for colour in ['blue', 'red', 'green']: now.update(data=colour)",
        "later = paint('data', data='red'); later",
        "for _ in range(2): display(Script('throw new Error(\"Out of ink\")'))",
        "later.update(data='blue')",
        "paint('`red`', scripts=['blue.js'], isolation='shadow')",
        "paint('window.shared', isolation='shadow')",
        "linked = paint('model.get(`colour`)', state={'colour': 'red'}); linked",
        "linked.state['colour'] = 'blue'; linked.state['colour'] = 'green'",
    ]
    outputs, warnings = execute(tmp_path, *cells)
    assert colours(outputs) == [GREEN, BLUE, None, None, RED, BLUE, GREEN]
    assert [carried(output.data["text/html"]) for output in outputs[4:6]] == [["blue.js"], []]
    assert outputs[0].data["image/png"] in outputs[0].data["text/html"]
    [warning] = warnings
    assert "for _ in range(2)" in warning
    assert "Out of ink" in warning

    # The cache is the usual one, and what it lacks gives one warning for all.
    monkeypatch.setenv("HTMLSCRIPT_BROWSER", "no-such-browser")
    monkeypatch.delenv("HTMLSCRIPT_LIVE")
    outputs, warnings = execute(tmp_path, *cells, "Mermaid('graph LR; A-->B')")
    assert colours(outputs) == [GREEN, BLUE, None, None, RED, BLUE, GREEN, None]
    assert not any("text/html" in output.data for output in outputs)
    [warning] = warnings
    assert '"no-such-browser", which is not a program' in warning


def test_a_kernel_that_serves_no_build_draws_nothing(tmp_path, monkeypatch):
    monkeypatch.delenv("HTMLSCRIPT_PRERENDER")
    [output], warnings = execute(tmp_path, "paint('`red`')")
    assert (sorted(output.data), warnings) == ([MIME_TYPE, "text/plain"], [])


def is_browser(process):
    """The browser's helpers come and go."""
    with contextlib.suppress(psutil.NoSuchProcess):
        return "--remote-debugging-pipe" in " ".join(process.cmdline())


def test_the_browser_ends_with_a_killed_kernel(tmp_path):
    client = client_for(tmp_path, "paint('`red`')")
    with client.setup_kernel(stderr=subprocess.DEVNULL):
        for index, cell in enumerate(client.nb.cells):
            client.execute_cell(cell, index)
        kernel = psutil.Process(client.km.provisioner.pid)
        children = kernel.children(recursive=True)
        assert any(map(is_browser, children))
        kernel.kill()
        assert left_of(children) == []
