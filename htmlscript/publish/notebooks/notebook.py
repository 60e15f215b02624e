"""A notebook's file, read so that it can be written back with only its outputs changed."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..._format import MIME_TYPE
from . import jsontext

_MARKED = {b"\xff\xfe\0\0": "utf-32-le", b"\0\0\xfe\xff": "utf-32-be"}
_MARKED |= {b"\xff\xfe": "utf-16-le", b"\xfe\xff": "utf-16-be", b"\xef\xbb\xbf": "utf-8"}


@dataclass
class Located:
    """One of our outputs. Changes to `output` are changes to its notebook."""

    output: dict[str, Any]
    cell: dict[str, Any]
    #: Such as `cell 3 (In [2])`, where every cell counts.
    where: str

    @property
    def payload(self) -> Any:
        return self.output["data"][MIME_TYPE]


class Notebook:
    def __init__(self, path: Path) -> None:
        """Raises `ValueError` if the file is no notebook, and `OSError` if it cannot be read."""
        self.content = path.read_bytes()
        self._encoding = _encoding_of(self.content)
        try:
            self.text = self.content.decode(self._encoding)
        except UnicodeDecodeError as error:
            line = self.content.count(b"\n", 0, error.start) + 1
            raise ValueError(f"Line {line} is not {self._encoding.upper()} text.") from None
        if not self.text.strip():
            raise ValueError("It is empty.")
        self._value = jsontext.parse(self.text)
        self.outputs = _our_outputs(self._value)

    def changed_text(self) -> str:
        return jsontext.rewrite(self.text, self._value)

    def encode(self, text: str) -> bytes:
        # Half of a surrogate pair can only stand in a string, where JSON has this same escape.
        return text.encode(self._encoding, "backslashreplace")


def _encoding_of(content: bytes) -> str:
    """An encoding that leaves a byte-order mark in the text, so that it is written back."""
    marked = (encoding for mark, encoding in _MARKED.items() if content.startswith(mark))
    return next(marked, None) or json.detect_encoding(content)


def _our_outputs(notebook: Any) -> list[Located]:
    if isinstance(notebook, dict) and "worksheets" in notebook:
        raise ValueError("It is in nbformat 3. Open it in Jupyter and save it, to upgrade it.")
    if not (isinstance(notebook, dict) and isinstance(notebook.get("cells"), list)):
        raise ValueError('It has no list of "cells".')
    found = []
    for number, cell in enumerate(notebook["cells"], 1):
        outputs = cell.get("outputs") if isinstance(cell, dict) else None
        for index, output in enumerate(outputs if isinstance(outputs, list) else [], 1):
            data = output.get("data") if isinstance(output, dict) else None
            if isinstance(data, dict) and MIME_TYPE in data:
                found.append(Located(output, cell, _where(cell, number, index)))
    return found


def _where(cell: dict[str, Any], number: int, index: int) -> str:
    count = cell.get("execution_count")
    prompt = f" (In [{count}])" if isinstance(count, int) else ""
    return f"cell {number}{prompt}" + (f", output {index}" if len(cell["outputs"]) > 1 else "")
