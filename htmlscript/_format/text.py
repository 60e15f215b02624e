"""Source text as people save and paste it. The rules are those of src/format/text.ts."""

import codecs
import os
import re
from contextlib import suppress
from pathlib import Path

from .limits import check_size

Source = str | os.PathLike[str]

# What JavaScript's `trim` removes, which is not what `str.strip` does.
_SPACE = "\t\n\v\f\r \xa0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff" + "".join(
    map(chr, range(0x2000, 0x200B))
)
_FENCE = re.compile(r"(`{3,}|~{3,}(?!~))[^`]*")
_DECLARED = re.compile(rb"""(?:^@charset\s+|<meta\s[^>]*charset\s*=\s*)["']?([\w-]+)""", re.I)
# Browsers read Latin-1 as Windows-1252, and let the five bytes that it leaves out stand.
_WINDOWS_1252 = {
    byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(0x80, 0xA0)
}


def read_source(source: object, member: str) -> str:
    """Text, or a file's text, with no byte-order mark and with LF line ends."""
    if isinstance(source, os.PathLike):
        path = Path(source).expanduser()
        # No encoding that we read takes more than four bytes a character.
        check_size(path.stat().st_size / 4)
        source = decode(path.read_bytes())
    if not isinstance(source, str):
        raise TypeError(f"{member} must be text or a Path, not {type(source).__name__}.")
    check_size(len(source))
    return _with_plain_lines(source)


def decode(content: bytes) -> str:
    """Decodes a file: Unicode, else the charset that HTML or CSS declares, else Windows-1252."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32", "replace")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    # Source files start with an ASCII character, so a zero byte there is UTF-16 with no mark.
    if len(content) > 1 and content[:2].count(0) == 1:
        return content.decode("utf-16-le" if content[0] else "utf-16-be", "replace")
    with suppress(UnicodeDecodeError):
        return content.decode("utf-8-sig")
    declared = _DECLARED.search(content[:1024])
    with suppress(LookupError, UnicodeError):
        if declared and codecs.lookup(declared[1].decode()).name != "iso8859-1":
            return content.decode(declared[1].decode())
    return content.decode("latin-1").translate(_WINDOWS_1252)


def tidy_code(text: str) -> str:
    """Drops a byte-order mark, carriage returns and a Markdown fence. Indentation stays."""
    lines = _with_plain_lines(text).split("\n")
    filled = _trim_blank(lines)
    fence = _FENCE.fullmatch(filled[0].strip(_SPACE)) if len(filled) > 1 else None
    return "\n".join(filled[1:-1] if fence and filled[-1].strip(_SPACE) == fence[1] else lines)


def tidy(text: str) -> str:
    """As `tidy_code`, and also drops common indentation and blank lines at both ends."""
    lines = _trim_blank(tidy_code(text).split("\n"))
    indents = (len(line) - len(line.lstrip(" \t")) for line in lines if line.strip(_SPACE))
    indent = min(indents, default=0)
    return "\n".join(line[indent:] for line in lines)


def _with_plain_lines(text: str) -> str:
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _trim_blank(lines: list[str]) -> list[str]:
    filled = [index for index, line in enumerate(lines) if line.strip(_SPACE)]
    return lines[filled[0] : filled[-1] + 1] if filled else []
