"""What Python needs to know of a payload. The page validates the rest."""

import json
from typing import Any

from .errors import PrerenderError

SIZE, NESTING = 256_000_000, 200


def members_of(payload: Any) -> dict[str, Any]:
    """The members of a payload, which may have come as JSON text. Empty if it has none."""
    if isinstance(payload, str):
        try:
            payload = json.loads(payload.removeprefix("\ufeff"))
        except (ValueError, RecursionError):
            return {}
    return payload if isinstance(payload, dict) else {}


def figure_of(payload: Any) -> dict[str, Any]:
    """The `figure` of a payload. Empty for a script."""
    figure = members_of(payload).get("figure")
    return figure if isinstance(figure, dict) else {}


def check_limits(payload: Any) -> None:
    level = [payload]
    for _ in range(NESTING + 1):
        level = [
            item
            for value in level
            if isinstance(value, dict | list)
            for item in (value.values() if isinstance(value, dict) else value)
        ]
    if any(isinstance(value, dict | list) for value in level):
        raise PrerenderError(f"The payload is nested more than {NESTING} levels deep.")
