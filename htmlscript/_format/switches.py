"""Environment variables that choose which forms of an output are written."""

import os


def switch(name: str) -> bool | None:
    """An environment variable that turns something on or off. None when it is unset or `auto`."""
    value = os.environ.get(name, "").strip().lower()
    return None if value in ("", "auto") else value not in ("0", "false", "no", "off")
