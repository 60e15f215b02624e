"""Python code as flowchart.js text."""

import re

_NAME = r"[a-z]+\d+"
_NODE = re.compile(rf"^({_NAME})((?:\([^()\n]*\))?=>\w+: )", re.MULTILINE)
# The middle of each pair of characters that flowchart.js takes for an arrow or a link.
_SYNTAX = re.compile(r"(?<=[-=@:])(?=>)|(?<=:)(?=\$)")
_WORD_JOINER = "\u2060"


def chart(code: str, field: str = "") -> str:
    """The chart of `code`, or of its function `field`. The same code gives the same text."""
    import pyflowchart

    text = str(pyflowchart.Flowchart.from_code(code, field, inner=not field).flowchart())
    nodes, _, connections = text.rpartition("\n\n")
    _, *parts = _NODE.split(nodes)
    # pyflowchart numbers nodes from one counter for the life of the process.
    names = {name: f"n{number}" for number, name in enumerate(parts[::3], 1)}
    lines = [
        names[name] + kind + _label(label.rstrip("\n"))
        for name, kind, label in zip(parts[::3], parts[1::3], parts[2::3], strict=True)
    ]
    renamed = re.sub(rf"\b{_NAME}", lambda match: names.get(match[0], match[0]), connections)
    return "\n".join([*lines, "", renamed])


def _label(code: str) -> str:
    """flowchart.js has no escapes, and drops what follows a label's last `|`."""
    return _SYNTAX.sub(_WORD_JOINER, code) + ("|" if "|" in code else "")
