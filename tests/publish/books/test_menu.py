"""A server's exports, which keep to the notebook's trust."""

import re
from types import SimpleNamespace

import nbformat
import pytest
from nbconvert import HTMLExporter, LatexExporter, NotebookExporter
from publishing import box, cached, figure, notebook
from traitlets.config import Config

from htmlscript.publish.books import menu


def export(exporter, folder, *payloads, trusted):
    server = SimpleNamespace(config=Config())
    menu._load_jupyter_server_extension(server)
    book = nbformat.from_dict(notebook(*payloads))
    for cell in book.cells:
        cell.metadata.trusted, cell.source = trusted, ""
        cell.outputs[0].data["text/plain"] = "an output"
    resources = {"metadata": {"name": "book", "path": str(folder)}}
    return exporter(config=server.config).from_notebook_node(book, resources)


def test_html_is_live_even_with_no_browser(tmp_path, lose_browser):
    lose_browser()
    html, _ = export(HTMLExporter, tmp_path, box(), trusted=True)
    assert html.count("<htmlscript-output") == 1


def test_latex_gets_pictures_and_a_notebook_is_left_alone(tmp_path, lose_browser):
    lose_browser()
    latex, resources = export(LatexExporter, tmp_path, cached(box()), trusted=True)
    [name] = resources["outputs"]
    assert name.endswith(".png")
    assert name in latex
    assert "image/png" not in export(NotebookExporter, tmp_path, box(), trusted=True)[0]


def test_an_untrusted_notebook_runs_and_fetches_nothing(tmp_path, site):
    payloads = [
        figure("graph LR; A-->B"),
        box(scripts=[f"{site.url}a.js"]),
        figure(f"{site.url}a.wav", "wavesurfer"),
        figure(f'graph LR; A@{{ img: "{site.url}a.png" }}'),
    ]
    html, _ = export(HTMLExporter, tmp_path, *payloads, trusted=False)
    assert site.asked == []
    assert "<htmlscript-output" not in html
    assert len(re.findall(r'<img [^>]*class="jp-HtmlScript-still"', html)) == 1
    assert html.count("Trust the notebook, and export it again.") == 2
    assert "an untrusted diagram fetches nothing" in html


@pytest.mark.parametrize("own", [[], ["htmlscript.publish.nbconvert.Pictures"]])
def test_the_users_preprocessors_stay_and_ours_is_not_doubled(own):
    server = SimpleNamespace(config=Config({"HTMLExporter": {"preprocessors": ["mine", *own]}}))
    menu._load_jupyter_server_extension(server)
    ours = own or ["htmlscript.publish.books.nbconvert.Menu"]
    assert server.config.HTMLExporter.preprocessors == ["mine", *ours]
