"""The `text/html` form for front ends without the extension. The twin of src/kernel/fallback.ts."""

import json
import os
import posixpath
import re
import sys
from base64 import b64encode
from contextlib import suppress
from functools import cache
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from .._format.addresses import is_url
from .._format.markup import FALLBACK_OPENING, asset, holder, tag
from .._format.members import codes
from .._format.switches import switch
from .notebook import kernel_shell, notebook_folder

#: In bytes. A larger local file stays an address.
_LARGEST_FILE = 10_000_000
#: The files that may name further ones.
_CODE = re.compile(r"\.(m?js|css|html?)$", re.IGNORECASE)

_chosen: bool | None = None
_cdn: str | None = None


def set_fallback(enabled: bool | None = True, *, cdn: str | None = None) -> None:
    """Adds to each later output an HTML form for front ends without the extension.

    `None` leaves it to HTMLSCRIPT_FALLBACK, or else to whether such a front end is recognized.
    `cdn` is an address that serves npm packages as `NAME@VERSION/FILE`.
    """
    global _chosen, _cdn
    if enabled is not None and not isinstance(enabled, bool):
        raise TypeError(f"enabled must be True, False or None, not {enabled!r}.")
    if cdn is not None and not (isinstance(cdn, str) and re.match(r"https?://|/", cdn)):
        raise ValueError(f"cdn must be an http(s) URL or a path that starts with /, not {cdn!r}.")
    _chosen, _cdn = enabled, cdn


def fallback_form(payload: dict[str, Any], summary: str) -> dict[str, str]:
    """What to add to the bundle of `payload`: its HTML form, or nothing."""
    wanted = switch("HTMLSCRIPT_FALLBACK") if _chosen is None else _chosen
    if not (_lacks_extension() if wanted is None else wanted):
        return {}
    kit = _kit()
    isolation = payload.get("isolation")
    kind = isolation if isolation in ("shadow", "sandbox") else "frame"
    kind = payload.get("figure", {}).get("kind", kind)
    files = _local_files(payload)
    texts = [_text_of(payload), *(_code_in(path, content) for path, content in files.items())]

    def matches(part: dict[str, str]) -> bool:
        return any(re.search(part["pattern"], text) for text in texts)

    runtime = next(one for one in kit["runtimes"] if kind in one["kinds"] and matches(one))
    content = {
        "payload": payload,
        "cdn": (_cdn or os.environ.get("HTMLSCRIPT_CDN") or kit["cdn"]).rstrip("/") + "/",
        "extras": {
            name: extra["packed"]
            for name, extra in kit["extras"].items()
            if ("figure" not in payload or name == "state.js") and matches(extra)
        },
        "files": {path: b64encode(content).decode() for path, content in files.items()},
    }
    still = tag("pre", {"class": "jp-HtmlScript-still"}, escape(summary))
    start = tag("script", {}, runtime["script"])
    return {"text/html": f"{FALLBACK_OPENING}{still}{holder(runtime['tag'], content)}{start}</div>"}


@cache
def _kit() -> Any:
    """From scripts/build/fallback."""
    return json.loads(asset("fallback.json"))


def _text_of(payload: dict[str, Any]) -> str:
    """All in it that may load something."""
    entries = [*payload.get("scripts", []), *payload.get("css", [])]
    texts = codes(payload, [entry for entry in entries if isinstance(entry, dict)])
    texts += [json.dumps(entries), str(payload.get("figure", {}).get("source", ""))]
    texts += [f"version {payload.get('version')}", "stateJson" if "stateJson" in payload else ""]
    return "\n".join(texts)


def _code_in(path: str, content: bytes) -> str:
    return content.decode(errors="replace") if _CODE.search(path) else ""


def _local_files(payload: dict[str, Any]) -> dict[str, bytes]:
    """By their path from the notebook, whose folder these front ends do not serve."""
    files: dict[str, bytes] = {}
    pattern = _kit()["references"]["figure" if "figure" in payload else "script"]

    def references(text: str) -> list[str]:
        names = ("".join(groups) for groups in re.findall(pattern, text))
        return [name for name in names if not re.search(_kit()["hidden"], unquote(name))]

    def add(names: list[str], folder: str) -> None:
        for name in (name for name in names if not is_url(name)):
            plain = unquote(re.split("[?#]", name)[0]).replace("\\", "/")
            path = posixpath.normpath(posixpath.join(folder, plain))
            file = notebook_folder() / path
            if path not in files and os.path.isfile(file) and file.stat().st_size <= _LARGEST_FILE:
                with suppress(OSError):
                    files[path] = file.read_bytes()
                    # `import` and `url()` start from the file, and `fetch` from the notebook.
                    further = references(_code_in(path, files[path]))
                    add(further, posixpath.dirname(path))
                    add(further, "")

    figure = payload.get("figure", {})
    entries = [*payload.get("scripts", []), *payload.get("css", [])]
    add([entry if isinstance(entry, str) else entry.get("src", "") for entry in entries], "")
    add([figure["source"]] if figure.get("kind") == "wavesurfer" else [], "")
    add(references(_text_of(payload)), "")
    return files


def _lacks_extension() -> bool:
    shell = kernel_shell()
    if shell is None:
        return False
    in_colab = "google.colab" in sys.modules or "COLAB_RELEASE_TAG" in os.environ
    # Over SSH and in WSL there is no VSCODE_PID.
    variables = ("VSCODE_PID", "VSCODE_CWD")
    in_vs_code = "__vsc_ipynb_file__" in shell.user_ns or any(map(os.getenv, variables))
    return in_colab or in_vs_code or _is_classic(os.environ.get("JPY_PARENT_PID", ""))


@cache
def _is_classic(server_id: str) -> bool:
    try:
        command = Path("/proc", server_id or "0", "cmdline").read_bytes()
    except OSError:
        return False
    program = b" ".join(command.split(b"\0")[:3])
    # Notebook 7 has the same command as Notebook 6, but its server names the session.
    is_old = "JPY_SESSION_NAME" not in os.environ and re.search(
        rb"(jupyter-|-m )notebook\b", program
    )
    return bool(is_old or re.search(rb"(jupyter-|-m )nbclassic\b", program))
