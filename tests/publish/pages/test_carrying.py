"""Which of the user's files are published, by every way of making a page."""

import base64
import json
import os
import random
from pathlib import Path

import nbformat
import pytest
from htmlscript.publish.nbconvert import Live, Pictures
from publishing import (
    box,
    cached,
    carried,
    figure,
    notebook,
    output,
    outputs_of,
    pictured,
    write,
    write_notebook,
    write_tone,
)

from htmlscript import MIME_TYPE, Script
from htmlscript.cli import main
from htmlscript.publish import PrerenderError, add_html, standalone_html
from htmlscript.publish.books import myst
from htmlscript.publish.pages.carry import cargo_of
from htmlscript.publish.project import place_of


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def cargo(payload, read=(), folder="."):
    return list(cargo_of(payload, place_of(folder), read).files)


def code(source):
    return {"onReady": source}


def html(source):
    return {"html": source}


NAMED = [
    code("resolve('a.csv')"),
    code("button.onclick = () => fetch /* later */ (\n`a.csv`, {})"),
    code("window.fetch('./a.csv?v=2')"),
    code(r"fetch('\x61.csv')"),
    code("resolve?.('a.csv')"),
    code("async ({ resolve }) => resolve('a.csv');"),
    code("function ({ resolve: find } = {}) { find('a.csv') }"),
    code("function draw(context) { context.resolve('a.csv') }"),
    code("onReady(context) { const { resolve } = context; resolve('a.csv') }"),
    code("new Promise(done => resolve('a.csv')); new Promise(resolve => resolve('b.csv'))"),
    code("```js\nconst quote = /'/; return await fetch('a.csv')\n```"),
    code("import rows from './a.csv'; rootEl.append(rows)"),
    code("import('./a.csv')"),
    code("f(() => {" * 300 + "fetch('a.csv'); x.fetch('b.csv')" + "})" * 300),
    {"utilityFunctions": {"load": "() => resolve('a.csv')"}},
    {"scripts": [{"code": "import.meta.resolve('./a.csv')", "type": "module"}]},
    {"css": {"code": "p { background: image-set('a.csv' 1x) }"}},
    {"css": {"code": r"p { background: URL( \61 .csv#part ) }"}},
    {"css": {"code": f"p {{ mask: url(data:,{'%20' * 700_000}); background: url(a.csv) }}"}},
    {"css": {"code": f"p {{ mask: url('data:,{'(a) ' * 500_000}'); background: url(a.csv) }}"}},
    json.dumps(html("<IMG SRC=a&#46;csv>")),
    html("<img srcset='gone.png 1x, a.csv 2x'>"),
    html("<video poster=a.csv></video>"),
    html("<table background = 'a.csv' background=b.csv>"),
    html("<model-viewer alt='a > b'/src=a.csv>"),
    html(f"<img src='data:;base64,{'A' * 3_000_000}'><script><!--</script><img src=a.csv>"),
    html("<svg><use xlink:href='a.csv#b'/></svg>"),
    html("<p style='background: url(&quot;a.csv&quot;)'>"),
    html("<button onclick=\"return fetch('a.csv')\">"),
    html('<script type=importmap>{"imports": {"a": "./a.csv"}}</script>'),
    html(f"<script>/*{' ' * 60_000}*/ fetch('a.csv')</script>"),
    html(f"<script>/*{' ' * 60_000}*/</script><img src=a.csv>"),
    figure('graph LR; A@{ img: "a.csv" }\n%% B@{ img: "b.csv" }'),
]
ONLY_MENTIONED = [
    code("await new Promise(resolve => setTimeout(resolve)); rootEl.append('a.csv')"),
    code("new Promise(resolve => resolve('a.csv'))"),
    code("new Promise(function (done) { resolve('a.csv'); function resolve() {} })"),
    code("const { resolve } = Promise.withResolvers(); resolve('a.csv')"),
    code("waiting.forEach(({ resolve }) => resolve('a.csv'))"),
    code("Promise.resolve('a.csv'); path.resolve('a.csv'); cache.fetch('a.csv')"),
    code("context => later.map(context => context.resolve('a.csv'))"),
    code("const fetch = name => rows[name]; fetch('a.csv')"),
    code("// fetch('a.csv')\n/* resolve('a.csv') */"),
    code("rootEl.append(\"fetch('a.csv')\", `import './a.csv'`, /resolve('a.csv')/)"),
    code("fetch('a.csv' + '.gz'); fetch(`a.csv${ending}`); prefetch('a.csv')"),
    code("const name = 'a.csv'; if (false) { resolve(name); d3.csv('a.csv') }"),
    code("Array.from('./a.csv'); import('a.csv')"),
    {"utilityFunctions": {"end": "deferred => deferred.resolve('a.csv')"}},
    {"data": "fetch('a.csv')", "alt": "a.csv"},
    {"css": {"code": "/* url(a.csv) */ p::after { content: 'url(a.csv)'; --a: 'a.csv' }"}},
    html("<p>Write fetch('a.csv'), url(a.csv) or src='a.csv'.</p><!-- <img src=a.csv> -->"),
    html("<a href=a.csv>a</a><link rel=author href=a.csv><textarea><img src=a.csv></textarea>"),
    html("<script type=text/plain>fetch('a.csv')</script><p title=' src=a.csv'>"),
    html("<base href='https://example.invalid/'><img src=a.csv><script>fetch('a.csv')</script>"),
    figure('graph LR; A["img: a.csv"] --> B["x src=a.csv"]'),
]


