"""Which scripts of a notebook are drawn in one page, where each finds what the last left.

Every other script gets a page of its own. So this choice never lets a picture depend on more than
the cache knows of: a wrong yes only costs time, and a wrong no draws the script by itself.
"""

import json
import re

from .._format.members import codes, entries, figure_of, members_of
from .project import Digests, digest

#: What stands before the first script of a page.
NOTHING = ""

_REACHES_OUT = re.compile(
    r"(?<![\w.$-])(parent|top)(\??\.[\w$]|\[)"
    r"|\b(window|self|globalThis)\.(parent|top)\b"
    r"|\b(frameElement|localStorage|sessionStorage|indexedDB|document\.cookie)\b"
)
#: Characters. Longer code is a library, which has its own variables of these names.
_LONG = 50_000


def shares_page(payload: object) -> bool:
    members = members_of(payload)
    isolation = members.get("isolation")
    if figure_of(members) or isolation in ("shadow", "sandbox"):
        return isolation == "shadow" and not figure_of(members)
    own = codes(members, entries(members.get("scripts")))
    return any(len(code) < _LONG and _REACHES_OUT.search(code) for code in own)


def then(after: str, hash: str, files: Digests | None) -> str:
    """What stands in a page once a further script has read `files`, or with None has failed."""
    return digest(json.dumps([after, hash, files], sort_keys=True).encode()) or NOTHING
