import base64
import copy
import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect
from publishing import BLUE, colour_at, figure, image, write, write_tone
from reading import expect_plays, expect_ready, launched, opened

from htmlscript import MIME_TYPE, Audio, Mermaid, Script
from htmlscript.publish import PrerenderError, add_html, save, standalone_html

REQUIREJS = Path(__file__).parents[3] / "node_modules" / "requirejs" / "require.js"
PNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJ"
PNG += "AAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
HOSTILE = "</script><!--<script>'\"&amp;</htmlscript-output><b>é\u2028"


@pytest.fixture(scope="module")
def browser():
    yield from launched()


def notebook(*payloads):
    def cell(payload):
        data = {MIME_TYPE: payload, "image/png": PNG}
        metadata = {"image/png": {"width": 120, "height": 120}}
        return {"metadata": {}, "outputs": [{"data": data, "metadata": metadata}]}

    return {"cells": [cell(payload) for payload in payloads]}


def forms(book):
    return [cell["outputs"][0]["data"].get("text/html") for cell in book["cells"]]


def publish(folder, *payloads, live=True, head=""):
    """A page in a folder of its own, so that it cannot reach the notebook's files."""
    book = notebook(*payloads)
    add_html(book, base_dir=folder, live=live)
    html = f'<!doctype html><meta charset="utf-8">{head}<body>{"".join(filter(None, forms(book)))}'
    write(folder, {"site/page.html": html})
    return folder / "site" / "page.html"