@pytest.mark.parametrize("payload", NAMED + ONLY_MENTIONED, ids=lambda each: json.dumps(each)[:70])
def test_a_name_counts_only_where_it_loads_a_file(tmp_path, payload):
    write(tmp_path, {"a.csv": "", "b.csv": ""})
    assert cargo(payload) == (["a.csv"] if payload in NAMED else [])


def test_names_start_from_their_own_file_or_from_the_pages_base(tmp_path):
    wanted = {
        "site/app.js": "import '../lib/m.js'; fetch('rows.csv'); resolve('top.csv')",
        "lib/m.js": "export * from './n.js'; import '../site/app.js'".encode("utf-16"),
        "lib/n.js": "",
        "site/rows.csv": "",
        "top.csv": "",
        "site/css/a.css": "@import url(b.css) layer(x);",
        "site/css/b.css": "p { background: url('../my dot.png') }",
        "site/my dot.png": "",
        "site/shown.js": "fetch('secret.csv')",
    }
    write(tmp_path, wanted | {"rows.csv": "", "app.js": "", "site/secret.csv": ""})
    page = "<base href='site/'><link rel=stylesheet href=css/a.css><script src=app.js></script>"
    assert cargo(html(page) | code("fetch('shown.js')")) == sorted(wanted)


def test_only_files_of_the_project_are_carried(tmp_path):
    names = ["outside.js", "book/myst.yml", "book/shared.js", "book/ch/.env.js"]
    write(tmp_path, dict.fromkeys(names, "x"))
    folder = tmp_path / "book" / "ch"
    (folder / "link.js").symlink_to(tmp_path / "outside.js")
    (folder / ".to.js").symlink_to(folder / "../shared.js")
    (folder / "from.js").symlink_to(folder / ".env.js")
    scripts = ["../shared.js", "../../outside.js", ".env.js", "link.js", str(tmp_path / names[0])]
    scripts += [".to.js", "from.js"]
    assert cargo({"scripts": scripts}, scripts, folder) == ["../shared.js"]


def test_any_text_is_parsed_without_harm(tmp_path):
    pieces = [*"'\"`(){}[]\\/*<>=;\n\0\ud800é", "fetch(", "resolve", "import ", "url(", "${", "%00"]
    pieces += ["<script>", "</script>", "<base href=", "<img src=", "@import", "../", "a" * 300]
    write(tmp_path, {"secret.csv": ""})
    chance = random.Random(12)
    for _ in range(150):
        text = "".join(chance.choices(pieces, k=chance.randrange(1, 25)))
        payload = {"onReady": text, "html": text, "scripts": [text], "css": {"code": text}}
        assert cargo(payload | {"unknown": float("nan")}) == []


def test_a_notebooks_claim_to_have_read_a_file_is_checked(tmp_path):
    write(tmp_path, {"read.csv": "1", "secret.csv": "2"})
    files = place_of(tmp_path).digests(["read.csv"])
    honest, moved = pictured(box(), files=files), pictured(box(), files=files)
    moved["data"][MIME_TYPE] = box("blue")
    forged = [pictured(box(), files={"secret.csv": claim}) for claim in (None, "0" * 64)]
    outputs = [honest, moved, *forged]
    add_html({"cells": [{"outputs": outputs}]}, base_dir=tmp_path, live=True)
    assert [carried(each["data"]["text/html"]) for each in outputs] == [["read.csv"], [], [], []]


READS = """
    await new Promise(resolve => setTimeout(resolve));
    rootEl.append('raw.csv', await (await fetch(['read', 'csv'].join('.'))).text());
    rootEl.onclick = () => resolve('late.csv');
"""
FILES = dict.fromkeys(["raw.csv", "read.csv", "late.csv", "more/a.png", "more/.key"], "1")


