import base64
import io
import math
import sys
import wave
from pathlib import Path

import numpy as np
import pytest

from htmlscript import Audio
from htmlscript._outputs import wav

WAV = wav.to_wav([0.5], 8000, normalize=False)
WAV_URL = f"data:audio/wav;base64,{base64.b64encode(WAV).decode()}"


def source_of(*arguments, **options):
    return Audio(*arguments, **options).payload["figure"]["source"]


def heard(samples, rate=8000, **options):
    """The rate, and each channel's levels."""
    content = base64.b64decode(source_of(samples, rate, **options).split(",")[1])
    with wave.open(io.BytesIO(content)) as file:
        levels = np.frombuffer(file.readframes(file.getnframes()), "int16")
        return file.getframerate(), levels.reshape(-1, file.getnchannels()).T.tolist()


@pytest.fixture(params=["with NumPy", "without NumPy"])
def either_way(request, monkeypatch):
    if request.param == "without NumPy":
        monkeypatch.setitem(sys.modules, "numpy", None)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "notebook").mkdir()
    monkeypatch.chdir(tmp_path / "notebook")
    return tmp_path / "notebook"


@pytest.mark.parametrize(
    ("samples", "options", "channels"),
    [
        ([0, 0.5, -1, 1], {}, [[0, 16384, -32768, 32767]]),
        ([[1, 2, 3], [4, 5, 6]], {}, [[1, 2, 3], [4, 5, 6]]),
        ([[1, 4], [2, 5], [3, 6]], {}, [[1, 2, 3], [4, 5, 6]]),
        ([[1], [2], [3]], {}, [[1, 2, 3]]),
        ([-32768, 32767], {}, [[-32768, 32767]]),
        ([4.0, -2.0, 1.0], {}, [[32767, -16384, 8192]]),
        ([2**20, -(2**19)], {}, [[32767, -16384]]),
        ([1e-9, -1e-9], {}, [[0, 0]]),
        ([1e-9, -1e-9], {"normalize": True}, [[0, 0]]),
        ([0.0, 0.0], {"normalize": True}, [[0, 0]]),
        ([0.01, -0.005], {"normalize": True}, [[32767, -16384]]),
    ],
)
def test_levels(either_way, samples, options, channels):
    assert heard(samples, **options) == (8000, channels)


@pytest.mark.parametrize(
    ("dtype", "samples"),
    [
        ("int8", [-128, 0, 64]),
        ("uint8", [0, 128, 192]),
        (">i2", [-32768, 0, 16384]),
        ("uint16", [0, 32768, 49152]),
        ("int32", [-(2**31), 0, 2**30]),
        ("float32", [-1, 0, 0.5]),
        ("float64", [-1, 0, 0.5]),
    ],
)
def test_full_scale_follows_the_dtype(dtype, samples):
    given = np.array(samples, dtype)
    assert heard(given) == (8000, [[-32768, 0, 16384]])
    assert given.tolist() == samples


def test_a_low_rate_is_raised_and_the_duration_and_the_tone_stay(either_way):
    given = [[0.5 * wave_at(2 * n) for n in range(100)] for wave_at in (math.sin, math.cos)]
    rate, channels = heard(given, 2000)
    assert rate == 8000
    for levels, wave_at in zip(channels, (math.sin, math.cos), strict=True):
        assert len(levels) == 400
        assert levels[64:-64] == pytest.approx(
            [16384 * wave_at(n / 2) for n in range(64, 336)], abs=8
        )
    rate, [levels] = heard([0.1] * 3, 1.5)
    assert (rate, len(levels)) == (8001, 2 * 8001)


@pytest.mark.parametrize(
    ("samples", "rate", "message"),
    [
        ([0.5], None, "samples with their rate"),
        ([0.5], 0, "rate must be"),
        ([0.5], math.nan, "rate must be"),
        ([0.5], "44100", "rate must be"),
        ([0.5], 1e6, "up to 384,000"),
        ([0.5], 1e-320, "size limit"),
        ([0.5] * 100_000, 1, "size limit"),
        ([], 8000, "no samples"),
        ([0, math.nan, 1], 8000, "NaN"),
        ([1j], 8000, "not complex"),
        ([[0, 0], [0]], 8000, "differ in length"),
        ([[0] * 20] * 20, 8000, r"shape \(20, 20\)"),
        (WAV, 8000, "go with samples"),
        (b"\0\1\2\3", None, "not a WAV"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_mistakes_are_named(either_way, samples, rate, message):
    with pytest.raises((TypeError, ValueError), match=message):
        Audio(samples, rate)


@pytest.mark.parametrize(
    ("content", "kind"),
    [(WAV, "wav"), (b"ID3\4", "mpeg"), (b"\xff\xfb", "mpeg"), (b"OggS", "ogg"), (b"fLaC", "flac")],
)
def test_bytes_are_embedded_under_their_type(content, kind):
    assert source_of(content) == f"data:audio/{kind};base64,{base64.b64encode(content).decode()}"


@pytest.mark.parametrize(
    ("name", "link"), [("a.wav", "a.wav"), ("my takes/é #1 100%.wav", "my takes/é %231 100%25.wav")]
)
def test_a_file_beside_the_notebook_is_linked(folder, name, link):
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_bytes(WAV)
    assert {source_of(path) for path in (name, f"./{name}", Path(name), folder / name)} == {link}
    assert source_of(name, embed=True) == WAV_URL


@pytest.mark.parametrize("name", ["../a.wav", ".hidden.wav"])
def test_a_file_that_jupyter_may_not_serve_is_embedded(folder, name):
    (folder / name).write_bytes(WAV)
    assert source_of(name) == WAV_URL
    assert source_of(name, embed=False) == name


def test_a_link_is_followed_only_inside_the_folder(folder):
    for file, link in [(folder / "a.wav", "in.wav"), (folder.parent / "a.wav", "out.wav")]:
        file.write_bytes(WAV)
        (folder / link).symlink_to(file)
    (folder / "up").symlink_to(folder.parent)
    assert [*map(source_of, ["in.wav", "out.wav", "up/a.wav"])] == ["in.wav", WAV_URL, WAV_URL]


def test_an_open_file_is_read_whole_and_left_as_it_was(folder):
    written = io.BytesIO()
    written.write(WAV)
    assert (source_of(written), written.tell()) == (WAV_URL, len(WAV))
    Path("a.wav").write_bytes(WAV)
    with open("a.wav", "rb") as file:
        assert source_of(file) == source_of(file) == WAV_URL
    with open("a.wav") as file, pytest.raises(TypeError, match='"rb"'):
        Audio(file)


def test_a_missing_file_is_named(folder):
    with pytest.raises(FileNotFoundError, match=r"gone\.wav"):
        Audio("gone.wav")


def test_embedding_a_lot_warns_unless_it_was_asked_for(recwarn):
    content = WAV + bytes(4_000_000)
    Audio(WAV)
    Audio(content, embed=True)
    assert not recwarn
    with pytest.warns(UserWarning, match="adds 5 MB.*beside the notebook") as warned:
        bundle = Audio(content)._repr_mimebundle_()
    assert warned[0].filename == __file__
    assert bundle["text/plain"] == "Audio: embedded in the notebook"


def test_parts_of_the_player_become_options():
    audio = Audio(WAV, timeline=True, regions=[{"start": np.float32(1)}], options={"barWidth": 2})
    assert audio.payload["figure"]["options"] == {
        "barWidth": 2,
        "timeline": True,
        "regions": [{"start": 1}],
    }
