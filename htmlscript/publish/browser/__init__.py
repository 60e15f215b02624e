"""Draws pictures in a headless browser. Playwright is imported only when one must start."""


def __getattr__(name: str) -> object:
    """What this path held when it was one module. Importing it loads Playwright."""
    if name not in ("find_browser", "find_browsers", "launch"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import chromium

    return getattr(chromium, name)
