"""The example book, built by each real tool with execution on."""

import contextlib
import json
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect
from publishing import image
from reading import expect_plays, expect_ready, launched, opened

pytestmark = pytest.mark.slow

EXAMPLE = Path(__file__).parents[3] / "examples" / "book"
NODE = Path(__file__).parents[3] / ".venv" / "book-tools" / "node"
PICTURES = "--Exporter.preprocessors=htmlscript.publish.nbconvert.Pictures"
LIVE = "--Exporter.preprocessors=htmlscript.publish.nbconvert.Live"
HARMONICS = "Four harmonics approach a square wave"
#: The width of that output, in CSS pixels.
WIDTH = 480

BROKEN_CELL = """
```{code-cell} ipython3
Mermaid("graph LR; A--")
```
"""
BLANK_CELL = """
```{code-cell} ipython3
from htmlscript import Script

Script("window.prepared = true", isolation="shadow")
```
"""
# MyST downloads its usual templates. These have the least that it accepts.
TEMPLATES = {
    "book-theme": {"template.yml": "jtex: v1\ntitle: Site\n"},
    "plain_latex_book": {
        "template.yml": "jtex: v1\ntitle: Paper\nfiles: [template.tex]\n",
        "template.tex": "\\documentclass{report}\n[-IMPORTS-]\n"
        "\\begin{document}\n[-CONTENT-]\n\\end{document}\n",
    },
}


@pytest.fixture(scope="module")
def browser():
    yield from launched()


@pytest.fixture
def book(tmp_path, monkeypatch):
    """A copy of the example to work in, on a machine whose Inkscape does not work."""
    folder = tmp_path / "my book"
    shutil.copytree(EXAMPLE, folder, ignore=shutil.ignore_patterns("_build", "htmlscript*.mjs"))
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "inkscape").symlink_to(shutil.which("false"))
    monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=os.pathsep)
    monkeypatch.setenv("HTMLSCRIPT_TIMEOUT", "120")
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def myst_book(book, site, monkeypatch):
    assert NODE.exists(), "`npm run test:slow` installs the Node that Jupyter Book needs."
    (book.parent / "bin" / "node").symlink_to(NODE)
    # Its look for a newer release, and for templates, stays on this machine.
    for name in ("API_URL", "npm_config_registry"):
        monkeypatch.setenv(name, site.url)
    config = Path(os.environ["JUPYTER_CONFIG_DIR"])
    config.mkdir()
    (config / "jupyter_server_config.json").write_text('{"ServerApp": {"allow_root": true}}')
    for template, files in TEMPLATES.items():
        (book / template).mkdir()
        for name, content in files.items():
            (book / template / name).write_text(content)
    return book


def build(*command, succeeds=True):
    """All that the command printed."""
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
    ) as process:
        try:
            log, _ = process.communicate(timeout=600)
        finally:
            # When a MyST build fails, it leaves its Jupyter server running.
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)
    assert (process.returncode == 0) == succeeds, log
    return log


def append(file, text):
    file.write_text(file.read_text("utf-8") + text, "utf-8")


def printed(pdf):
    """The width of each picture in a PDF, in pixels, with its pixels an inch."""
    rows = [line.split() for line in build("pdfimages", "-list", pdf).splitlines()]
    return [(int(row[3]), int(row[12])) for row in rows if row[2:3] == ["image"]]


def expect_still(browser, file):
    with opened(browser, file, java_script_enabled=False) as page:
        stills = page.locator(".jp-HtmlScript-still")
        expect(stills).to_have_count(3)
        for still in stills.all():
            expect(still).not_to_have_js_property("naturalWidth", 0)
        assert page.get_by_alt_text(HARMONICS).bounding_box()["width"] == WIDTH
    with opened(browser, file) as page:
        expect_plays(page.locator("audio[controls]"))


def expect_live(browser, file):
    with opened(browser, file) as page:
        expect_ready(page, 3)
        expect(page.locator("svg").get_by_text("Oscillator")).to_be_visible()
        frame = page.frame_locator(".jp-HtmlScript-frame")
        before = frame.locator("canvas").evaluate("canvas => canvas.toDataURL()")
        frame.get_by_role("slider").fill("9")
        expect(frame.locator("output")).to_have_text("9")
        assert frame.locator("canvas").evaluate("canvas => canvas.toDataURL()") != before
        page.get_by_role("button", name="Play", exact=True).click()
        expect(page.get_by_text(re.compile(r"^0:0(?!0\.0)\d\.\d / 0:02"))).to_be_visible()


def nbconvert(format, flag=PICTURES):
    # From another folder, since the notebook's paths start from its own.
    os.chdir(Path.cwd().parent)
    command = ["jupyter", "nbconvert", "my book/waves.ipynb", "--execute", "--to", format]
    log = build(*command, flag)
    os.chdir("my book")
    assert "could not draw" not in log


@pytest.mark.parametrize(
    ("format", "name"), [("html", "waves.html"), ("slides", "waves.slides.html")]
)
def test_nbconvert_web_pages(book, browser, format, name):
    nbconvert(format)
    expect_still(browser, book / name)


def test_nbconvert_live(book, browser):
    nbconvert("html", LIVE)
    (book / "harmonics.js").unlink()
    expect_live(browser, book / "waves.html")


