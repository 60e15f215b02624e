"""What `prerender` does to files. Pictures come from the cache, and no browser can start."""

import gzip
import json
import os
import shutil
from pathlib import Path

import nbformat
import pytest
from nbformat.sign import NotebookNotary
from publishing import (
    as_jupyter_saves,
    box,
    cached,
    carried,
    figure,
    notebook,
    outputs_of,
    write_notebook,
)

from htmlscript import MIME_TYPE
from htmlscript.cli import main
from htmlscript.publish import Prerenderer
from htmlscript.publish.pages import parts


@pytest.fixture(autouse=True)
def _setting(tmp_path, monkeypatch, lose_browser):
    monkeypatch.chdir(tmp_path)
    lose_browser()


def prerender(*arguments):
    return main(["prerender", *map(str, arguments)])


def has_picture(path):
    return all("image/png" in output["data"] for output in outputs_of(Path(path)))


def test_adds_a_picture_as_jupyter_would_write_it():
    path = write_notebook(Path("a.ipynb"), cached(box()), cached(json.dumps(box("blue"))))
    before = json.loads(path.read_bytes())
    assert prerender(path) == 0
    after = json.loads(path.read_bytes())
    assert path.read_bytes() == as_jupyter_saves(after).encode()
    nbformat.validate(after)
    for cell in after["cells"]:
        [output] = cell["outputs"]
        assert output["data"].pop("image/png").startswith("iVBOR")
        assert output["metadata"].pop("image/png") == {"width": 10, "height": 10}
        del output["metadata"][MIME_TYPE]
    assert after == before


def test_a_second_run_does_not_touch_the_file():
    path = write_notebook(Path("a.ipynb"), cached(box()))
    prerender(path)
    first = (path.read_bytes(), path.stat().st_ino, path.stat().st_mtime_ns)
    assert prerender(path) == 0
    assert (path.read_bytes(), path.stat().st_ino, path.stat().st_mtime_ns) == first


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_keeps_the_encoding_and_the_layout(encoding):
    def spell(value):
        text = json.dumps(value, indent=4, sort_keys=True).replace(
            '"nbformat": 4', '"nbformat":  4'
        )
        return text.replace("\n", "\r\n").encode(encoding)

    path = Path("a.ipynb")
    path.write_bytes(spell(notebook(cached(box()))))
    assert prerender(path) == 0
    assert has_picture(path)
    assert path.read_bytes() == spell(json.loads(path.read_bytes()))


def test_keeps_the_mode_and_a_link():
    path = write_notebook(Path("real/a.ipynb"), cached(box()))
    path.chmod(0o640)
    Path("link.ipynb").symlink_to(path)
    assert prerender("link.ipynb") == 0
    assert Path("link.ipynb").is_symlink()
    assert has_picture(path)
    assert (path.stat().st_mode & 0o777, os.listdir("real")) == (0o640, ["a.ipynb"])


def test_a_failed_write_loses_nothing(monkeypatch, capsys):
    def full(_):
        raise OSError(28, "No space left on device")

    path = write_notebook(Path("a.ipynb"), cached(box()))
    before = path.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    assert prerender(path) == 1
    assert "a.ipynb: Could not be written. No space left" in capsys.readouterr().err
    assert (path.read_bytes(), os.listdir()) == (before, ["a.ipynb"])


def test_an_edit_made_meanwhile_is_kept(monkeypatch, capsys):
    path = write_notebook(Path("a.ipynb"), cached(box()))
    pictures = Prerenderer.pictures

    def edit_first(*arguments, **options):
        write_notebook(path, box("blue"))
        return pictures(*arguments, **options)

    monkeypatch.setattr(Prerenderer, "pictures", edit_first)
    assert prerender(path) == 1
    assert outputs_of(path)[0]["data"][MIME_TYPE] == box("blue")
    assert "changed while" in capsys.readouterr().err


