"""The little of PNG that makes a picture print at its natural size."""

import struct
import zlib

SIGNATURE = b"\x89PNG\r\n\x1a\n"

_CSS_PIXELS_PER_METRE = 96 / 0.0254


def with_density(png: bytes, width: float) -> bytes:
    """`png` with the `pHYs` chunk that makes it `width` CSS pixels wide on paper."""
    chunks = [chunk for chunk in _chunks(png) if chunk[4:8] != b"pHYs"]
    (pixels,) = struct.unpack_from(">I", chunks[0], 8)
    density = round(_CSS_PIXELS_PER_METRE * pixels / width)
    body = b"pHYs" + struct.pack(">IIB", density, density, 1)
    chunks.insert(1, struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body)))
    return SIGNATURE + b"".join(chunks)


def _chunks(png: bytes) -> list[bytes]:
    chunks = []
    at = len(SIGNATURE)
    while at < len(png):
        end = at + 12 + int.from_bytes(png[at : at + 4], "big")
        chunks.append(png[at:end])
        at = end
    return chunks
