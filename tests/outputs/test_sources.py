import base64
import re
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from htmlscript import Flowchart, Mermaid, Script, WaveDrom
from htmlscript._format.text import decode, tidy, tidy_code

TEXT = "graph LR\n  A[café € “x”] --> B\n"
fuzz = settings(derandomize=True, database=None, deadline=None, max_examples=300)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_a_file_gives_the_same_payload_however_it_was_saved(tmp_path, encoding, newline):
    file = tmp_path / "source"
    file.write_bytes(TEXT.replace("\n", newline).encode(encoding))
    for diagram in (Mermaid, WaveDrom, Flowchart):
        assert diagram(file).payload["figure"]["source"] == TEXT.strip()
    script = Script(file, scripts=file, css=[file], html=file, utility_functions={"f": file})
    assert script.payload == {
        "version": 1,
        "scripts": [{"code": TEXT}],
        "css": [{"code": TEXT}],
        "html": TEXT,
        "utilityFunctions": {"f": TEXT},
        "onReady": TEXT,
    }


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ('<meta charset="shift_jis">日本', "shift_jis"),
        ('@charset "windows-1251"; /* да */', "cp1251"),
        ('<meta charset="iso-8859-1">€', "cp1252"),
        ('<meta charset="utf-8">€', "cp1252"),
        ('<meta charset="hex">€', "cp1252"),
    ],
)
def test_a_declared_charset_is_used_when_it_fits(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_a_missing_or_empty_file_is_named(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"gone\.js"):
        Script(scripts=[tmp_path / "gone.js"])
    (tmp_path / "empty.mmd").touch()
    with pytest.raises(ValueError, match=r"empty\.mmd\) is empty"):
        Mermaid(tmp_path / "empty.mmd")


def test_an_embedded_module_stays_a_module(tmp_path):
    module, other = tmp_path / "a.mjs", tmp_path / "b.js"
    module.write_text("export {}")
    other.write_text("export {}")
    script = Script(scripts=[module, {"src": other, "type": "module", "name": "b"}])
    assert script.payload["scripts"] == [
        {"code": "export {}", "type": "module"},
        {"code": "export {}", "type": "module", "name": "b"},
    ]


def test_a_mistyped_key_of_an_entry_is_named():
    with pytest.raises(ValueError, match=r"scripts\[0\].*'tpye'"):
        Script(scripts=[{"src": "a.js", "tpye": "module"}])


def test_an_embedded_stylesheet_brings_its_files(tmp_path):
    kept = "/* url(a b.png) */ i { a: url(gone.png) url(#id) url('https://example.org/a.png') }"
    (tmp_path / "a b.png").write_bytes(b"PNG")
    (tmp_path / "base.css").write_text('@import "main.css";')
    (tmp_path / "main.css").write_text(
        f"@import 'base.css'; p {{ a: url(a%20b.png?v=1#x) }} {kept}"
    )
    base = base64.b64encode(b'@import "data:text/css;charset=utf-8;base64,";').decode()
    assert Script(css=tmp_path / "main.css").payload["css"] == [
        {
            "code": f'@import "data:text/css;charset=utf-8;base64,{base}"; '
            f'p {{ a: url("data:image/png;base64,UE5H#x") }} {kept}'
        }
    ]


def test_importing_loads_no_other_package():
    code = "import sys; old = set(sys.modules); import htmlscript; print(*set(sys.modules) - old)"
    root = Path(__file__).parents[2]
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=root, text=True).split()
    assert {name.split(".")[0] for name in loaded} - sys.stdlib_module_names == {"htmlscript"}


pieces = st.sampled_from(["```", "~~~", "`", "\n", "\r", " ", "\t", "\ufeff", "\xa0", "a", "b"])


@fuzz
@given(st.lists(pieces, max_size=20).map("".join))
def test_tidying_loses_only_space_and_a_fence(text):
    for tidied in (tidy_code(text), tidy(text)):
        assert "\r" not in tidied
        assert re.sub(r"[\s\ufeff]", "", tidied) in re.sub(r"[\s\ufeff]", "", text)
        if "```" not in text and "~~~" not in text:
            assert re.findall("[ab]", tidied) == re.findall("[ab]", text)


@fuzz
@given(st.lists(st.text("ab `", max_size=4).map("x".__add__), min_size=1), st.text(" \t"))
def test_tidying_undoes_pasting(lines, indent):
    pasted = "\ufeff" + "\r\n".join(indent + line for line in ["", "```js", *lines, "```", ""])
    assert tidy(pasted) == "\n".join(lines)


@fuzz
@given(st.sampled_from([b"", b"\xff\xfe", b"\xff\xfe\0\0", b"<meta charset="]), st.binary())
def test_any_bytes_decode_to_text_that_can_be_sent(start, rest):
    text = decode(start + rest)
    assert text.encode().decode() == text


def test_a_long_run_of_tildes_is_no_fence():
    text = "~" * 1_000_000 + "`\n~~~"
    assert tidy(text) == text
