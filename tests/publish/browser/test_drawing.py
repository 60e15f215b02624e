"""The engine, in a real browser that these tests share."""

import asyncio
import io
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import pytest
from publishing import BLUE, GREEN, PAINT, RED, box, colour_at, figure, image, write, write_tone
from pypdf import PdfReader

from htmlscript.publish import Picture, PrerenderError
from htmlscript.publish.browser import tab

WHITE = (255, 255, 255)


@pytest.fixture
def draw(prerenderer, tmp_path):
    return lambda *payloads, folder=tmp_path, **options: prerenderer.pictures(
        payloads, base_dir=folder, **options
    )


def test_diagrams_are_sharp_and_print_at_their_size(draw):
    pictures = draw(
        figure("graph LR; Alpha-->Beta"),
        figure("{signal: [{name: 'Alpha', wave: 'p...'}]}", "wavedrom"),
        figure("a=>start: Alpha\nb=>end: Beta\na->b", "flowchart"),
        *(figure(f"graph LR; Alpha-->N{n}") for n in range(4)),
    )
    for picture in pictures:
        png = image(picture.png)
        assert png.size == (2 * picture.width, 2 * picture.height)
        assert png.info["dpi"] == pytest.approx((192, 192), abs=0.1)
        assert png.convert("L").getextrema()[0] < 100
        assert "Alpha" in "".join(ElementTree.fromstring(picture.svg).itertext())
    assert all(f"N{n}" in pictures[3 + n].svg for n in range(4))


def test_a_diagram_is_fitted_to_its_height(draw):
    whole, fitted = draw(*(figure("graph TD; A-->B-->C-->D", height=h) for h in (None, "5em")))
    assert 50 < fitted.height < 100 < whole.height
    assert fitted.width / fitted.height == pytest.approx(whole.width / whole.height, rel=0.05)


def test_audio_notes_its_file(draw, tmp_path):
    write_tone(tmp_path / "a tone.wav")
    [picture] = draw(figure("a tone.wav", "wavesurfer"))
    assert (picture.svg, list(picture.files)) == (None, ["a tone.wav"])
    assert len(image(picture.png).convert("RGB").getcolors(10**6)) > 2


@pytest.mark.parametrize("isolation", ["frame", "shadow", "sandbox"])
def test_canvas_and_webgl(draw, isolation):
    [picture] = draw(
        {
            "isolation": isolation,
            "html": '<canvas width="50" height="30"></canvas>' * 2,
            "onReady": """
                const [flat, deep] = rootEl.children;
                Object.assign(flat.getContext('2d'), { fillStyle: 'red' }).fillRect(0, 0, 50, 30);
                const gl = deep.getContext('webgl');
                gl.clearColor(0, 0, 1, 1);
                gl.clear(gl.COLOR_BUFFER_BIT);""",
        }
    )
    assert [colour_at(picture.png, x) for x in (25, 75)] == [RED, BLUE]
    assert picture.width == 100
    assert image(picture.png).info["dpi"] == pytest.approx((192, 192), abs=0.1)


@pytest.mark.parametrize("isolation", ["shadow", "sandbox"])
def test_large_content_is_not_cut(draw, isolation):
    [picture] = draw(box("red", 900, 900, isolation=isolation))
    assert (picture.width, picture.height) == (900, 900)
    assert colour_at(picture.png, 899, 899) == RED


def test_sizes(draw):
    fixed, empty, long, endless = draw(
        box(width=20) | {"width": 300, "height": 90}, {}, box(height=8200), box(height=20000)
    )
    assert image(long.png).size == (long.width, long.height) == (60, 8200)
    assert (fixed.width, fixed.height, colour_at(fixed.png, 200)) == (300, 90, WHITE)
    assert (empty.width, empty.height, empty.blank, fixed.blank) == (1, 1, True, False)
    assert "at most 16,384" in str(endless)


def test_waits_for_on_ready_and_not_for_endless_motion(draw):
    late = f"await new Promise(done => setTimeout(done, 300)); const colour = 'green'; {PAINT}"
    spin = "(function step(t) { rootEl.lastChild.textContent = t; animate(step); })()"
    waited, moving = draw({"onReady": late}, {"html": f"{box()['html']}<p></p>", "onReady": spin})
    assert (colour_at(waited.png), colour_at(moving.png)) == (GREEN, RED)


def test_waits_for_a_download_that_on_ready_did_not_await(draw, site):
    write(site.folder, {"colour.txt": "blue"})
    chain = (
        f"for (const _ of Array(10)) colour = await (await fetch('{site.url}colour.txt')).text()"
    )
    [picture] = draw(box(onReady=f"(async colour => {{ {chain}; {PAINT} }})(); return"))
    assert colour_at(picture.png) == BLUE


def test_a_sandbox_and_a_figure_cannot_reach_the_page(draw, site):
    reach = f"let colour = 'green'; try {{ top.document.title; colour = 'red' }} catch {{}} {PAINT}"
    hostile = f"graph LR; A[\"<img src='data:,' onerror=fetch('{site.url}')>\"]"
    sandbox, frame, diagram = draw(
        {"isolation": "sandbox", "onReady": reach}, {"onReady": reach}, figure(hostile)
    )
    assert (colour_at(sandbox.png), colour_at(frame.png)) == (GREEN, RED)
    assert "onerror" not in diagram.svg
    assert site.asked == []