@pytest.mark.parametrize("configured", [False, True])
@pytest.mark.parametrize("options", [[], ["--output-dir", "out"]])
def test_trust_stays_as_it_was(tmp_path, options, configured):
    data = Path(os.environ["JUPYTER_DATA_DIR"])
    data.mkdir()
    settings = {"db_file": str(tmp_path / "elsewhere.db")} if configured else {}
    if configured:
        config = Path(os.environ["JUPYTER_CONFIG_DIR"], "jupyter_server_config.json")
        config.parent.mkdir()
        config.write_text(json.dumps({"NotebookNotary": settings}))
    trusted = write_notebook(Path("trusted.ipynb"), cached(box("red")))
    untrusted = write_notebook(Path("untrusted.ipynb"), cached(box("blue")))
    notary = NotebookNotary(data_dir=str(data), **settings)
    notary.sign(nbformat.read(trusted, 4))
    assert prerender(".", *options) == 0
    results = [Path(*options[1:], path) for path in (trusted, untrusted)]
    assert all(map(has_picture, results))
    assert [notary.check_signature(nbformat.read(path, 4)) for path in results] == [True, False]
    notary.store.close()


def test_check_writes_nothing(capsys):
    path = write_notebook(Path("a.ipynb"), cached(box()), cached(box("blue")))
    before = path.read_bytes()
    assert prerender("--check", path) == 1
    assert "a.ipynb, cell 2 (In [2]): The picture is missing." in capsys.readouterr().err
    assert path.read_bytes() == before
    prerender(path)
    assert prerender("--check", path) == 0
    assert prerender("--check", "--theme", "dark", path) == 1
    capsys.readouterr()
    path.write_bytes(path.read_bytes().replace(b"background:blue", b"background:teal"))
    assert prerender("--check", path) == 1
    assert capsys.readouterr().err == "a.ipynb, cell 2 (In [2]): The picture is stale.\n"


def test_live_is_added_checked_and_taken_away():
    path = write_notebook(Path("a.ipynb"), cached(box()))
    prerender(path)
    still = path.read_bytes()
    assert prerender("--check", "--live", path) == 1
    assert prerender("--live", path) == 0
    assert "text/html" in outputs_of(path)[0]["data"]
    live = path.read_bytes()
    assert (prerender("--live", path), prerender("--check", "--live", path)) == (0, 0)
    assert path.read_bytes() == live
    assert prerender(path) == 0
    assert path.read_bytes() == still


@pytest.mark.parametrize("options", [[], ["--output-dir", "out"]])
def test_live_is_fresh_under_another_zlib_and_python(monkeypatch, options):
    Path("rows.csv").write_text("a,b\n" * 500)
    path = write_notebook(Path("a.ipynb"), cached(box(onReady="() => () => fetch('rows.csv')")))
    compress = gzip.compress
    with monkeypatch.context() as other:
        other.setattr(gzip, "compress", lambda data, **_: compress(data, 1, mtime=0))
        other.setattr(
            "htmlscript.publish.pages.live.media_type", lambda _: "application/octet-stream"
        )
        parts.asset_part.cache_clear()
        assert prerender("--live", path, *options) == 0
    parts.asset_part.cache_clear()
    written = Path(*options[1:], path)
    before = written.read_bytes()
    assert prerender("--live", "--check", path, *options) == 0
    assert prerender("--live", path, *options) == 0
    assert written.read_bytes() == before
    Path("rows.csv").write_text("changed")
    assert prerender("--live", "--check", path, *options) == 1


def test_a_folder_that_is_given_widens_the_project():
    path = write_notebook(Path("book/part/a.ipynb"), cached({"html": "<img src='../a.png'>"}))
    Path("book/a.png").touch()
    for given, wanted in [(path, []), ("book", ["../a.png"])]:
        assert prerender("--live", given) == 0
        assert carried(outputs_of(path)[0]["data"]["text/html"]) == wanted


def test_the_cache_can_be_deleted_at_any_time():
    path = write_notebook(Path("a.ipynb"), cached(box()))
    prerender(path)
    shutil.rmtree(os.environ["HTMLSCRIPT_CACHE"])
    assert prerender(path) == 0
    assert prerender(write_notebook(Path("b.ipynb"), cached(box("blue")))) == 0


