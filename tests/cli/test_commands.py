"""The commands from end to end, with a real browser."""

import contextlib
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import psutil
import pytest
from publishing import (
    BLUE,
    COMMAND,
    RED,
    box,
    cached,
    carried,
    colour_at,
    figure,
    outputs_of,
    run,
    write,
    write_notebook,
)

from htmlscript.cli import main
from htmlscript.cli.sources import payload_of

HANG = {"onReady": "while (true) {}"}


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_prerender_with_a_theme_and_a_mirror(tmp_path, site, lose_browser):
    (site.folder / "lib.js").write_text("document.querySelector('b').style.background = 'blue';")
    mirrored = {
        "scripts": ["https://cdn.invalid/lib.js"],
        "html": "<b style='display:block;width:30px;height:30px'></b>",
    }
    payloads = [figure("graph LR; A-->B"), {"onReady": "undefined.x"}, mirrored | {"width": 90}]
    path = write_notebook(tmp_path / "a.ipynb", *payloads)
    options = ["--theme", "dark", "--timeout", 120, "--mirror", f"https://cdn.invalid/={site.url}"]
    result = run("prerender", path, *options)
    assert result.returncode == 1
    assert result.stderr.startswith(f"{path}, cell 2 (In [2]): TypeError")
    assert result.stdout == f"{path}: 2 added, 1 failed\n"
    diagram, broken, script = (output["data"].get("image/png") for output in outputs_of(path))
    assert broken is None
    assert colour_at(script) == BLUE
    assert colour_at(diagram, 0, 0) == colour_at(script, 80) == (17, 17, 17)

    lose_browser()
    again = write_notebook(tmp_path / "again.ipynb", payloads[0])
    assert run("prerender", again, *options).returncode == 0
    assert outputs_of(again)[0] == outputs_of(path)[0]
    assert "HTMLSCRIPT_BROWSER" in run("prerender", again, *options, "--force").stderr


def test_a_hung_output_is_reported_and_the_rest_finish(tmp_path):
    path = write_notebook(tmp_path / "a.ipynb", HANG, box())
    result = run("prerender", path, "--timeout", 8)
    assert result.returncode == 1
    assert result.stderr == (
        f"{path}, cell 1 (In [1]): It timed out: it was not ready after 8 seconds.\n"
    )
    assert colour_at(outputs_of(path)[1]["data"]["image/png"]) == RED


@pytest.mark.parametrize(
    ("kill", "number"), [(os.kill, signal.SIGKILL), (os.killpg, signal.SIGINT)], ids=["kill", "^C"]
)
def test_killing_it_loses_nothing_and_leaves_no_browser(tmp_path, site, kill, number):
    hang = {"onReady": f"await fetch('{site.url}started'); while (true) {{}}"}
    path = write_notebook(tmp_path / "a.ipynb", cached(box()), hang)
    before = path.read_bytes()
    command = [*COMMAND, "prerender", path, "--timeout", "600"]
    process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True)
    started = []

    def alive():
        left = []
        for child in started:
            with contextlib.suppress(psutil.NoSuchProcess):
                left += [child] * (child.is_running() and child.status() != psutil.STATUS_ZOMBIE)
        return left

    try:
        wait_until(lambda: site.asked or process.poll() is not None)
        started = psutil.Process(process.pid).children(recursive=True)
        assert len(alive()) > 2
        kill(process.pid, number)
        wait_until(lambda: process.poll() is not None and not alive())
        assert "Traceback" not in process.communicate()[1]
        assert process.returncode == (130 if number == signal.SIGINT else -number)
    finally:
        for leftover in [process, *alive()]:
            leftover.kill()
    assert (path.read_bytes(), os.listdir(tmp_path)) == (before, ["a.ipynb"])


