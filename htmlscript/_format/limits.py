"""The format's limits, counted as the renderer counts them (src/format/limits.ts)."""

SIZE = 256_000_000
NESTING = 200
ENTRIES = 200


def too_deep(member: str) -> ValueError:
    return ValueError(
        f"{member} is nested more than {NESTING} levels deep, which is the limit. Flatten it."
    )


class TooLarge(ValueError):
    """A payload is past the size limit."""


def too_large() -> TooLarge:
    return TooLarge(
        f"The payload is over the size limit of {SIZE:,} characters. Put large data in a file "
        "beside the notebook: Audio links to it, and a script can fetch it with resolve(path)."
    )


def room_after(characters: int) -> int:
    return SIZE - characters


def check_size(characters: float) -> None:
    if characters > SIZE:
        raise too_large()


def check_payload(payload: dict[str, object]) -> None:
    texts = [text for value in payload.values() for text in _texts(value)]
    size = sum(map(len, texts))
    check_size(size)
    if 2 * size > SIZE:
        # JavaScript counts a character past U+FFFF, such as an emoji, as two.
        check_size(sum(map(_utf16_length, texts)))


def _utf16_length(text: str) -> int:
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


def _texts(value: object) -> list[str]:
    if isinstance(value, dict):
        value = [*value, *value.values()]
    if isinstance(value, list):
        return [text for item in value for text in _texts(item)]
    return [value] if isinstance(value, str) else []
