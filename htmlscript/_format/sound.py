"""Tells a sound by its first bytes, so that no other file is published as one."""

import re

_SIGNATURES = {
    rb"(RIFF|RIFX|RF64|BW64)....WAVE": "audio/wav",
    rb"FORM....AIF[FC]": "audio/aiff",
    rb"\.snd\0": "audio/basic",
    rb"caff\0": "audio/x-caf",
    rb"fLaC": "audio/flac",
    rb"OggS": "audio/ogg",
    rb"....ftyp|\0...(moov|mdat|wide)": "audio/mp4",
    rb"\x1a\x45\xdf\xa3": "audio/webm",
    rb"\xff[\xf0\xf1\xf8\xf9]": "audio/aac",
    # FF FE would be MPEG's first layer, and is how UTF-16 text starts.
    rb"ID3[\x02-\x04]|\x00*\xff[\xe2-\xfd]": "audio/mpeg",
}


def sound_type(content: bytes) -> str | None:
    matches = (name for start, name in _SIGNATURES.items() if re.match(start, content, re.DOTALL))
    return next(matches, None)
