"""How a payload names a file: by a bundled name, a URL, a path, or with its content."""

import mimetypes
import posixpath
import re
from base64 import b64encode

BUNDLED_NAMES = ("mermaid", "wavedrom", "flowchart", "wavesurfer", "utils")

_URL = re.compile(r"\s*([a-z][a-z\d+.-]*:|/)", re.IGNORECASE)
# Python's own table, since the system's varies. Browsers are strict about some of these.
_TYPES = mimetypes.MimeTypes().types_map[True] | {
    ".flac": "audio/flac",
    ".js": "text/javascript",
    ".m4a": "audio/mp4",
    ".mjs": "text/javascript",
    ".oga": "audio/ogg",
    ".ogg": "audio/ogg",
    ".opus": "audio/ogg",
    ".wasm": "application/wasm",
    ".wav": "audio/wav",
    ".webp": "image/webp",
    ".woff": "font/woff",
    ".woff2": "font/woff2",
}


def is_url(reference: str) -> bool:
    """False for a path from the notebook."""
    return _URL.match(reference) is not None


def data_url(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{b64encode(content).decode()}"


def media_type(path: str) -> str:
    return _TYPES.get(posixpath.splitext(path)[1].lower(), "application/octet-stream")
