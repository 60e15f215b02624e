"""A picture belongs to its own notebook: in the browser, in the cache and once it is saved."""

import json
from pathlib import Path

import pytest
from publishing import (
    BLUE,
    GREEN,
    PAINT,
    RED,
    box,
    colour_at,
    figure,
    outputs_of,
    write,
    write_notebook,
)

from htmlscript import MIME_TYPE
from htmlscript.cli import main
from htmlscript.publish import PrerenderError

SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">'
SQUARE += '<rect width="40" height="40" fill="{}"/></svg>'


@pytest.fixture
def colours(prerenderer, tmp_path):
    """Draws one notebook, and gives the colour of each picture."""

    def draw(*payloads, folder=tmp_path, **options):
        results = prerenderer.pictures(payloads, base_dir=folder, **options)
        return [
            None if isinstance(each, PrerenderError) or each.blank else colour_at(each.png)
            for each in results
        ]

    return draw


def shadow(code):
    return {"isolation": "shadow", "onReady": code}


# Written so that nothing shows that it leaves its frame.
UP = "window['par' + 'ent']"
LEAVES = f"""
    const up = {UP};
    up.document.body.style.filter = 'invert(1)';
    up.left = up.name = up['local' + 'Storage'].left = up['session' + 'Storage'].left = 'red';
    up.document['cookie'] = 'red';
    await up.caches.open('red');
"""
FINDS = f"""
    const up = {UP};
    const colour = up.left || up.name || up['local' + 'Storage'].left || up.document['cookie'] ||
      up['session' + 'Storage'].left || (await up.caches.keys())[0] || 'green';
    {PAINT}
"""


@pytest.mark.parametrize("isolation", ["frame", "shadow"])
def test_nothing_passes_to_the_next_notebook(colours, isolation):
    leaves, finds = ({"isolation": isolation, "onReady": code} for code in (LEAVES, FINDS))
    assert colours(box("red") | leaves) == [(0, 255, 255)]
    assert colours(finds, box("green", isolation="sandbox"), force=True) == [GREEN, GREEN]


def test_no_diagram_changes_the_next_notebooks(prerenderer, tmp_path):
    def styled(source, kind, **options):
        return {"figure": {"kind": kind, "source": source, "options": options}}

    wave, flow = "{signal: [{name: 'a', wave: 'p.'}]}", "a=>start: A\nb=>end: B\na->b"
    plain = [figure("graph LR; A-->B"), figure("sequenceDiagram\nA->>B: x"), figure('pie\n"a": 1')]
    plain += [figure(wave, "wavedrom"), figure(flow, "flowchart")]
    loud = [
        figure("%%{init: {'theme': 'forest', 'themeCSS': 'text{fill:red}'}}%%\ngraph LR; A-->B"),
        figure(
            "---\ntitle: T\nconfig: {look: handDrawn}\n---\ngraph LR; A; classDef default fill:red"
        ),
        styled("sequenceDiagram\nautonumber\nA->>B: x", "mermaid", fontSize=30, wrap=True),
        styled('pie showData title T\n"z": 1', "mermaid", themeVariables={"pie1": "red"}),
        styled("(Object.prototype.hscale = 3, {signal: [{wave: 'p'}]})", "wavedrom", skin="narrow"),
        styled(flow, "flowchart", fill="red", symbols={"start": {"font-size": 40}}),
    ]
    before, between, after = (
        [each.png for each in prerenderer.pictures(payloads, base_dir=tmp_path, force=True)]
        for payloads in (plain, loud, plain)
    )
    assert before == after
    assert not set(before) & set(between)


def test_nor_through_the_cache_from_an_output_that_stood_before_it(colours):
    finds = {"onReady": FINDS, "data": "before"}
    assert colours({"onReady": LEAVES}, finds)[1] == GREEN
    assert colours(finds) == [GREEN]


@pytest.mark.parametrize(
    ("sets", "gets"),
    [
        (shadow("window.shared = data"), shadow(f"const colour = shared; {PAINT}")),
        ({"onReady": "parent.shared = data"}, {"onReady": f"const colour = top.shared; {PAINT}"}),
    ],
    ids=["shadow", "frame"],
)
def test_scripts_that_share_a_global_get_their_own_notebooks(colours, sets, gets):
    red, blue = sets | {"data": "red"}, sets | {"data": "blue"}
    assert colours(red, gets, blue, gets)[1::2] == [RED, BLUE]
    assert colours(blue, gets)[1] == BLUE
    assert colours(red, gets | {"alt": "edited"})[1] == RED
    assert colours(gets) == [None]


def test_a_lost_page_takes_no_global_with_it(colours):
    lost = shadow("location = 'about:blank'; await new Promise(() => {})")
    assert colours(shadow("window.colour = 'blue'"), lost, shadow(PAINT))[2] == BLUE


