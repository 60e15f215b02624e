"""When a real kernel adds the fallback. ui-tests/page/fallback.slow.spec.ts runs it."""

import json
import re
from html import unescape

import pytest
from jupyter_client.manager import run_kernel

from htmlscript import MIME_TYPE, set_fallback

HOSTS = ("COLAB_RELEASE_TAG", "VSCODE_PID", "VSCODE_CWD", "HTMLSCRIPT_FALLBACK", "HTMLSCRIPT_CDN")


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs a cell in a kernel that started in `tmp_path`, and returns what it showed."""
    for name in HOSTS:
        monkeypatch.delenv(name, raising=False)
    with run_kernel(cwd=tmp_path, startup_timeout=120) as kernel:

        def run(code):
            messages = []
            reply = kernel.execute_interactive(code, output_hook=messages.append, timeout=300)
            assert reply["content"]["status"] == "ok", reply["content"]
            return [message["content"]["data"] for message in messages if _shows(message)]

        run("import os\nfrom htmlscript import *")
        yield run


def _shows(message):
    return message["msg_type"] in ("display_data", "execute_result")


def test_the_fallback_is_on_where_a_host_is_recognized(run):
    def form(before):
        [bundle] = run(f"{before}\nMermaid('graph LR; A')")
        assert MIME_TYPE in bundle
        return bundle.get("text/html")

    assert form("") is None
    in_colab = form("os.environ['COLAB_RELEASE_TAG'] = 'x'")
    assert '"cdn":"https://cdn.jsdelivr.net/npm/"' in in_colab
    assert form("os.environ['VSCODE_CWD'] = os.environ.pop('COLAB_RELEASE_TAG')") == in_colab
    assert form("del os.environ['VSCODE_CWD']; __vsc_ipynb_file__ = 'a.ipynb'") == in_colab
    assert form("os.environ['HTMLSCRIPT_FALLBACK'] = '0'") is None
    assert '"cdn":"/npm/"' in form("set_fallback(cdn='/npm')")
    assert form("del os.environ['HTMLSCRIPT_FALLBACK']; set_fallback(False)") is None


def test_the_fallbacks_options_are_checked():
    with pytest.raises(TypeError, match="True, False or None"):
        set_fallback("yes")
    with pytest.raises(ValueError, match="cdn must be"):
        set_fallback(cdn="mirror.example.org")


def test_an_output_holds_at_most_40_kb(run):
    for output in (
        "Script('rootEl.append(data)', data=1, html='<p>One</p>')",
        "Script('rootEl.append(1)', isolation='shadow')",
        "Script('rootEl.append(1)', isolation='sandbox')",
        "Mermaid('graph LR; A')",
        "WaveDrom('{signal: [{wave: \"p\"}]}')",
        "Flowchart('a=>start')",
        "Audio('https://example.org/a.wav', spectrogram=True)",
    ):
        [bundle] = run(f"set_fallback()\n{output}")
        assert len(bundle["text/html"].encode()) <= 40_000, output


def test_an_output_carries_what_it_loads_and_not_what_it_mentions(run, tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/a.js").write_text("import './b.js'; fetch('rows.csv?1'); fetch('.env')")
    for name in ("lib/b.js", "rows.csv", ".env", "notes.txt"):
        (tmp_path / name).write_text("1")

    def carried(output):
        [bundle] = run(f"set_fallback()\n{output}")
        content = json.loads(unescape(re.search("content='(.*?)'", bundle["text/html"])[1]))
        return list(content["files"]), list(content["extras"])

    assert carried("""Script('// from "notes.txt"', scripts=["./lib/a.js"])""") == (
        ["lib/a.js", "lib/b.js", "rows.csv"],
        ["es-module-lexer/minimal"],
    )
    assert carried("""Mermaid('sequenceDiagram; A->>B: fetch("notes.txt")')""") == ([], [])
