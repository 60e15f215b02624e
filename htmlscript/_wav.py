"""Writes samples as a 16-bit WAV file. NumPy makes it quick, and lists work without it."""

import io
import math
import wave
from array import array
from collections.abc import Sequence
from numbers import Integral, Real
from typing import Any

from ._limits import check_size
from ._members import must_be

# The rates that every browser decodes.
_LOWEST_RATE = 8_000
_HIGHEST_RATE = 384_000
_MOST_CHANNELS = 8
_FULL_SCALE = 32_768
# -80 dB. Anything quieter is rounding noise, which `normalize` must not make into a roar.
_SILENCE = 1e-4


def to_wav(samples: object, rate: object, *, normalize: bool) -> bytes:
    if isinstance(rate, bool) or not isinstance(rate, Real) or not 0 < float(rate) <= _HIGHEST_RATE:
        raise ValueError(must_be("rate", f"samples a second, up to {_HIGHEST_RATE:,}", rate))
    check_size(_LOWEST_RATE / float(rate))
    stretch = math.ceil(_LOWEST_RATE / float(rate))
    try:
        channels, frames = _with_numpy(samples, stretch, normalize)
    except ImportError:
        channels, frames = _without_numpy(samples, stretch, normalize)

    file = io.BytesIO()
    with wave.open(file, "wb") as writer:
        writer.setnchannels(channels)
        writer.setsampwidth(2)
        writer.setframerate(round(float(rate) * stretch))
        writer.writeframes(frames)
    return file.getvalue()


def _with_numpy(samples: object, stretch: int, normalize: bool) -> tuple[int, bytes]:
    import numpy

    try:
        given = numpy.atleast_1d(numpy.asarray(samples))
    except ValueError:
        raise _uneven() from None
    if given.dtype.kind not in "iuf":
        raise _not_numbers(str(given.dtype))
    _check_shape(given.shape, stretch)
    given = numpy.atleast_2d(given)
    levels = (given if len(given) <= given.shape[1] else given.T).astype(float)
    if given.dtype.kind != "f":
        # Python's own integers become 64-bit ones, and no recording has as many bits.
        scale = 2 ** (8 * given.itemsize - 1) if given.itemsize < 8 else _FULL_SCALE
        levels -= scale if given.dtype.kind == "u" and given.itemsize < 8 else 0
        levels /= scale

    levels *= _gain(float(numpy.abs(levels).max()), normalize)
    if stretch > 1:
        known = numpy.arange(levels.shape[1])
        wanted = numpy.arange(len(known) * stretch) / stretch
        levels = numpy.array([numpy.interp(wanted, known, channel) for channel in levels])
    return len(levels), levels.round().clip(max=_FULL_SCALE - 1).astype("int16").T.tobytes()


def _without_numpy(samples: Any, stretch: int, normalize: bool) -> tuple[int, bytes]:
    if not isinstance(samples, Sequence | array):
        raise _not_numbers(type(samples).__name__)
    rows = samples if samples and isinstance(samples[0], Sequence | array) else [samples]
    if any(not isinstance(row, Sequence | array) or len(row) != len(rows[0]) for row in rows):
        raise _uneven()
    _check_shape((len(rows), len(rows[0])), stretch)
    frames = list(zip(*rows, strict=True)) if len(rows) <= len(rows[0]) else rows
    values = [value for frame in frames for value in frame]
    kinds = set(map(type, values))
    for kind in kinds:
        if kind is bool or not issubclass(kind, Real):
            raise _not_numbers(kind.__name__)

    scale = _FULL_SCALE if all(issubclass(kind, Integral) for kind in kinds) else 1
    peak = max(map(abs, values)) if all(map(math.isfinite, values)) else math.nan
    gain = _gain(peak / scale, normalize) / scale
    levels = (
        min(round(gain * (value + (following - value) * step / stretch)), _FULL_SCALE - 1)
        for frame, next_frame in zip(frames, [*frames[1:], frames[-1]], strict=True)
        for step in range(stretch)
        for value, following in zip(frame, next_frame, strict=True)
    )
    return len(frames[0]), array("h", levels).tobytes()


def _check_shape(shape: tuple[int, ...], stretch: int) -> None:
    if 0 in shape:
        raise ValueError("There are no samples.")
    if len(shape) > 2 or (len(shape) == 2 and min(shape) > _MOST_CHANNELS):
        raise ValueError(
            f"The samples have the shape {shape}. It must be (n,), (channels, n) or "
            f"(n, channels), with at most {_MOST_CHANNELS} channels."
        )
    check_size(math.prod(shape) * stretch * 2 * 4 / 3)


def _gain(peak: float, normalize: bool) -> float:
    if not math.isfinite(peak):
        raise ValueError("The samples hold NaN or infinity. Replace those with 0 first.")
    return _FULL_SCALE / (peak if peak > 1 or (normalize and peak >= _SILENCE) else 1)


def _uneven() -> ValueError:
    return ValueError("The channels differ in length.")


def _not_numbers(name: str) -> TypeError:
    return TypeError(f"The samples must be integers or floats, not {name}.")