def test_a_prerendered_notebook_converts_with_no_flag(book, browser):
    build("jupyter", "execute", "--inplace", "waves.ipynb")
    build("jupyter", "htmlscript", "prerender", "waves.ipynb", "--live", "--output-dir", "site")
    for format in ("html", "pdf"):
        build("jupyter", "nbconvert", "site/waves.ipynb", "--to", format)
    expect_live(browser, book / "site/waves.html")
    assert printed("site/waves.pdf")[1] == (2 * WIDTH, 192)


def test_nbconvert_markdown(book):
    nbconvert("markdown")
    found = re.findall(r'<img .*src="(.*?)".* width="(\d+)"', (book / "waves.md").read_text())
    assert len(found) == 3
    for file, width in found:
        assert image((book / file).read_bytes()).width == 2 * int(width)


def test_nbconvert_pdf_prints_pictures_at_their_size(book):
    nbconvert("pdf")
    pictures = printed("waves.pdf")
    assert len(pictures) == 3
    assert pictures[1] == (2 * WIDTH, 192)


def sphinx(builder, *options, succeeds=True):
    return build("sphinx-build", "-M", builder, ".", "_build", "-W", *options, succeeds=succeeds)


def test_sphinx_html_and_latex_are_clean(book, browser):
    sphinx("html")
    expect_still(browser, book / "_build/html/waves.html")
    # This takes the pages as they were read for HTML.
    sphinx("latexpdf")
    pictures = printed("_build/latex/signals.pdf")
    assert len(pictures) == 6
    assert pictures[4] == (2 * WIDTH, 192)


def test_sphinx_live(book, browser):
    append(book / "conf.py", 'extensions += ["htmlscript.publish.sphinx"]\n')
    append(book / "conf.py", "htmlscript_live = True\n")
    append(book / "protocols.md", BLANK_CELL)
    log = sphinx("html")
    assert "carries harmonics.js" in log
    assert "It drew nothing." in log
    expect_live(browser, book / "_build/html/waves.html")
    with opened(browser, book / "_build/html/protocols.html") as page:
        expect_ready(page, 4)


def test_sphinx_takes_a_caption_and_a_width_and_names_a_broken_output(book, browser):
    options = "mystnb: {image: {width: 100px}, figure: {caption: Small}}"
    cell = f'\n```{{code-cell}} ipython3\n---\n{options}\n---\nMermaid("graph LR; A-->B")\n```\n'
    append(book / "protocols.md", cell + BROKEN_CELL)
    log = sphinx("html", succeeds=False)
    [warning] = [line for line in log.splitlines() if "could not draw" in line]
    assert re.search(r"protocols.md:\d+: WARNING: .*Mermaid cannot parse line 1", warning)
    with opened(browser, book / "_build/html/protocols.html") as page:
        assert page.locator("figure img").bounding_box()["width"] == 100
        expect(page.locator("figcaption")).to_contain_text("Small")
        expect(page.locator("pre.jp-HtmlScript-still")).to_have_text("graph LR; A--")


def myst(*options, succeeds=True):
    return build("jupyter", "book", "build", "--execute", "--strict", *options, succeeds=succeeds)


def nodes_of(tree, type):
    below = [found for child in tree.get("children", []) for found in nodes_of(child, type)]
    return [tree] * (tree["type"] == type) + below


def site_page(name):
    return json.loads(Path("_build/site/content", f"{name}.json").read_bytes())["mdast"]


def public(url):
    return Path("_build/site/public", url.lstrip("/")).read_bytes()


def html_of(tree):
    """The HTML outputs of a page, as a file. The site's theme puts them in its page as they are."""
    forms = [node["jupyter_data"]["data"]["text/html"] for node in nodes_of(tree, "output")]
    parts = [public(form["path"]) if "path" in form else form["content"].encode() for form in forms]
    file = Path("_build/outputs.html").absolute()
    file.write_bytes(b'<!doctype html><meta charset="utf-8"><body>' + b"".join(parts))
    return file


def test_myst_site_and_pdf(myst_book, browser):
    assert "plugins: [htmlscript.mjs]" in build("jupyter", "htmlscript", "myst")
    myst("--site")
    images = [
        node for name in ("protocols", "waves") for node in nodes_of(site_page(name), "image")
    ]
    assert len(images) == 6
    assert (images[4]["alt"], images[4]["width"]) == (HARMONICS, f"{WIDTH}px")
    with opened(browser, html_of(site_page("waves"))) as page:
        expect_plays(page.locator("img + audio[controls]"))
    widths = [image(public(node["url"])).width for node in images]
    myst("--pdf")
    assert [width for width, _ in printed("_build/signals.pdf")] == widths


def test_myst_live(myst_book, browser):
    build("jupyter", "htmlscript", "myst", "--live")
    config = myst_book / "myst.yml"
    config.write_text(config.read_text().replace("[htmlscript.mjs]", "[htmlscript-live.mjs]"))
    myst("--site")
    expect_live(browser, html_of(site_page("waves")))
    myst("--pdf")
    assert len(printed("_build/signals.pdf")) == 6


def test_myst_names_a_broken_output(myst_book):
    build("jupyter", "htmlscript", "myst")
    append(myst_book / "protocols.md", BROKEN_CELL)
    log = myst("--site", succeeds=False)
    assert re.search(r"protocols.md.* could not draw this output. Mermaid cannot parse", log)
    assert 'In the cell that starts: Mermaid("graph LR; A--")' in log