def test_every_way_of_publishing_carries_the_same_and_says_so(
    tmp_path, monkeypatch, capsys, caplog, lose_browser
):
    write(tmp_path, FILES | {"a.json": json.dumps(Script(READS).payload)})
    payload = Script(READS).payload
    path = write_notebook(Path("a.ipynb"), payload)
    wanted = ["late.csv", "more/a.png", "read.csv"]
    listing = "carries " + ", ".join(f"{name} (1 byte)" for name in wanted)

    assert main(["prerender", "a.ipynb", "--live", "--carry", "more", "--timeout", "120"]) == 0
    assert carried(outputs_of(path)[0]["data"]["text/html"]) == wanted
    said = capsys.readouterr()
    assert said.out == f"a.ipynb: 1 added\na.ipynb: {listing}\n"
    assert said.err.startswith("a.ipynb: Its code mentions raw.csv, which it does not carry.")

    lose_browser()
    assert main(["render", "a.json", "-o", "a.html", "--carry", "more/*.png"]) == 0
    assert carried(Path("a.html").read_text("utf-8")) == wanted
    assert listing in capsys.readouterr().out
    with pytest.warns(UserWarning, match="mentions raw.csv"):
        Script(READS).save("b.html", carry="**/a.*g")
    assert carried(Path("b.html").read_text("utf-8")) == wanted
    assert capsys.readouterr().out == f"b.html {listing}\n"

    monkeypatch.setenv("HTMLSCRIPT_CARRY", os.pathsep.join(["none/*", "more"]))
    with pytest.warns(UserWarning, match="mentions raw.csv"):
        assert carried(Script(READS).html) == wanted
    node = {"type": "output", "jupyter_data": output(payload)}
    assert myst.transform({"children": [node]}, tmp_path / "a.md", live=True) == []
    assert carried(node["jupyter_data"]["data"]["text/html"]) == wanted
    assert listing in capsys.readouterr().err
    converter = Live()
    with caplog.at_level("INFO", converter.log.name):
        book = nbformat.from_dict(notebook(payload))
        converter.preprocess(book, {"output_extension": ".html"})
    assert carried(book.cells[0].outputs[0].data["text/html"]) == wanted
    assert listing in caplog.text


def test_a_page_asks_a_browser_only_what_parsing_cannot_tell(tmp_path, site):
    write(tmp_path, FILES)
    ran = f"await (await fetch('{site.url}')).text();"
    assert carried(Script(f"{ran} await fetch('read.csv')").html) == ["read.csv"]
    assert site.asked == []
    assert carried(Script(f"{ran} await (await fetch(data)).text()", data="read.csv").html) == [
        "read.csv"
    ]
    assert site.asked == ["/"]


def test_with_no_browser_a_page_has_its_files_and_names_those_in_doubt(tmp_path, lose_browser):
    lose_browser()
    write(tmp_path, FILES)
    script = Script("d3.csv('read.csv'); resolve('late.csv'); image.src = 'more/a.png'")
    with pytest.warns(UserWarning, match="mentions more/a.png, which it does not carry"):
        assert carried(script.html) == ["late.csv", "read.csv"]


def test_a_picture_from_jupyterlab_does_not_tell_a_live_page_what_was_read(capsys):
    saved = pictured(cached(box()))
    del saved["metadata"][MIME_TYPE]["files"]
    Path("a.ipynb").write_text(json.dumps({"cells": [{"outputs": [saved]}]}))
    assert main(["prerender", "a.ipynb"]) == main(["prerender", "a.ipynb", "--live"]) == 0
    assert capsys.readouterr().out == "a.ipynb: 1 fresh\na.ipynb: 1 added\n"


@pytest.mark.parametrize(
    ("name", "cause"), [("*.png", "no such file"), (".env", "hidden"), ("../x", "outside")]
)
def test_a_further_file_that_cannot_be_carried_is_named(tmp_path, capsys, name, cause):
    write(tmp_path, {"x": "", "in/.env": ""})
    with pytest.raises(PrerenderError, match=cause):
        standalone_html(box(), base_dir="in", carry=[name])
    path = write_notebook(Path("in/a.ipynb"), cached(box()))
    assert main(["prerender", str(path), "--live", "--carry", name]) == 1
    assert cause in capsys.readouterr().err


SECRET = b"password: correct horse battery staple"


@pytest.mark.parametrize("options", [[], ["--live"]])
def test_an_output_that_fails_gives_no_file_away(tmp_path, capsys, options):
    write(tmp_path, {"myst.yml": "", "settings.yaml": SECRET, "fake.wav": b"RIFF....WAVE" + SECRET})
    write_tone(tmp_path / "tone.wav")
    sounds = [
        figure(f"../{name}", "wavesurfer") for name in ("settings.yaml", "fake.wav", "tone.wav")
    ]
    path = write_notebook(Path("ch/a.ipynb"), {"scripts": ["../settings.yaml"]}, *sounds)
    assert main(["prerender", str(path), "--timeout", "120", *options]) == 1
    *failed, tone = ("".join(each["data"].get("text/html", "")) for each in outputs_of(path))
    assert carried(failed) == []
    assert not any("<audio controls" in form for form in failed)
    assert carried(tone) == ["../tone.wav"] if options else "data:audio/wav" in tone
    assert capsys.readouterr().out.endswith(
        "3 failed\nch/a.ipynb: carries ../tone.wav (80,044 bytes)\n"
    )


@pytest.mark.parametrize("content", [SECRET, SECRET.decode().encode("utf-16"), b"ID3: " + SECRET])
def test_with_no_browser_only_a_sound_is_carried_as_one(tmp_path, lose_browser, content):
    lose_browser()
    write(tmp_path, {"a.wav": content})
    for converter in (Pictures, Live):
        book = nbformat.from_dict(notebook(figure("a.wav", "wavesurfer")))
        converter().preprocess(book, {"output_extension": ".html"})
        form = book.cells[0].outputs[0].data["text/html"]
        assert carried(form) == []
        assert base64.b64encode(content).decode() not in form