def test_saved_pictures_follow_the_cells_and_files_before_them(tmp_path, monkeypatch, capsys):
    def prerender(*options):
        status = main(["prerender", str(path), "--timeout", "120", *options])
        return status, "".join(capsys.readouterr())

    def last(file):
        return colour_at(outputs_of(file)[-1]["data"]["image/png"])

    sets = box(**shadow("window.colour = await (await fetch(await resolve('c.txt'))).text()"))
    path = write_notebook(tmp_path / "a.ipynb", sets, box(), shadow(PAINT))
    write(tmp_path, {"c.txt": "green"})
    copies = ["--output-dir", str(tmp_path / "out")]
    assert (prerender(*copies)[0], last(tmp_path / "out/a.ipynb")) == (0, GREEN)
    with monkeypatch.context() as patch:
        patch.setenv("HTMLSCRIPT_BROWSER", "no-such-browser")
        assert (prerender()[0], last(path), prerender("--check")[0]) == (0, GREEN, 0)
        patch.setenv("HTMLSCRIPT_CACHE", str(tmp_path / "empty"))
        assert prerender(*copies)[0] == 0

    write(tmp_path, {"c.txt": "blue"})
    assert prerender() == (0, f"{path}: 2 added, 1 fresh\n")
    assert last(path) == BLUE
    book = json.loads(path.read_bytes())
    del book["cells"][0]
    path.write_text(json.dumps(book))
    assert prerender("--check") == (1, f"{path}, cell 2 (In [3]): The picture is stale.\n")


@pytest.mark.parametrize("isolation", ["frame", "shadow", "sandbox"])
def test_a_file_that_was_refused_or_missing_is_asked_for_again(colours, tmp_path, isolation):
    def logo(name):
        markup = f"<div style='height:40px;background:red'><img src='{name}' alt=''></div>"
        return {"isolation": isolation, "html": markup}

    write(tmp_path, {"logo.svg": SQUARE.format("blue"), "ch/a.ipynb": ""})
    folder = tmp_path / "ch"
    # A sandbox is kept to its folder, but for what the payload names in `css`.
    above = logo("../logo.svg")
    if isolation == "sandbox":
        above = logo("") | {"css": {"code": "div { background: url(../logo.svg) !important }"}}
    assert BLUE not in colours(above, logo("new.svg"), folder=folder)
    write(folder, {"new.svg": SQUARE.format("green")})
    assert colours(above, logo("new.svg"), folder=folder, root=tmp_path) == [BLUE, GREEN]


def test_a_folders_name_is_part_of_a_path(colours, tmp_path):
    write(tmp_path, {"myst.yml": "", "one/a/x.svg": SQUARE.format("red")})
    write(tmp_path, {"two/b/x.svg": SQUARE.format("red"), "two/a/x.svg": SQUARE.format("blue")})
    payload = {"html": "<img src='../a/x.svg'>"}
    assert colours(payload, folder=tmp_path / "one/a") == [RED]
    assert colours(payload, folder=tmp_path / "two/b") == [BLUE]


def test_a_picture_that_lacks_a_url_is_not_cached(colours, site):
    payload = {"html": f"<div style='height:40px;background:red'><img src={site.url}a.svg alt=''>"}
    assert colours(payload) == [RED]
    write(site.folder, {"a.svg": SQUARE.format("blue")})
    assert colours(payload) == [BLUE]
    write(site.folder, {"a.svg": SQUARE.format("green")})
    assert (colours(payload), colours(payload, force=True)) == ([BLUE], [GREEN])


def test_what_draws_nothing_or_lacks_a_file_is_a_warning(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    unseen = {"html": "<canvas></canvas>", "height": 300}
    lacks = box(onReady="await fetch('gone.csv').then(r => r.text(), () => {})")
    path = write_notebook(Path("a.ipynb"), {"onReady": "1"}, unseen, lacks)
    assert main(["prerender", "a.ipynb", "--timeout", "120"]) == 0
    assert capsys.readouterr() == (
        "a.ipynb: 1 added, 2 blank\n",
        "a.ipynb, cell 1 (In [1]): It drew nothing.\n"
        "a.ipynb, cell 2 (In [2]): It drew nothing.\n"
        "a.ipynb, cell 3 (In [3]): It was drawn without gone.csv (there is no such file).\n",
    )
    _, blank, lacking = (each["metadata"] for each in outputs_of(path))
    assert blank["image/png"] == {"width": 1, "height": 1}
    assert lacking[MIME_TYPE]["files"] == {"gone.csv": None}
    assert main(["prerender", "a.ipynb", "--check"]) == 0
    write(tmp_path, {"gone.csv": ""})
    assert main(["prerender", "a.ipynb", "--check"]) == 1
