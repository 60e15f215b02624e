"""The `text/html` form for front ends without the extension. The twin of src/kernel/fallback.ts."""

import json
import os
import re
import sys
from base64 import b64encode
from functools import cache
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from .._format.addresses import is_url
from .._format.markup import FALLBACK_OPENING, asset, holder, tag
from .._format.switches import switch
from .notebook import kernel_shell, notebook_folder

#: In bytes. A larger local file stays an address.
_LARGEST_FILE = 10_000_000
_RESOLVED = re.compile(r"""\bresolve\(\s*(["'`])(.+?)\1""")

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
    kit = json.loads(asset("fallback.json"))
    figure = payload.get("figure", {})
    kind = figure.get("kind", "script")
    names = [kind, *_sources(payload.get("scripts", []))]
    content = {
        "payload": payload,
        "cdn": (_cdn or os.environ.get("HTMLSCRIPT_CDN") or kit["cdn"]).rstrip("/") + "/",
        "libraries": {name: files for name, files in kit["libraries"].items() if name in names},
        "files": _local_files(payload) | ({"utils": kit["utils"]} if "utils" in names else {}),
    }
    still = tag("pre", {"class": "jp-HtmlScript-still"}, escape(summary))
    start = tag("script", {}, kit["starters"][kind])
    output = holder(f"htmlscript-{kind}", content)
    return {"text/html": f"{FALLBACK_OPENING}{still}{output}{start}</div>"}


def _sources(entries: list[Any]) -> list[str]:
    return [entry if isinstance(entry, str) else entry.get("src", "") for entry in entries]


def _local_files(payload: dict[str, Any]) -> dict[str, str]:
    """These front ends do not serve the notebook's folder."""
    figure = payload.get("figure", {})
    code = [payload.get("onReady", ""), *payload.get("utilityFunctions", {}).values()]
    names = _sources([*payload.get("scripts", []), *payload.get("css", [])])
    names += [name for _, name in _RESOLVED.findall("\n".join(code))]
    names += [figure["source"]] if figure.get("kind") == "wavesurfer" else []
    files = {name: notebook_folder() / unquote(name) for name in names if not is_url(name)}
    return {
        name: b64encode(file.read_bytes()).decode()
        for name, file in files.items()
        if os.path.isfile(file) and file.stat().st_size <= _LARGEST_FILE
    }


def _lacks_extension() -> bool:
    shell = kernel_shell()
    if shell is None:
        return False
    in_colab = "google.colab" in sys.modules or "COLAB_RELEASE_TAG" in os.environ
    in_vs_code = "__vsc_ipynb_file__" in shell.user_ns or "VSCODE_PID" in os.environ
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
