import base64
import re
from pathlib import Path

import pytest

from htmlscript import Script, js_ui

PAGE = '<!doctype html>\n<html lang="en"><head>\n<script src="app.js" defer></script></head>'


@pytest.fixture
def home(tmp_path, monkeypatch):
    (tmp_path / "home").mkdir()
    monkeypatch.chdir(tmp_path / "home")
    return tmp_path / "home"


def page_in(folder, text=PAGE, **files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in {"index.html": text, "app.js": "var é;", **files}.items():
        (folder / name).write_text(content, "utf-8")
    return Script(html=folder / "index.html").payload["html"]


def test_a_page_beside_the_notebook_stays_as_it_is(home):
    assert page_in(home) == PAGE


def test_a_page_in_a_folder_starts_from_there(home):
    expected = PAGE.replace("<script", '<base href="my%20site%231/"><script')
    assert page_in(Path("my site#1")) == expected


def test_a_page_whose_code_names_a_file_starts_from_there(home):
    html = "<script>fetch('./rows.csv')</script>"
    assert page_in(Path("site"), html, **{"rows.csv": ""}) == f'<base href="site/">{html}'


def test_a_page_keeps_its_own_base(home):
    Path("site/lib").mkdir(parents=True)
    assert page_in(Path("site"), '<base href="lib/">').startswith('<base href="site/lib/">')
    remote = '<base href="https://example.org/"><script src="app.js"></script>'
    assert page_in(Path("site"), remote) == remote


def test_a_template_still_finds_files_beside_the_notebook(home):
    (home / "beside.js").write_text("")
    template = '<script src="beside.js"></script>'
    assert page_in(Path("templates"), template) == template


def test_a_page_from_elsewhere_brings_what_its_tags_load(home):
    html = page_in(home.parent / "away", PAGE + '<script type="module" src="app.js"></script>')
    assert '<base href="../away/">' in html
    [embedded] = re.findall(r'<script src="data:text/javascript;[^,]*,([^"]*)" defer="">', html)
    assert base64.b64decode(embedded).decode() == "var é;"
    assert html.endswith('<script type="module" src="app.js"></script>')


def test_a_saved_page_carries_the_library_that_it_names_on_a_cdn(home):
    page = '<script src="https://unpkg.com/wavedrom/wavedrom.min.js"></script>'
    assert 'key="wavedrom.js"' in Script(html=page).html
    assert 'key="wavedrom.js"' in js_ui({}, page, "out.html", display=False).read_text("utf-8")