def test_quiet_prints_only_problems(capsys):
    assert prerender("-q", write_notebook(Path("a.ipynb"), cached(box())), "gone.ipynb") == 1
    assert capsys.readouterr() == ("", "gone.ipynb: No such file or directory.\n")


def test_an_output_folder_mirrors_the_tree(tmp_path, monkeypatch):
    source = write_notebook(Path("book/part/a.ipynb"), cached(figure("graph LR; A")))
    write_notebook(Path("book/plain.ipynb"))
    for passed_over in (".ipynb_checkpoints", "_build", "node_modules", "site-packages"):
        write_notebook(Path("book", passed_over, "b.ipynb"), box("blue"))
    before = source.read_bytes()
    command = ["book", "--output-dir", "book/out"]
    assert prerender(*command, "--check") == 1
    assert not Path("book/out").exists()
    assert prerender(*command) == 0
    copy = Path("book/out/part/a.ipynb").read_bytes()

    # The copies themselves are enough for a later run.
    monkeypatch.setenv("HTMLSCRIPT_CACHE", str(tmp_path / "empty"))
    assert (prerender(*command), prerender(*command, "--check")) == (0, 0)
    written = sorted(path.as_posix() for path in Path("book/out").rglob("*.ipynb"))
    assert written == ["book/out/part/a.ipynb", "book/out/plain.ipynb"]
    assert has_picture(written[0])
    assert (source.read_bytes(), Path(written[0]).read_bytes()) == (before, copy)
    source.write_bytes(before.replace(b"show(", b"display("))
    assert prerender(*command, "--check") == 1


def test_two_notebooks_never_share_a_copy(capsys):
    paths = [write_notebook(Path(name, "a.ipynb"), cached(box(name))) for name in ("red", "blue")]
    assert prerender(*paths, "--output-dir", "out") == 1
    assert outputs_of(Path("out/a.ipynb"))[0]["data"][MIME_TYPE] == box("red")
    assert "blue/a.ipynb: Skipped" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b'{"cells": [', "not JSON"),
        (b'["cells"]', '"cells"'),
        (b'{"worksheets": []}', "nbformat 3"),
        (b'{\n"cells": ["caf\xe9"]}', "Line 2 is not UTF-8"),
        pytest.param(b'{"cells":' + b"[" * 1_000_000, "more than 200 levels", id="brackets"),
    ],
)
def test_a_file_that_is_no_notebook_is_named_and_skipped(capsys, content, cause):
    Path("bad.ipynb").write_bytes(content)
    good = write_notebook(Path("good.ipynb"), cached(box()))
    assert prerender(".") == 1
    [line] = capsys.readouterr().err.splitlines()
    assert line.startswith("bad.ipynb: Skipped")
    assert cause in line
    assert has_picture(good)
    assert Path("bad.ipynb").read_bytes() == content


def test_a_stray_file_is_no_failure_but_a_missing_one_is(capsys):
    Path("README.md").write_text("# Hello")
    good = write_notebook(Path("good.ipynb"), cached(box()))
    assert prerender("README.md", good) == 0
    assert "README.md: Skipped" in capsys.readouterr().err
    assert prerender("README.md") == 1
    assert prerender("gone.ipynb", good) == 1
    assert "gone.ipynb: No such file" in capsys.readouterr().err


def test_odd_cells_are_passed_over():
    value = notebook(cached(box()))
    value["cells"][0]["outputs"][0]["metadata"] = None
    value["cells"] += [None, {"outputs": 3}, {"outputs": [None, {"data": None}]}]
    Path("a.ipynb").write_text(json.dumps(value))
    assert prerender("a.ipynb") == 0
    after = json.loads(Path("a.ipynb").read_bytes())["cells"]
    assert "image/png" in after[0]["outputs"][0]["data"]
    assert after[1:] == value["cells"][1:]


def test_a_terminal_gets_a_progress_bar(monkeypatch, capsys):
    path = write_notebook(Path("a.ipynb"), cached(box()), cached(box("blue")))
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    prerender(path)
    printed = capsys.readouterr()
    assert "0/2" in printed.err
    assert printed.out == "a.ipynb: 2 added\n"
