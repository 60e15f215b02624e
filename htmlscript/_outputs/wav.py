"""Writes samples as a 16-bit WAV file. NumPy makes it quick, and lists work without it."""

import math
import struct
import sys
from array import array
from collections.abc import Sequence
from numbers import Integral, Real
from operator import mul
from typing import Any

from .._format.limits import check_size
from .arguments import must_be

# The rates that every browser decodes.
_LOWEST_RATE = 8_000
_HIGHEST_RATE = 384_000
_MOST_CHANNELS = 8
_FULL_SCALE = 32_768
# -80 dB. Anything quieter is rounding noise, which `normalize` must not make into a roar.
_SILENCE = 1e-4
# Samples on each side that an interpolated one is made of.
_REACH = 16
_TAPS = range(1 - _REACH, _REACH + 1)


def to_wav(samples: object, rate: object, *, normalize: bool) -> bytes:
    if isinstance(rate, bool) or not isinstance(rate, Real) or not 0 < float(rate) <= _HIGHEST_RATE:
        raise ValueError(must_be("rate", f"samples a second, up to {_HIGHEST_RATE:,}", rate))
    check_size(_LOWEST_RATE / float(rate))
    stretch = math.ceil(_LOWEST_RATE / float(rate))
    try:
        channels, frames = _with_numpy(samples, stretch, normalize)
    except ImportError:
        channels, frames = _without_numpy(samples, stretch, normalize)
    if sys.byteorder == "big":
        swapped = array("h", frames)
        swapped.byteswap()
        frames = swapped.tobytes()

    stored, block = round(float(rate) * stretch), 2 * channels
    chunks = [
        struct.pack("<4sIHHIIHH", b"fmt ", 16, 1, channels, stored, stored * block, block, 16),
        struct.pack("<4sI", b"data", len(frames)),
        frames,
        # Tells the player which frames are the sound's own: see src/format/wav.ts.
        struct.pack("<4sII", b"hstp", 4, stretch) if stretch > 1 else b"",
    ]
    return b"".join([struct.pack("<4sI4s", b"RIFF", 4 + sum(map(len, chunks)), b"WAVE"), *chunks])


def _weight(distance: Any, maths: Any = math) -> Any:
    """A sinc under a Blackman window. Joining samples with lines would add tones."""
    angle = math.pi * distance
    taper = 0.42 + 0.5 * maths.cos(angle / _REACH) + 0.08 * maths.cos(2 * angle / _REACH)
    return taper * maths.sin(angle) / angle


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
        padded = numpy.pad(levels, [(0, 0), (_REACH - 1, _REACH)], mode="edge")
        fractions = numpy.arange(1, stretch) / stretch
        between = numpy.zeros((*levels.shape, stretch - 1))
        for start, tap in enumerate(_TAPS):
            neighbours = padded[:, start : start + levels.shape[1], None]
            between += neighbours * _weight(tap - fractions, numpy)
        levels = numpy.dstack([levels, between]).reshape(len(levels), -1)
    rounded = levels.round().clip(-_FULL_SCALE, _FULL_SCALE - 1)
    return len(levels), rounded.astype("int16").T.tobytes()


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
    count = len(frames[0])
    result = array("h", bytes(2 * len(values) * stretch))
    for channel in range(count):
        for phase in range(stretch):
            levels = _shifted(values[channel::count], phase / stretch)
            rounded = (max(-_FULL_SCALE, min(round(gain * x), _FULL_SCALE - 1)) for x in levels)
            result[phase * count + channel :: stretch * count] = array("h", rounded)
    return count, result.tobytes()


def _shifted(levels: list[float], fraction: float) -> list[float]:
    """The level at `fraction` of the way from each sample to the next."""
    if fraction == 0:
        return levels
    weights = [_weight(tap - fraction) for tap in _TAPS]
    padded = levels[:1] * (_REACH - 1) + levels + levels[-1:] * _REACH
    return [sum(map(mul, weights, padded[at : at + len(weights)])) for at in range(len(levels))]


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