def test_render_turns_each_kind_of_file_into_svg(tmp_path, monkeypatch, capsys, lose_browser):
    monkeypatch.chdir(tmp_path)
    Path("a.mmd").write_text("```mermaid\r\ngraph LR; Café-->B\r\n```", "utf-16", newline="")
    Path("b.JSON5").write_text("{signal: [{name: 'Café', wave: 'p.'}]}", "cp1252")
    Path("c.flow").write_text("a=>start: Café\nb=>end\na->b", "utf-8-sig")
    Path("d.json").write_text(json.dumps(box()))
    Path("e.mmd").write_text("graph LR; A--")
    sources = sorted(os.listdir())
    assert main(["render", *sources, "-o", "out", "--format", "svg", "--timeout", "120"]) == 1
    assert capsys.readouterr().err.startswith("e.mmd: Mermaid cannot parse line 1")
    assert sorted(os.listdir("out")) == ["a.svg", "b.svg", "c.svg", "d.svg"]
    for name in "abc":
        assert "Café" in "".join(ElementTree.parse(f"out/{name}.svg").getroot().itertext())
    assert ElementTree.parse("out/d.svg").getroot().get("width") == "60"

    lose_browser()
    assert main(["render", "d.json", "-o", "new/d.PNG"]) == 0
    assert colour_at(Path("new/d.PNG").read_bytes()) == RED


