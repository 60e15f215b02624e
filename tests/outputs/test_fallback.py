"""When a real kernel adds the fallback. ui-tests/page/fallback.spec.ts runs it."""

import pytest
from jupyter_client.manager import run_kernel

from htmlscript import MIME_TYPE, set_fallback

HOSTS = ("COLAB_RELEASE_TAG", "VSCODE_PID", "HTMLSCRIPT_FALLBACK", "HTMLSCRIPT_CDN")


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
    assert '/dist/mermaid.min.js","sha256-' in in_colab
    assert len(in_colab) < 8000
    assert form("del os.environ['COLAB_RELEASE_TAG']; __vsc_ipynb_file__ = 'a.ipynb'") == in_colab
    assert form("os.environ['HTMLSCRIPT_FALLBACK'] = '0'") is None
    assert '"cdn":"/npm/"' in form("set_fallback(cdn='/npm')")
    assert form("del os.environ['HTMLSCRIPT_FALLBACK']; set_fallback(False)") is None


def test_the_fallbacks_options_are_checked():
    with pytest.raises(TypeError, match="True, False or None"):
        set_fallback("yes")
    with pytest.raises(ValueError, match="cdn must be"):
        set_fallback(cdn="mirror.example.org")
