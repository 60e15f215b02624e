from importlib import import_module

import pytest

import htmlscript
from htmlscript import TEMPLATE_MERMAIDJS, JSDiagram, js_ui


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("module", "name", "kind"),
    [
        ("mermaid", "TEMPLATE_MERMAIDJS", "mermaid"),
        ("flowchartjs", "TEMPLATE_FLOWCHARTJS", "flowchart"),
        ("wavedrom", "TEMPLATE_WAVEDROM", "wavedrom"),
        ("wavesurfer", "TEMPLATE_WAVESURFERJS", "wavesurfer"),
    ],
)
def test_the_four_templates_are_figures(module, name, kind):
    template = getattr(import_module(f"htmlscript.{module}"), name)
    assert template is getattr(htmlscript, name)
    assert "a`{b}" in template.format(src="a`{b}")
    assert JSDiagram({"src": "a`{b}"}, template, height=200).payload == {
        "version": 1,
        "figure": {"kind": kind, "source": "a`{b}"},
        "height": 200,
    }


@pytest.mark.parametrize(
    ("template", "page"),
    [
        ("<script>f({{a: {{b: {n}}}}})</script>", "<script>f({a: {b: 2}})</script>"),
        ("{n:.1f} {src!r} {row[a]} ${n} {n:>{n}}", "2.0 '{n}' 1 $2  2"),
        ("<script>f({a: {b: {n}}})</script>", "<script>f({a: {b: 2}})</script>"),
        ("<style>p{color:red}</style>{src}", "<style>p{color:red}</style>{n}"),
        ("<script>f({n: 100}, {n})</script>", "<script>f({n: 100}, 2)</script>"),
        ("<script>let {x} = `${n}`, {n}</script>", "<script>let {x} = `${n}`, 2</script>"),
        ("} {n} {", "} 2 {"),
    ],
)
def test_braces_may_be_doubled_or_bare(template, page):
    diagram = JSDiagram({"n": 2, "src": "{n}", "row": {"a": 1}}, template)
    assert diagram.payload == {"version": 1, "html": page}
    assert diagram.html == page


@pytest.mark.parametrize(
    "template", ["<p>{src}</p>", "<script>{{{src}}}</script>", TEMPLATE_MERMAIDJS]
)
def test_a_missing_key_is_named(template):
    with pytest.raises(KeyError, match=r"\{src\}"):
        JSDiagram({"scr": ""}, template)


@pytest.mark.parametrize(
    ("url", "bundled"),
    [
        ("https://cdn.jsdelivr.net/npm/mermaid/dist/mermaid.min.js", "mermaid"),
        ("https://cdnjs.cloudflare.com/ajax/libs/raphael/2.3.0/raphael.min.js", "flowchart"),
        ("https://cdnjs.cloudflare.com/ajax/libs/flowchart/1.14.1/flowchart.js", "flowchart"),
        ("https://cdnjs.cloudflare.com/ajax/libs/wavedrom/2.6.8/skins/default.js", "wavedrom"),
        ("https://cdnjs.cloudflare.com/ajax/libs/wavedrom/2.6.8/wavedrom.min.js", "wavedrom"),
        ("https://unpkg.com/wavesurfer.js/dist/wavesurfer.js", "wavesurfer"),
        ("https://unpkg.com/wavesurfer.js@6/dist/wavesurfer.js", None),
        ("https://cdn.jsdelivr.net/npm/mermaid@8/dist/mermaid.min.js", None),
        ("https://example.org/mermaid/dist/mermaid.min.js", None),
    ],
)
def test_a_cdn_copy_of_a_bundled_library_is_not_fetched(url, bundled):
    tag = '<script type="text/javascript" src="{}"></script>'.format
    diagram = JSDiagram({"src": tag(url)}, tag(url) + "{src}")
    assert diagram.payload["html"] == tag(bundled or url) + tag(url)
    if bundled:
        assert f'key="{bundled}.js"' in diagram.html
    else:
        assert diagram.html == tag(url) * 2


@pytest.mark.parametrize(
    ("given", "height"),
    [("300", 300), ("20em", "20em"), ("50%", "50%"), ("300 px", 300), ("", None), ("tall", None)],
)
def test_a_height_is_any_text(given, height):
    assert js_ui({}, "<p>", height=given).payload.get("height") == height


def test_js_ui_writes_only_when_asked(tmp_path):
    data, template = {"src": "é"}, "<p>{src}</p>"
    assert js_ui(data, template, unused=1).payload["html"] == "<p>é</p>"
    assert list(tmp_path.iterdir()) == []

    assert js_ui(data, template, out_fn="b/c.html", out_path="a").payload["html"] == "<p>é</p>"
    assert (tmp_path / "a/b/c.html").read_text("utf-8") == "<p>é</p>"
    path = js_ui(data, template, display=False)
    assert (path.suffix, path.read_text("utf-8")) == (".html", "<p>é</p>")
