"""Outputs that run code."""

import json
from pathlib import Path
from typing import Any

from ._output import Output


class Script(Output):
    """JavaScript that runs in the output."""

    def __init__(
        self,
        on_ready: str | None = None,
        *,
        scripts: Any = (),
        css: Any = (),
        data: Any = ...,
        utility_functions: dict[str, str] | None = None,
        **members: Any,
    ) -> None:
        super().__init__(
            {
                "scripts": _entries(scripts),
                "css": _entries(css),
                "dataJson": None if data is ... else json.dumps(data),
                "utilityFunctions": utility_functions,
                "onReady": on_ready,
                **members,
            }
        )

    def update(self, *, data: Any) -> None:
        """Change the data of the shown output."""
        self.payload = {**self.payload, "dataJson": json.dumps(data)}
        self._ipython_display_(update=True)


def _entries(value: Any) -> list[Any] | None:
    entries = value if isinstance(value, list | tuple) else [value]
    return [{"code": e.read_text("utf-8")} if isinstance(e, Path) else e for e in entries] or None
