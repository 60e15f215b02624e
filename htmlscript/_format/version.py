"""A payload carries the lowest version that can read it. The twin of src/format/version.ts."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from .members import codes, entries, text

Members = Mapping[str, Any]

_ADDRESS = re.compile(r"\s*npm:")
#: As a string in code, an attribute's value, or in `url()`.
_IN_TEXT = re.compile(r"""npm:(?<=["'`(=]npm:)\S""")
_MODULE = re.compile(r"^[ \t]*export\s+default\b", re.MULTILINE)
#: Inside a string the quotes would be escaped, so this matches only a tag.
_COLUMNS = re.compile(r'"\$htmlscript"\s*:\s*\[\s*"(table|array|codes)"')


def version_needed(members: Members) -> int:
    return max([1, *(version for version, is_used in _FEATURES if is_used(members))])


def _names_package(members: Members) -> bool:
    listed = [*entries(members.get("scripts")), *entries(members.get("css"))]
    is_address = any(_ADDRESS.match(text(entry.get("src"))) for entry in listed)
    return is_address or any(map(_IN_TEXT.search, codes(members, listed)))


def _has_model(members: Members) -> bool:
    is_module = _MODULE.search(members.get("onReady") or "")
    return bool(members.get("stateJson") or members.get("calls") or is_module)


def _has_columns(members: Members) -> bool:
    return any(_COLUMNS.search(members.get(name) or "") for name in ("dataJson", "labelsJson"))


#: Each feature that a version added, and how to tell that a payload uses it.
_FEATURES: list[tuple[int, Callable[[Members], bool]]] = [
    (2, _names_package),
    (2, _has_model),
    (2, _has_columns),
]
