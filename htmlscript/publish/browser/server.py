"""The loopback server that hands the page its code, its payloads and the project's files."""

import os
import posixpath
import secrets
import socket
import socketserver
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler
from urllib.parse import unquote

from ..._format.addresses import data_url, media_type
from ..._format.markup import ASSETS
from ..project import Digests, Place, digest

_PAGE = b'<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>'
_PAGE += b'<script src="assets/prerender.js"></script>'
# A notebook's folder is served under nameless levels, so that a browser's `../` reaches this server
# as it was written, however far it leads and whatever the folders are called.
_FOLDER = "files/" + ".-/" * 32
#: Bytes. A shorter payload goes with the call, which spares four processes a request.
_SHORT = 20_000


@dataclass
class Mount:
    """What one output may fetch while it is drawn."""

    place: Place
    payload: bytes
    #: Where the payload and the notebook's folder are served.
    payload_url: str
    folder_url: str
    files: Digests = field(default_factory=dict)
    #: File name, and why it was not served.
    refusals: dict[str, str] = field(default_factory=dict)

    def read(self, path: str) -> bytes | None:
        """The file at `path` in the mount's URLs."""
        name = posixpath.relpath(f"/{path}", f"/{_FOLDER}")
        if refusal := self.place.refusal(name):
            self.refusals[name] = refusal
        content = self.place.read(name)
        self.files[name] = digest(content)
        return content


class Server(socketserver.ThreadingTCPServer):
    daemon_threads = True
    block_on_close = False
    request_queue_size = 64

    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        # Other users of this machine, and pages in their browsers, can reach the port too.
        self.secret = secrets.token_urlsafe(16)
        self.url = f"http://127.0.0.1:{self.server_address[1]}/{self.secret}/"
        self._mounts: dict[str, Mount] = {}
        threading.Thread(target=self.serve_forever, args=[0.05], daemon=True).start()

    @contextmanager
    def mount(self, name: str, place: Place, payload: bytes) -> Iterator[Mount]:
        """Serves a project. The same `name` gives the same URLs, which the page remembers."""
        base = f"{self.url}{name}/"
        is_short = len(payload) < _SHORT
        url = data_url("application/json", payload) if is_short else f"{base}payload"
        self._mounts[name] = Mount(place, payload, url, base + _FOLDER)
        try:
            yield self._mounts[name]
        finally:
            del self._mounts[name]

    def find(self, path: str) -> tuple[bytes | None, str]:
        """The content at `path`, and its type."""
        secret, _, path = path.removeprefix("/").partition("/")
        name, _, rest = path.partition("/")
        kind = media_type(rest)
        content = None
        mount = self._mounts.get(name)
        if not secrets.compare_digest(secret.encode(), self.secret.encode()):
            pass
        elif path == "":
            content, kind = _PAGE, "text/html"
        elif name == "assets" and rest in os.listdir(ASSETS):
            content = (ASSETS / rest).read_bytes()
        elif mount and rest == "payload":
            content = mount.payload
        elif mount and rest.startswith("files/"):
            content = mount.read(rest)
        return content, kind

    def close(self) -> None:
        self.shutdown()
        self.server_close()

    def handle_error(self, request: object, client_address: object) -> None:
        """A page that is closed drops its connections, which is no news."""


class _Handler(BaseHTTPRequestHandler):
    server: Server
    protocol_version = "HTTP/1.1"

    def setup(self) -> None:
        super().setup()
        self.connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)

    def do_HEAD(self) -> None:
        self._send_head()

    def do_GET(self) -> None:
        self.wfile.write(self._send_head())

    def _send_head(self) -> bytes:
        content, kind = self.server.find(unquote(self.path.partition("?")[0]))
        self.send_response(404 if content is None else 200)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(content or b"")))
        self.send_header("Cache-Control", "no-store")
        if self.command == "HEAD":
            self.send_header("ETag", f'"{digest(content)}"')
        self.end_headers()
        return content or b""

    def log_message(self, format: str, *args: object) -> None:
        """Requests are not the user's business."""
