"""Tells a sound by its first bytes. The twin of the table in src/kernel/audio.ts."""

import re

_SIGNATURES = {
    rb"(RIFF|RIFX|RF64|BW64)....WAVE": "audio/wav",
    rb"FORM....AIF[FC]": "audio/aiff",
    rb"\.snd": "audio/basic",
    rb"caff": "audio/x-caf",
    rb"fLaC": "audio/flac",
    rb"OggS": "audio/ogg",
    rb"....ftyp": "audio/mp4",
    rb"\x1a\x45\xdf\xa3": "audio/webm",
    rb"\xff[\xf0\xf1\xf8\xf9]": "audio/aac",
    rb"ID3|\xff[\xe0-\xff]": "audio/mpeg",
}
# Raw samples may start like these too, so they count only in a file.
_WEAK_SIGNATURES = {rb"\0...(moov|mdat|wide)": "audio/mp4", rb"\0+\xff[\xe2-\xfd]": "audio/mpeg"}
# Text may start like a sound: FF FE is MPEG's first layer, and also UTF-16.
_TEXT = re.compile(rb"(\.snd|caff)(?!\0)|ID3(?![\x02-\x04])|\xff[\xe0\xe1\xfe\xff]")


def sniffed_type(content: bytes) -> str | None:
    """The media type of bytes that the user gave as a sound."""
    return _first(_SIGNATURES, content)


def sound_type(content: bytes) -> str | None:
    """The media type of a file that a payload names. No other file is published as a sound."""
    return None if _TEXT.match(content) else _first(_SIGNATURES | _WEAK_SIGNATURES, content)


def _first(signatures: dict[bytes, str], content: bytes) -> str | None:
    matches = (name for start, name in signatures.items() if re.match(start, content, re.DOTALL))
    return next(matches, None)