def test_render_checks_a_page_as_it_does_a_picture(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    reads = box(onReady="await (await fetch('ro' + 'ws.csv')).text()")
    leaves, finds = (
        box(isolation="shadow", onReady=code) for code in ("window.left = 1", "left.toString()")
    )
    write(tmp_path, {"bad.flow": "a->b", "bad2.json5": "{signal: [", "rows.csv": "1", "x.wav": "x"})
    write(tmp_path, {"reads.json": json.dumps(reads), "leaves.json": json.dumps(leaves)})
    write(tmp_path, {"finds.json": json.dumps(finds)})
    good, bad = ["leaves.json", "reads.json"], ["bad.flow", "bad2.json5", "x.wav", "finds.json"]
    command = ["render", *good, *bad, "--timeout", "120", "--format"]
    assert main([*command, "html", "-o", "html"]) == 1
    page = capsys.readouterr()
    assert main([*command, "png", "-o", "png"]) == 1
    assert page.err == capsys.readouterr().err
    assert [line.split(":")[0] for line in page.err.splitlines() if line[0] != " "] == bad
    assert sorted(os.listdir("html")) == ["leaves.html", "reads.html"]
    assert carried(Path("html/reads.html").read_text("utf-8")) == ["rows.csv"]
    assert f"{Path('html/reads.html')}: carries rows.csv (1 byte)" in page.out


@pytest.mark.parametrize(
    ("payload", "cause"),
    [
        ({"html": "x", "height": "tall"}, '"height"'),
        ({"onReady": "a();\nlet = = 1"}, "SyntaxError"),
        ({"scripts": ["gone.js"]}, "no such file"),
        (figure("a.json", "wavesurfer"), "not audio"),
    ],
)
def test_with_no_browser_render_checks_what_it_can(tmp_path, capsys, lose_browser, payload, cause):
    lose_browser()
    write(tmp_path, {"a.json": json.dumps(payload)})
    assert main(["render", str(tmp_path / "a.json"), "-o", str(tmp_path / "a.html")]) == 1
    assert cause in capsys.readouterr().err
    assert os.listdir(tmp_path) == ["a.json"]


def test_a_dead_browser_on_path_is_passed_over(tmp_path, monkeypatch, capsys):
    working = shutil.which(os.environ["HTMLSCRIPT_BROWSER"])
    write(tmp_path, {"a.json": json.dumps(box())})
    write(tmp_path, {"bin/chromium": "#!/bin/sh\necho 'Install the snap' >&2; exit 1"})
    write(tmp_path, {"bin/chrome": f'#!/bin/sh\nPATH="{os.environ["PATH"]}" exec "{working}" "$@"'})
    monkeypatch.delenv("HTMLSCRIPT_BROWSER")
    for name in ("PATH", "PLAYWRIGHT_BROWSERS_PATH"):
        monkeypatch.setenv(name, str(tmp_path / "bin"))
    monkeypatch.setattr("platform.system", lambda: "Linux")
    command = ["render", str(tmp_path / "a.json"), "-o", str(tmp_path / "a.png")]
    (tmp_path / "bin/chromium").chmod(0o755)
    assert main(command) == 1
    assert "chromium did not start" in capsys.readouterr().err
    (tmp_path / "bin/chrome").chmod(0o755)
    assert main(command) == 0
    assert colour_at((tmp_path / "a.png").read_bytes()) == RED


def test_jupyter_finds_the_command_and_html_needs_no_browser(tmp_path, lose_browser):
    lose_browser()
    jupyter = Path(sys.executable).with_name("jupyter")
    command = [jupyter, "htmlscript", "render", "-", "--kind", "mermaid", "-o", tmp_path / "a.html"]
    done = subprocess.run(command, input=b"graph LR; Alpha", check=True, capture_output=True)
    assert b"It was not drawn, so a mistake may show only in the page" in done.stderr
    page = (tmp_path / "a.html").read_text("utf-8")
    assert page.startswith("<!doctype html>")
    assert "graph LR; Alpha" in page


@pytest.mark.parametrize(
    ("kind", "endings"),
    [
        ("mermaid", "mmd mermaid"),
        ("wavedrom", "json5 wavedrom json htmlscript"),
        ("flowchart", "flow flowchart"),
        ("wavesurfer", "wav mp3 ogg flac m4a opus oga aac aif aiff aifc"),
    ],
)
def test_render_knows_a_source_by_its_ending(tmp_path, kind, endings):
    for ending in endings.split():
        write(tmp_path, {f"a.{ending}": '{"signal": []}'})
        assert payload_of(tmp_path / f"a.{ending}", None)["figure"]["kind"] == kind


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.txt", "graph LR; A", "--kind"),
        ("a.json", '{"name": "a package"}', "not a payload"),
        ("a.json", '{"html": }', "line 1, column 10"),
        ("a.json", "{signal: []}", "--kind wavedrom"),
        ("a.mmd", " \n", "empty"),
        ("a.json", json.dumps({"scripts": ["a.js"] * 201}), "the limit is 200"),
        pytest.param("a.json", "[" * 1_000_000, "more than 200 levels", id="brackets"),
    ],
    ids=lambda value: value[:20],
)
@pytest.mark.parametrize("ending", ["png", "html"])
def test_render_names_a_bad_source(tmp_path, capsys, lose_browser, name, content, cause, ending):
    lose_browser()
    (tmp_path / name).write_text(content)
    assert main(["render", str(tmp_path / name), "-o", str(tmp_path / f"out.{ending}")]) == 1
    message = capsys.readouterr().err
    assert message.startswith(str(tmp_path / name))
    assert cause in message
    assert os.listdir(tmp_path) == [name]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("a.mmd -o a.gif", "does not end in"),
        ("a.mmd b.mmd -o a.svg", "cannot share"),
        ("a.mmd -o a.svg --format png", "ends in .svg"),
        ("a.mmd a.flow -o out --format png", "Both a.mmd and a.flow"),
        ("a.mmd -o a.svg --timeout 0", "above 0"),
        ("a.mmd -o a.svg --carry a.csv", "carries no files"),
        ("a.mmd -o a.svg --mirror nowhere", "two URL prefixes"),
    ],
)
def test_render_refuses_a_wrong_command(capsys, arguments, cause):
    with pytest.raises(SystemExit, match="2"):
        main(["render", *arguments.split()])
    assert cause in capsys.readouterr().err


def test_the_myst_plugin_goes_only_into_a_book(tmp_path, capsys):
    assert main(["myst", str(tmp_path)]) == 1
    assert "no myst.yml" in capsys.readouterr().err
    (tmp_path / "myst.yml").touch()
    assert main(["myst", str(tmp_path), "--live"]) == 0
    assert "plugins: [htmlscript-live.mjs]" in capsys.readouterr().out
    assert sorted(os.listdir(tmp_path)) == ["htmlscript-live.mjs", "myst.yml"]
