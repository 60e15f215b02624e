"""The parts of the engine that start no browser."""

import http.client
import json
import os
import subprocess
import sys
from base64 import b64encode
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from publishing import box, cached, figure, output, pictured, stand_in, write

from htmlscript import MIME_TYPE
from htmlscript.publish import BrowserError, Prerenderer, has_fresh_picture, save
from htmlscript.publish.browser.cache import EXTENSION, Cache
from htmlscript.publish.browser.chromium import find_browsers
from htmlscript.publish.browser.server import Server
from htmlscript.publish.project import digest, place_of


def test_importing_is_light():
    code = "import sys, htmlscript.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "htmlscript.publish" in loaded
    assert not {"playwright", "nbformat", "asyncio", "IPython", "numpy", "dukpy"} & set(loaded)


def test_the_browser_is_the_one_named_or_else_on_path(tmp_path, monkeypatch):
    for name in ("google-chrome", "mine"):
        (tmp_path / name).touch(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("HTMLSCRIPT_BROWSER", str(tmp_path / "mine"))
    assert find_browsers() == [str(tmp_path / "mine")]
    monkeypatch.delenv("HTMLSCRIPT_BROWSER")
    assert find_browsers() == [str(tmp_path / "google-chrome"), None]


@pytest.mark.parametrize(
    ("system", "variable", "file"),
    [
        ("Darwin", "HOME", "Applications/Google Chrome.app/Contents/MacOS/Google Chrome"),
        ("Windows", "PROGRAMFILES", "Google/Chrome/Application/chrome.exe"),
        ("Windows", "LOCALAPPDATA", "Google/Chrome/Application/chrome.exe"),
        ("Windows", "PROGRAMFILES(X86)", "Microsoft/Edge/Application/msedge.exe"),
    ],
)
def test_a_browser_is_found_in_its_usual_place(tmp_path, monkeypatch, system, variable, file):
    write(tmp_path, {file: ""})
    monkeypatch.setattr("platform.system", lambda: system)
    monkeypatch.delenv("HTMLSCRIPT_BROWSER", raising=False)
    for name in ("PATH", variable):
        monkeypatch.setenv(name, str(tmp_path))
    assert str(tmp_path / file) in find_browsers()


def test_with_no_browser_it_says_how_to_get_one(tmp_path, monkeypatch):
    monkeypatch.delenv("HTMLSCRIPT_BROWSER", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("PLAYWRIGHT_BROWSERS_PATH", str(tmp_path))
    with pytest.raises(BrowserError, match=r"none was found.*playwright install chromium"):
        save(box(), tmp_path / "box.png")
    assert not (tmp_path / "box.png").exists()


def test_the_cache_tells_options_and_builds_apart(tmp_path, monkeypatch):
    picture, place = stand_in(box()), place_of(tmp_path)
    Cache("light", {}).add_picture(picture)
    assert Cache("light", {}).picture(picture.hash, place) == picture
    assert Cache("dark", {}).picture(picture.hash, place) is None
    assert Cache("light", {"a": "b"}).picture(picture.hash, place) is None
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "Pacific/Chatham")
        assert Cache("light", {}).picture(picture.hash, place) is None
    (tmp_path / "package.json").write_text('{"version": "99.0.0"}')
    monkeypatch.setattr("htmlscript.publish.browser.cache.EXTENSION", tmp_path)
    assert Cache("light", {}).picture(picture.hash, place) is None


def test_what_the_first_release_cached_is_not_served(tmp_path):
    """Even for this same build of the runtime, since those pictures may be another notebook's."""
    picture = stand_in(box())
    salt = [(EXTENSION / "package.json").read_text("utf-8"), "light", {}]
    entry = {"png": b64encode(picture.png).decode(), "width": 10, "height": 10, "svg": None}
    entry |= {"hash": picture.hash, "theme": "light", "files": {}}
    for key, value in [(["names", picture.hash], []), (["picture", picture.hash, {}], entry)]:
        name, content = digest(json.dumps([salt, key]).encode()), json.dumps(value)
        files = {f"entries/{name}.entry": f"{digest(content.encode())}\n{content}"}
        write(Path(os.environ["HTMLSCRIPT_CACHE"]), files)
    assert Cache("light", {}).picture(picture.hash, place_of(tmp_path)) is None


def test_a_damaged_or_old_cache_entry_is_forgotten(tmp_path):
    cache = Cache()
    cache.write(b"content", "key")
    [file] = Path(os.environ["HTMLSCRIPT_CACHE"]).rglob("*.entry")
    file.write_bytes(file.read_bytes()[:-1])
    assert cache.read("key") is None
    os.utime(file, (0, 0))
    Cache().write(b"other", "other key")
    assert not file.exists()


def test_limits_are_refused_with_no_browser(tmp_path, lose_browser):
    lose_browser()
    deep = []
    for _ in range(5000):
        deep = [deep]
    payloads = [
        {"data": deep},
        {"dataJson": "[" * 1_000_000},
        {"dataJson": "1", "labelsJson": "[" * 201},
        '{"data":' + "[" * 1_000_000,
        {"scripts": ["a.js"] * 201},
        cached({"dataJson": '["' + "[" * 300 + '\\"", ' + "[" * 199 + "]" * 200}),
    ]
    *refused, allowed = Prerenderer().pictures(payloads, base_dir=tmp_path)
    assert all("200" in str(error) and "limit" in str(error) for error in refused)
    assert allowed.width == 10


def test_freshness(tmp_path):
    def is_fresh(output, **options):
        return has_fresh_picture(output, base_dir=tmp_path, **options)

    assert not is_fresh(output(box()))
    # JupyterLab saves a size and a hash, and no more.
    saved = pictured(box())
    saved["metadata"][MIME_TYPE] = {"hash": saved["metadata"][MIME_TYPE]["hash"]}
    assert is_fresh(saved)
    assert not is_fresh(saved, theme="dark")
    assert not is_fresh(pictured(box(), theme="dark"))
    assert not is_fresh(saved | {"data": saved["data"] | {MIME_TYPE: box("blue")}})
    assert not is_fresh(saved | {"data": saved["data"] | {"image/png": ""}})
    assert is_fresh(pictured(figure("data:audio/wav;base64,", "wavesurfer")))
    assert not is_fresh(pictured(figure("tone.wav", "wavesurfer")))

    (tmp_path / "a.js").write_text("1")
    with_file = pictured(box(), files=place_of(tmp_path).digests(["a.js"]))
    assert is_fresh(with_file)
    (tmp_path / "a.js").write_text("2")
    assert not is_fresh(with_file)


@pytest.mark.parametrize(
    "marker", [".git", "myst.yml", "_toc.yml", "_config.yml", "conf.py", "pyproject.toml"]
)
def test_the_project_is_the_nearest_marked_folder_unless_widened(tmp_path, monkeypatch, marker):
    write(tmp_path, {marker: "", f"book/{marker}": "", "book/part/a.ipynb": ""})
    assert place_of(tmp_path / "book/part").root == tmp_path / "book"
    monkeypatch.setenv("HTMLSCRIPT_ROOT", str(tmp_path))
    assert place_of(tmp_path / "book/part").root == tmp_path


def test_a_home_folder_is_no_project(tmp_path, monkeypatch):
    (tmp_path / ".git").mkdir()
    (tmp_path / "notes").mkdir()
    assert place_of(tmp_path / "notes").root == tmp_path
    monkeypatch.setenv("HOME", str(tmp_path))
    assert place_of(tmp_path / "notes").root == tmp_path / "notes"


def test_the_server_hands_out_only_the_project(tmp_path):
    (tmp_path / "project").mkdir()
    (tmp_path / "project" / "a.txt").write_text("inside")
    (tmp_path / "b.txt").write_text("outside")
    server = Server()

    def status(path):
        connection = http.client.HTTPConnection(*server.server_address)
        connection.request("GET", path)
        with connection.getresponse() as response:
            connection.close()
            return response.status

    try:
        assert server.server_address[0] == "127.0.0.1"
        with server.mount("m", place_of(tmp_path / "project"), b"{}") as mount:
            folder = urlsplit(mount.folder_url).path
            assert status(f"{folder}a.txt") == 200
            for name in ("../b.txt", "%2e%2e%2fb.txt", str(tmp_path / "b.txt"), "", "a%00"):
                assert status(folder + name) == 404
            assert status(f"{folder}a.txt".replace(server.secret, "other")) == 404
            assert status(f"/{server.secret}/assets/../../package.json") == 404
        assert status(f"{folder}a.txt") == 404
    finally:
        server.close()


def test_save_names_the_endings(tmp_path):
    with pytest.raises(ValueError, match=r"\.svg, \.png, \.pdf or \.html"):
        save(box(), tmp_path / "box.gif")
