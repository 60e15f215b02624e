"""What every output shares: a payload, and showing it."""

import uuid
from typing import Any

MIME_TYPE = "application/vnd.htmlscript+json"


class Output:
    """Something to show, as a cell's value or through `display`."""

    def __init__(self, members: dict[str, Any]) -> None:
        self.payload = {"version": 1, **{k: v for k, v in members.items() if v is not None}}
        self._display_id = uuid.uuid4().hex

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        text = self.payload.get("figure", {}).get("source", "htmlscript output")
        return {MIME_TYPE: self.payload, "text/plain": text[:2000]}

    def _ipython_display_(self, update: bool = False) -> None:
        from IPython.display import display

        display(self._repr_mimebundle_(), raw=True, display_id=self._display_id, update=update)