def test_a_broken_output_spoils_no_other(draw):
    results = draw(
        figure("graph LR; A--"),
        figure("graph LR; Whole-->Fine"),
        {"onReady": "const a = 1;\nthrow new Error('boom');"},
        {"scripts": ["missing.js"]},
        {"height": "tall"},
        {"isolation": "shadow", "onReady": "location = 'about:blank'; await new Promise(() => {})"},
        box("blue"),
    )
    assert [type(result) is Picture for result in results] == [0, 1, 0, 0, 0, 0, 1]
    assert "line 1" in str(results[0])
    assert "boom\nonReady, line 2" in str(results[2])
    assert "missing.js" in str(results[3])
    assert '"height"' in str(results[4])
    assert colour_at(results[6].png) == BLUE


def test_an_output_that_eats_memory_is_stopped(draw, monkeypatch):
    monkeypatch.setattr(tab, "MEMORY_LIMIT", 1024**3)
    eat = "all = []; while (all.length < 13) all.push(new Uint8Array(1e8).fill(1)); for (;;);"
    hungry, after = draw({"onReady": eat}, box("green", 61))
    assert isinstance(hungry, PrerenderError)
    assert "more than 1 GB of memory" in str(hungry)
    assert colour_at(after.png) == GREEN


def test_the_cache_follows_every_local_file(draw, tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib" / "main.mjs").write_text("export { name } from './part.mjs';")
    (tmp_path / "lib" / "part.mjs").write_text("export const name = 'first.txt';")
    (tmp_path / "first.txt").write_text("red")
    (tmp_path / "second.txt").write_text("blue")
    payload = {
        "scripts": [{"src": "lib/main.mjs", "type": "module", "name": "m"}],
        "onReady": f"const colour = await (await fetch(modules.m.name)).text(); {PAINT}",
    }
    [first] = draw(payload)
    assert list(first.files) == ["first.txt", "lib/main.mjs", "lib/part.mjs"]
    assert draw(payload) == [first]
    (tmp_path / "first.txt").write_text("green")
    [second] = draw(payload)
    (tmp_path / "lib" / "part.mjs").write_text("export const name = 'second.txt';")
    [third] = draw(payload)
    assert [colour_at(picture.png) for picture in (first, second, third)] == [RED, GREEN, BLUE]
    assert list(second.files) == list(first.files)


def test_files_come_only_from_the_project(draw, tmp_path):
    folder = tmp_path / "project" / "chapter"
    folder.mkdir(parents=True)
    (folder.parent / "myst.yml").touch()
    for file in (tmp_path / "outside.js", folder.parent / "inside.js", folder / ".hidden.js"):
        file.write_text("var colour = 'red';")
    (folder / "link.js").symlink_to(tmp_path / "outside.js")
    names = ["../inside.js", "../../outside.js", "link.js", ".hidden.js"]
    payloads = [{"scripts": [name], "onReady": PAINT} for name in names]
    inside, outside, link, hidden = draw(*payloads, folder=folder)
    assert colour_at(inside.png) == RED
    assert "outside the project" in str(outside)
    assert "outside the project" in str(link)
    assert "hidden" in str(hidden)
    [widened] = draw(payloads[1], folder=folder, root=tmp_path)
    assert colour_at(widened.png) == RED
    # The cache is no way round it.
    assert isinstance(draw(payloads[1], folder=folder)[0], PrerenderError)


def test_a_library_is_downloaded_once_a_notebook(draw, site):
    site.caching = "max-age=600"
    (site.folder / "lib.js").write_text("var colour = 'blue';")
    payloads = [{"scripts": [f"{site.url}lib.js"], "onReady": PAINT, "data": n} for n in range(3)]
    assert [colour_at(picture.png) for picture in draw(*payloads)] == [BLUE] * 3
    assert site.asked == ["/lib.js"]


def test_shadow_roots_share_no_globals_between_notebooks(draw):
    paint = f"const colour = window.left ?? 'green'; window.left = 'red'; {PAINT}"
    [first], [second] = (draw({"isolation": "shadow", "onReady": paint, "data": n}) for n in (1, 2))
    assert (colour_at(first.png), colour_at(second.png)) == (GREEN, GREEN)


def test_any_thread_may_call_and_so_may_an_event_loop(draw):
    async def in_a_loop():
        return draw(box("green", 62))

    with ThreadPoolExecutor() as pool:
        others = [pool.submit(draw, box(colour, 62)) for colour in ("red", "blue")]
        results = [asyncio.run(in_a_loop()), *(other.result() for other in others)]
    assert [colour_at(picture.png) for [picture] in results] == [GREEN, RED, BLUE]


def test_a_pdf_is_one_page_of_the_pictures_size(draw, prerenderer):
    diagram, script = draw(figure("graph LR; Alpha-->Beta"), box("red", 301, 203))
    for picture in (diagram, script):
        [page] = PdfReader(io.BytesIO(prerenderer.pdf(picture))).pages
        size = [float(page.mediabox.width), float(page.mediabox.height)]
        assert size == pytest.approx([picture.width * 0.75, picture.height * 0.75], abs=1.5)
        assert ("Alpha" in page.extract_text()) == (picture is diagram)
    assert page.images[0].image.convert("RGB").getpixel((5, 5)) == RED
