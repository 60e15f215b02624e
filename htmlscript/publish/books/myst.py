"""Jupyter Book 2 and mystmd. myst-plugin.mjs runs this, and sends it one page a line, as JSON."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..._format import MIME_TYPE
from ..._format.members import description
from ..pages.live import Page, may_vanish, may_write, set_html
from .builds import Drawn, draw, is_ours, live_by_default, remarks

Node = dict[str, Any]

PLUGIN = Path(__file__).with_name("myst-plugin.mjs")

#: Exports take this many pixels for the width of a line, and misread that width or more.
_LINE = 800


def write_plugin(folder: Path, *, live: bool) -> Path:
    """Puts the plugin in a book. It reads from its own name whether to make live pages."""
    file = folder / ("htmlscript-live.mjs" if live else "htmlscript.mjs")
    file.write_bytes(PLUGIN.read_bytes())
    return file


def transform(tree: Node, path: Path, *, live: bool) -> list[dict[str, Any]]:
    """Gives the outputs in a page's syntax tree their pictures, in place. Returns the warnings."""
    page = Page(path.parent, live=live)
    found = list(_outputs(tree, tree))
    results = draw([output for _, _, output in found], page)
    warnings = []
    for (cell, node, output), drawn in zip(found, results, strict=True):
        if drawn.problem:
            warnings.append(_warning(drawn.problem, cell))
        _replace(node, output, drawn, page, may_vanish({"metadata": cell.get("data")}))
    for remark in remarks(page, results):
        print(f"{path}: {remark}", file=sys.stderr)
    return warnings


def _warning(problem: str, cell: Node) -> dict[str, Any]:
    """A cell has no line of its own in most pages, so it is known by how its code starts."""
    code: Node = next((n for n in cell.get("children", []) if n.get("type") == "code"), {})
    start = str(code.get("value", "")).strip().partition("\n")[0][:80]
    return {
        "message": f"{problem}\nIn the cell that starts: {start}" if start else problem,
        "position": cell.get("position") or code.get("position"),
    }


def _outputs(node: Node, cell: Node) -> Iterator[tuple[Node, Node, Node]]:
    """Each output of ours, with its cell and its node."""
    if node.get("type") == "output":
        # Before mystmd 1.7, one node held all the outputs of a cell.
        listed: list[Any]
        listed = node["data"] if isinstance(node.get("data"), list) else [node.get("jupyter_data")]
        yield from ((cell, node, output) for output in listed if is_ours(output))
    for child in node.get("children") or []:
        yield from _outputs(child, node if node.get("type") == "block" else cell)


def _replace(node: Node, output: Node, drawn: Drawn, page: Page, vanishes: bool) -> None:
    is_shared = "jupyter_data" not in node
    if may_write(output, over_fallback=True):
        html = page.html(
            output, svg=drawn.svg, always=is_shared, may_vanish=vanishes, failed=drawn.failed
        )
        set_html(output, html)
    payload = output["data"].pop(MIME_TYPE)
    png = "".join(output["data"].get("image/png", ""))
    if is_shared or not png:
        return
    # The theme and the exports both ignore the size of an output's picture, but not an image's.
    image = {"type": "image", "url": f"data:image/png;base64,{png}", "alt": description(payload)}
    if width := output.get("metadata", {}).get("image/png", {}).get("width"):
        image |= {"width": f"{width}px" if width < _LINE else "100%", "align": "left"}
    if "text/html" in output["data"]:
        # The site shows the HTML, and exports take the children.
        node["children"] = [image]
    else:
        del node["jupyter_data"]
        node.pop("children", None)
        node.update(image)


def main() -> None:
    for line in sys.stdin.buffer:
        request = json.loads(line)
        live = request["live"] or live_by_default()
        warnings = transform(request["tree"], Path(request["path"]).absolute(), live=live)
        print(json.dumps({"tree": request["tree"], "warnings": warnings}), flush=True)