def test_every_kind_of_figure_is_live_beside_requirejs(browser, tmp_path):
    write_tone(tmp_path / "my tone.wav")
    file = publish(
        tmp_path,
        figure("graph LR; Alpha-->Beta"),
        figure("{signal: [{name: 'clock', wave: 'p...'}]}", "wavedrom"),
        figure("a=>start: Begin\nb=>end: Stop\na->b", "flowchart"),
        figure("my%20tone.wav", "wavesurfer"),
        {
            "scripts": ["utils", "flowchart"],
            "onReady": "rootEl.append(typeof utils, typeof Raphael)",
        },
        head=f"<script src='{REQUIREJS.as_uri()}'></script>",
    )
    with opened(browser, file) as page:
        assert page.evaluate("typeof define.amd") == "object"
        expect_ready(page, 5)
        for label in ["Alpha", "clock", "Begin"]:
            expect(page.locator("svg").get_by_text(label)).to_be_visible()
        expect(page.locator("img")).to_have_count(0)
        waveform = image(page.locator("canvas").first.screenshot()).convert("RGB")
        red, _, blue = waveform.getpixel((waveform.width // 2, waveform.height // 2))
        assert blue > red + 100
        page.get_by_role("button", name="Play", exact=True).click()
        expect(page.get_by_text(re.compile(r"^0:0(?!0\.0)\d\.\d / 0:05"))).to_be_visible()
        body = page.frame_locator(".jp-HtmlScript-frame").locator("body")
        expect(body).to_have_text("objectfunction")


@pytest.mark.parametrize("isolation", ["frame", "shadow", "sandbox"])
def test_a_script_has_its_files_and_hostile_text_stays_text(browser, tmp_path, isolation):
    files = {
        "lib/twice.js": "var twice = x => 2 * x; // </script><!--",
        "lib/main.mjs": "export { unit } from '../unit.mjs';",
        "unit.mjs": "export const unit = 'cm';",
        "css/main.css": "@import 'more.css';",
        "css/more.css": "output { color: rgb(1, 2, 3); background: url(../dot.png) }",
        "dot.png": base64.b64decode(PNG),
        "late.txt": "fetched",
    }
    write(tmp_path, files)
    payload = {
        "isolation": isolation,
        "scripts": ["./lib/twice.js", {"src": "lib/main.mjs", "type": "module", "name": "m"}],
        "css": "css/main.css",
        "html": "<input type=range value=1><output></output><p></p><img src='dot.png'><!-- x -->",
        "dataJson": json.dumps(HOSTILE),
        "alt": HOSTILE,
        "onReady": """
            const [input, output, p] = rootEl.children; // </script>
            p.textContent = data;
            input.oninput = async () => output.textContent =
              [twice(input.value), modules.m.unit,
               await (await fetch(await resolve('late.txt'))).text()];
        """,
    }
    with opened(browser, publish(tmp_path, payload)) as page:
        expect_ready(page, 1)
        inside = page if isolation == "shadow" else page.frame_locator("iframe")
        inside.locator("input").fill("21")
        expect(inside.locator("output")).to_have_text("42,cm,fetched")
        expect(inside.locator("output")).to_have_css("color", "rgb(1, 2, 3)")
        expect(inside.locator("img")).to_have_js_property("naturalWidth", 1)
        assert inside.locator("p").text_content() == HOSTILE
        assert page.locator("b").count() == 0


def test_a_standalone_page_fetches_animates_and_follows_the_theme(browser, tmp_path):
    write(tmp_path, {"rows (1).csv": "a,b"})
    code = """
        rootEl.textContent = await (await fetch('rows (1).csv')).text();
        onTheme(name => rootEl.title = name);
        animate(() => animate(() => rootEl.id = 'moved'));
    """
    write(tmp_path, {"out/page.html": standalone_html({"onReady": code}, base_dir=tmp_path)})
    with opened(browser, tmp_path / "out/page.html") as page:
        expect_ready(page, 1)
        root = page.frame_locator("iframe").locator("#moved")
        expect(root).to_have_text("a,b")
        page.evaluate("document.body.style.color = 'white'")
        expect(root).to_have_attribute("title", "dark")
        expect(page.locator(".jp-HtmlScript")).to_have_css("--jp-layout-color0", "#111")


def test_the_picture_shows_without_javascript_and_while_a_library_is_missing(browser, tmp_path):
    file = publish(tmp_path, figure("{signal: []}", "wavedrom", alt=HOSTILE))
    with opened(browser, file, java_script_enabled=False) as page:
        assert page.locator("img").bounding_box()["width"] == 120
        assert page.locator("img").get_attribute("alt") == HOSTILE
    file.write_text(file.read_text("utf-8").replace('key="wavedrom.js"', ""), "utf-8")
    with opened(browser, file) as page:
        expect(page.locator("[data-state=pending] img")).to_be_visible()


def test_audio_has_a_plain_player_on_a_page_that_is_not_live(browser, tmp_path):
    write_tone(tmp_path / "tone.wav")
    file = publish(tmp_path, figure("tone.wav", "wavesurfer"), {"html": "x"}, live=False)
    assert "<script" not in file.read_text()
    with opened(browser, file) as page:
        expect(page.locator("img + audio[controls]")).to_be_visible()
        expect_plays(page.locator("audio"))


def test_a_page_carries_each_library_once(browser, tmp_path):
    one, twenty = (
        publish(tmp_path, *(figure(f"graph LR; {n}") for n in range(count))).stat().st_size
        for count in (1, 20)
    )
    assert 1_500_000 < one < 3_000_000
    assert twenty - one < 20_000
    with opened(browser, tmp_path / "site/page.html") as page:
        expect_ready(page, 20)


def test_a_saved_page_takes_the_theme(browser, tmp_path):
    save({"onReady": "rootEl.append(theme)"}, tmp_path / "page.html", theme="dark")
    with opened(browser, tmp_path / "page.html") as page:
        expect(page.frame_locator("iframe").locator("body")).to_have_text("dark")


def test_what_is_not_carried_loads_from_its_url_or_from_beside_the_page(browser, tmp_path, site):
    write(site.folder, {"lib.js": "var name = 'dot' + '.png';"})
    code = "rootEl.appendChild(new Image()).src = await resolve(name)"
    file = publish(tmp_path, {"scripts": [f"{site.url}lib.js"], "onReady": code})
    write(site.folder, {"page.html": file.read_bytes(), "dot.png": base64.b64decode(PNG)})
    with browser.new_page() as page:
        page.goto(f"{site.url}page.html")
        expect(page.frame_locator("iframe").locator("img")).to_have_js_property("naturalWidth", 1)


def test_a_sandbox_and_a_figure_cannot_reach_a_live_page(browser, tmp_path):
    def marks(name):
        return {
            "isolation": name,
            "onReady": f"try {{ top.document.title += '{name}' }} catch {{}}",
        }

    hostile = figure("graph LR; A[\"<img src='data:,' onerror=top.document.title+='figure'>\"]")
    with opened(browser, publish(tmp_path, marks("sandbox"), hostile, marks("frame"))) as page:
        expect_ready(page, 3)
        assert page.title() == "frame"


@pytest.mark.parametrize(
    "metadata",
    [{"tags": ["remove-cell"]}, {"tags": ["remove-output"]}, {"slideshow": {"slide_type": "skip"}}],
)
def test_no_output_relies_on_a_cell_that_a_book_removes(tmp_path, metadata):
    write(tmp_path, {"a.png": "x"})
    book = notebook(*[{"html": "<img src=a.png>"}] * 3)
    book["cells"][0]["metadata"] = metadata
    add_html(book, base_dir=tmp_path, live=True)
    for part in ('key="guest.js"', 'type="image/png"'):
        assert [part in form for form in forms(book)] == [True, True, False]


def test_forms_are_stable_removable_and_leave_an_authors_html(tmp_path):
    book = notebook({"html": "a"}, json.dumps({"html": "b"}), [], {"scripts": 5, "figure": 1})
    book["cells"][0]["outputs"][0]["data"]["text/html"] = ["<p>mine</p>"]
    before = copy.deepcopy(book)
    assert add_html(book, base_dir=tmp_path, live=True) == 3
    assert add_html(book, base_dir=tmp_path, live=True) == 0
    assert add_html(book, base_dir=tmp_path, live=False) == 3
    assert book == before


@pytest.mark.parametrize(
    ("name", "reason"), [("gone.js", "no such file"), ("../out.js", "outside the project")]
)
def test_a_standalone_page_names_the_file_that_it_lacks(tmp_path, name, reason):
    with pytest.raises(PrerenderError, match=f"{name}.*{reason}"):
        standalone_html({"scripts": [name]}, base_dir=tmp_path)


def test_a_picture_and_a_page_show_the_latest_state(browser, tmp_path):
    script = Script(
        """
        const box = rootEl.firstChild;
        const draw = () => (box.style.background = model.get('colour'));
        box.onclick = async () => {
          model.set('colour', 'green');
          box.append(await kernel.ask().catch(error => error.message));
        };
        model.on('change:colour', draw);
        draw();""",
        html='<div style="height:40px"></div>',
        state={"colour": "red"},
        calls={"ask": print},
    )
    script.state["colour"] = "blue"
    assert colour_at(script.save(tmp_path / "a.png").read_bytes()) == BLUE
    player = Audio([0.0, 0.5] * 8000, 8000, editable=True)
    player.state["regions"] = [{"start": 0.5, "end": 1, "content": "Later"}]
    diagram = Mermaid("graph LR; Node", on_click=print)
    with opened(
        browser, publish(tmp_path, script.payload, player.payload, diagram.payload)
    ) as page:
        expect_ready(page, 3)
        box = page.locator(".jp-HtmlScript iframe").first.content_frame.locator(
            "div[style*='40px']"
        )
        expect(box).to_have_css("background-color", "rgb(0, 0, 255)")
        box.click()
        expect(box).to_have_css("background-color", "rgb(0, 128, 0)")
        expect(box).to_have_text("kernel.ask cannot be called: this page has no kernel.")
        expect(page.locator("[part~=region]")).to_have_text("Later")
        page.get_by_role("button", name="Node").click()
        expect(page.get_by_text("this page has no kernel")).to_be_visible()
