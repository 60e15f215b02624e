import functools
import http.server
import threading

import pytest

from htmlscript.publish import Prerenderer


@pytest.fixture(autouse=True)
def _clean_environment(tmp_path_factory, monkeypatch):
    """Nothing of this machine's cache, trust or configuration takes part."""
    home = tmp_path_factory.mktemp("state")
    for name in ("HTMLSCRIPT_CACHE", "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR"):
        monkeypatch.setenv(name, str(home / name))
    for name in ("HTMLSCRIPT_ROOT", "HTMLSCRIPT_MIRRORS", "HTMLSCRIPT_CARRY"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(scope="module")
def prerenderer(tmp_path_factory):
    """One browser and one cache for the tests of a file."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HTMLSCRIPT_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.delenv("HTMLSCRIPT_MIRRORS", raising=False)
        shared = Prerenderer(timeout=120)
    with shared:
        yield shared


@pytest.fixture
def lose_browser(monkeypatch):
    """After a call, whatever tries to start a browser fails."""
    return lambda: monkeypatch.setenv("HTMLSCRIPT_BROWSER", "no-such-browser")


@pytest.fixture
def site(tmp_path_factory):
    """A web server with a `folder`, a `url`, and the paths that it was `asked` for."""
    folder = tmp_path_factory.mktemp("site")
    asked = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def end_headers(self):
            asked.append(self.path)
            self.send_header("Access-Control-Allow-Origin", "*")
            self.send_header("Cache-Control", server.caching)
            super().end_headers()

        def log_message(self, *_):
            pass

    handler = functools.partial(Handler, directory=folder)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        server.folder, server.asked, server.caching = folder, asked, "no-store"
        server.url = f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()
