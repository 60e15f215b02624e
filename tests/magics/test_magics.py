import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from IPython.core.error import UsageError
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import htmlscript
from htmlscript import Audio, Flowchart, Mermaid, Output, Script, WaveDrom

GRAPH = "graph LR; A-->B"
URL = "https://example.org/a.mp3?x=1&y=2"


@pytest.fixture(scope="module")
def shell(tmp_path_factory):
    folder = tmp_path_factory.mktemp("magics")
    (folder / "my graph.mmd").write_text(GRAPH, "utf-16")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        shell = InteractiveShell(
            config=Config({"HistoryManager": {"enabled": False}}), ipython_dir=str(folder)
        )
        shell.push({"rows": [1], "size": 120, "graphs": {"a b": GRAPH}, "js_ui": "mine"})
        shell.run_line_magic("load_ext", "htmlscript")
        yield shell
        shell.restore_sys_module_state()
        shell.cleanup()


def run(shell, cell):
    with shell.builtin_trap:
        return eval(shell.transform_cell(cell), shell.user_ns)


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("%%htmlscript\nf({a})", Script("f({a})\n")),
        (
            '%%htmlscript -s a.js "b c.js" -s utils -c a.css -w 50% -h {size} -i shadow -d rows\n1',
            Script(
                "1\n",
                scripts=["a.js", "b c.js", "utils"],
                css="a.css",
                width="50%",
                height=120,
                isolation="shadow",
                data=[1],
            ),
        ),
        (
            "%%htmlscript -v size, rows --html '<p class=\"a\">' --debug --console --alt='A b'\n1",
            Script(
                "1\n",
                data={"size": 120, "rows": [1]},
                html='<p class="a">',
                debug=True,
                console=True,
                alt="A b",
            ),
        ),
        ("%%htmlscript -d [size + n for n in rows]\n1", Script("1\n", data=[121])),
        ('%%htmlscript -d {"size":1} -w $size\n1', Script("1\n", data={"size": 1}, width=120)),
        ("%%htmlscript -h {size + 1} --data={size}\n1", Script("1\n", data={120}, height=121)),
        ("%mermaid_magic -s {graphs!r}['a b']", Mermaid(GRAPH)),
        (
            "%%htmlscript -d [0, -1, -size, '('] -h 5\n1",
            Script("1\n", data=[0, -1, -120, "("], height=5),
        ),
        (f"%%mermaid -h 20em\n\n{GRAPH}", Mermaid(GRAPH, height="20em")),
        ("%%mermaid\nA[&amp;]", Mermaid("A[&amp;]")),
        ("%mermaid -f 'my graph.mmd'", Mermaid(GRAPH)),
        (
            "%mermaid -s graphs['a b'] --options dict(a=1, b=2)",
            Mermaid(GRAPH, options=dict(a=1, b=2)),
        ),
        ("%wavedrom -s dict(signal=[])", WaveDrom({"signal": []})),
        ("%%flowchart -w 100\ns=>start: `${a}`", Flowchart("s=>start: `${a}`", width=100)),
        (f"%wavesurfer {URL} --spectrogram", Audio(URL, spectrogram=True)),
        (f"%wavesurfer -f {URL}", Audio(URL)),
        ("%wavesurfer -s rows -r 8000", Audio([1], 8000)),
        ("%%mermaid_magic -h 500\ngraph LR; A--&gt;B", Mermaid(GRAPH, height=500)),
        ("%%mermaid_magic --src graphs['a b'] --height=tall\nignored", Mermaid(GRAPH)),
        (f'%mermaid_magic -s "{GRAPH}"', Mermaid(GRAPH)),
        ("%%wavedrom_magic -h 100px\n{signal: []}", WaveDrom("{signal: []}", height="100px")),
        ("%%flowchart_magic\ns=>start: a", Flowchart("s=>start: a")),
        (f"%wavesurfer_magic -f {URL}", Audio(URL)),
        ("%%wavesurfer_magic --file later.wav\nignored", Audio("later.wav", embed=False)),
    ],
)
def test_a_magic_builds_what_the_class_does(shell, cell, expected):
    assert run(shell, cell).payload == expected.payload


