"""Outputs that carry no code."""

import json
from pathlib import Path
from typing import Any

from ._output import Output


class _Figure(Output):
    kind: str

    def __init__(self, source: Any, *, options: Any = None, **members: Any) -> None:
        if isinstance(source, Path):
            source = source.as_posix() if self.kind == "wavesurfer" else source.read_text("utf-8")
        figure = {
            "kind": self.kind,
            "source": source if isinstance(source, str) else json.dumps(source),
        }
        super().__init__({"figure": figure | ({"options": options} if options else {}), **members})


class Mermaid(_Figure):
    kind = "mermaid"


class WaveDrom(_Figure):
    kind = "wavedrom"


class Flowchart(_Figure):
    kind = "flowchart"


class Audio(_Figure):
    kind = "wavesurfer"
