"""The vendored files that an output needs in its page."""

from collections.abc import Iterable

from ..project import LOCK_FILE, Place
from .names import Names, vendored_for


def libraries_of(
    names: list[Names], place: Place, read: Iterable[str]
) -> tuple[dict[str, bytes], list[str]]:
    """The files by their path from the notebook, and the addresses that are not vendored."""
    folder = place.vendor
    lock = place.read(f"{folder}/{LOCK_FILE}") if folder else None
    if lock is None:
        return {}, []
    inner = [path.removeprefix(f"{folder}/") for path in read]
    vendored = vendored_for(lock.decode(errors="replace"), names, inner)
    if "error" in vendored:
        return {}, [f"any library, since {folder}/{LOCK_FILE} is faulty: {vendored['error']}"]
    found = {f"{folder}/{path}": place.read(f"{folder}/{path}") for path in vendored["paths"]}
    files = {path: content for path, content in found.items() if content is not None}
    # The whole lock would tell of other notebooks, and promise files that the page lacks.
    own = {f"{folder}/{LOCK_FILE}": vendored["lock"].encode()} if files else {}
    return files | own, [*vendored["lacking"], *sorted(found.keys() - files.keys())]