def test_src_sees_a_function_s_variables(shell):
    shell.run_cell("def draw(text):\n  made = %mermaid_magic -s text\n  return made").raise_error()
    with shell.builtin_trap:
        assert shell.user_ns["draw"](GRAPH).payload == Mermaid(GRAPH).payload


@pytest.mark.parametrize("magic", ["pyflowchart", "pyflowchart_magic"])
def test_pyflowchart_runs_the_cell_only_when_asked(shell, magic):
    shell.user_ns["ran"] = 0
    figure = run(shell, f"%%{magic} -h 800\nran = ran + 1").payload["figure"]
    assert (figure["kind"], shell.user_ns["ran"]) == ("flowchart", 0)
    assert "=>operation: ran = " in figure["source"]
    run(shell, f"%%{magic} -x\nran = ran + 1")
    assert shell.user_ns["ran"] == 1


def test_pyflowchart_draws_one_function(shell):
    output = run(shell, "%%pyflowchart --field f\nother = 1\ndef f(x):\n  return x")
    source = output.payload["figure"]["source"]
    assert "start f" in source and "other" not in source


def test_pyflowchart_keeps_code_that_looks_like_its_syntax(shell):
    cell = "%%pyflowchart\nx = a | b\nprint(f'{x:>3} => :$')\nclass A:\n  def f() -> int: op1"
    source = run(shell, cell).payload["figure"]["source"]
    assert source.replace("\u2060", "_").split("\n") == [
        "n1=>operation: x = a | b|",
        "n2=>subroutine: print(f'{x:_>3} =_> :_$')",
        *["n3=>operation: class A:", "", "    def f() -_> int:", "        op1"],
        *["", "n1->n2", "n2->n3"],
    ]
    assert run(shell, cell).payload["figure"]["source"] == source


@pytest.mark.parametrize("cell", ["%%mermaid", "%%mermaid_magic", "%%htmlscript"])
def test_outfile_writes_a_page_and_makes_its_folders(shell, tmp_path, cell):
    output = run(shell, f"{cell} -o {tmp_path}/a/b.html\n{GRAPH}")
    assert (tmp_path / "a/b.html").read_text("utf-8") == output.html
    assert output.html.startswith("<!doctype html>")


def test_loading_offers_the_old_names_and_overwrites_none(shell):
    assert shell.user_ns["JSDiagram"] is htmlscript.JSDiagram
    assert shell.user_ns["js_ui"] == "mine"


def test_help_lists_the_flags(shell):
    assert "--isolation" in shell.find_cell_magic("htmlscript").__doc__


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("%%mermaid --heigth 3\na", "--heigth"),
        ("%mermaid_magic", "no source"),
        ("%mermaid -s unknown", "'unknown' is not defined"),
        ("%%htmlscript -d rows -v size\n1", "either --data or --vars"),
        ("%wavesurfer", "Name an audio file"),
        ("%%htmlscript -d 1 / 0\n1", "Cannot evaluate 1 / 0 as Python: ZeroDivisionError"),
    ],
)
def test_a_mistake_is_named(shell, cell, message):
    with pytest.raises(UsageError, match=message):
        run(shell, cell)


WORDS = "-h -w -s -d -v -i -x -r -f -c --alt --options --html --help -- - = ' \" \\ ( 1 ² rows é"


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(
    st.sampled_from(["htmlscript", "mermaid", "wavesurfer", "mermaid_magic", "pyflowchart"]),
    st.lists(st.sampled_from([*WORDS.split(), *" " * 12]), max_size=10).map("".join),
)
def test_any_flags_give_an_output_or_a_named_error(shell, magic, line):
    try:
        assert isinstance(shell.run_cell_magic(magic, line, "1"), Output)
    except (UsageError, FileNotFoundError):
        pass
    except (TypeError, ValueError) as error:
        assert " must be " in str(error) or "source" in str(error) or "go with" in str(error)


def test_the_magic_takes_state_and_calls_and_names_its_output(shell):
    cell = '%%htmlscript --state {"n": size} --calls {"count": len} --name counter\nf()'
    output = run(shell, cell)
    assert output is shell.user_ns["counter"]
    assert output.payload == Script("f()\n", state={"n": 120}, calls={"count": len}).payload
    with pytest.raises(UsageError, match="--name takes the name of a variable"):
        run(shell, "%%htmlscript --name a.b\nf()")
