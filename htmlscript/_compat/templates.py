"""Fills users' HTML templates."""

import re
from collections.abc import Mapping
from string import Formatter

from .._format.addresses import BUNDLED_NAMES

_PLACEHOLDER = re.compile(r"(?<!\$)\{(\w+)\}")
_FIELD = re.compile(r"([^\W\d]\w*)(\.\w+|\[[^]]+\])*")
_SCRIPT_SOURCE = re.compile(r"""(<script\s(?:[^<>]*\s)?src\s*=\s*["'])([^"'<>]*)""", re.IGNORECASE)
_CDN = r"(https?:)?//(cdn\.jsdelivr\.net/npm|unpkg\.com|cdnjs\.cloudflare\.com/ajax/libs)/"
# Mermaid and wavesurfer.js change their API between versions, so a pinned one is left alone.
_BUNDLED = {
    "mermaid": r"mermaid(@latest)?(/dist/mermaid(\.min)?\.js)?",
    "wavesurfer": r"wavesurfer\.js(@latest)?(/dist/wavesurfer(\.min)?\.js)?",
    "wavedrom": r"wavedrom([@/][\w.]+)?/(skins/\w+|wavedrom(\.unpkg)?)(\.min)?\.js",
    "flowchart": r"(flowchart|raphael)(\.js)?([@/][\w.]+)?(/release)?/(flowchart|raphael)"
    r"([.-]min)?\.js",
}


def fill(template: str, data: Mapping[str, object]) -> str:
    """As `str.format`. In a template with bare braces, replaces each `{name}` and nothing else."""
    names = _field_names(template)
    missing = [name for name in names or () if name not in data]
    if names is not None and not missing:
        try:
            return template.format_map(data)
        except (AttributeError, LookupError, TypeError, ValueError) as error:
            raise ValueError(f"The template cannot be filled: {error!r}.") from error
    # With no doubled brace, `{name}` in a script may be JavaScript's own.
    if missing and ("{{" in template or "<script" not in template.lower()):
        raise KeyError(f"The template has {{{missing[0]}}}, and the data has no such key.")
    return _PLACEHOLDER.sub(lambda match: str(data.get(match[1], match[0])), template)


def with_bundled_libraries(template: str) -> str:
    """Points the script tags that name a CDN's copy of a bundled library at the bundled one."""

    def replace(match: re.Match[str]) -> str:
        names = (name for name, path in _BUNDLED.items() if re.fullmatch(_CDN + path, match[2]))
        return match[1] + next(names, match[2])

    return _SCRIPT_SOURCE.sub(replace, template)


def names_bundled_library(page: str) -> bool:
    return any(match[2] in BUNDLED_NAMES for match in _SCRIPT_SOURCE.finditer(page))


def _field_names(template: str) -> list[str] | None:
    """The names that a `str.format` template uses, or None if it has braces of CSS or code."""
    try:
        fields = [part[1:3] for part in Formatter().parse(template) if part[1] is not None]
    except ValueError:
        return None
    names = []
    for field, spec in fields:
        match = _FIELD.fullmatch(field or "")
        if not match or not _is_format_spec(spec or ""):
            return None
        names.append(match[1])
    return names


def _is_format_spec(spec: str) -> bool:
    """Tells `{x:.2f}` from `{color:red}` and `{x: 1}`."""
    standard = r"(.?[<>=^])?[-+]?#?(\d+|\{\w+\})?[,_]?(\.(\d+|\{\w+\}))?[bcdeEfFgGnosxX%]?"
    return re.fullmatch(f"{standard}|%[a-zA-Z].*", spec) is not None
