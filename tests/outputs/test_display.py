"""What a real ipykernel sends."""

from pathlib import Path
from types import SimpleNamespace

import pytest
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

from htmlscript import MIME_TYPE
from htmlscript._outputs import pace


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kernel")
    # With no kernel folders to search, "python3" is this interpreter.
    manager = KernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(Path(__file__).parents[2]))
        patch.setenv("IPYTHONDIR", str(folder / "ipython"))
        manager.start_kernel(cwd=str(folder))
    client = manager.blocking_client()
    client.start_channels()

    def run(code):
        """The outputs of a cell, each as its message's type and content."""
        messages = []
        reply = client.execute_interactive(code, output_hook=messages.append, timeout=120)
        assert reply["content"]["status"] == "ok", reply["content"]
        outputs = [m for m in messages if m["msg_type"] not in ("status", "execute_input")]
        return [{"type": m["msg_type"], **m["content"]} for m in outputs]

    try:
        client.wait_for_ready(timeout=120)
        run("from htmlscript import *\n%load_ext htmlscript")
        yield run
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@pytest.mark.parametrize("show", ["s", "display(s)", "h = display(s, display_id=True)"])
def test_a_script_shows_once_and_updates_in_place(run, show):
    [shown] = run(f"s = Script('f()', data=['secret'])\n{show}")
    [updated] = run("s.update(data=2)")
    assert (shown["type"], updated["type"]) == ("display_data", "update_display_data")
    assert shown["transient"]["display_id"] == updated["transient"]["display_id"]
    assert updated["data"][MIME_TYPE] == {"version": 1, "onReady": "f()", "dataJson": "2"}
    assert "secret" not in shown["data"]["text/plain"]


def test_an_update_before_showing_only_changes_the_data(run):
    [shown] = run("s = Script(data=1); s.update(data=2); s")
    assert shown["data"][MIME_TYPE]["dataJson"] == "2"


@pytest.mark.parametrize("kind", ["Script", "Mermaid"])
def test_a_display_handle_replaces_an_output(run, kind):
    shown, updated = run(f"display({kind}('a'), display_id='x').update({kind}('b', height=9))")
    assert shown["transient"] == updated["transient"] == {"display_id": "x"}
    assert (updated["type"], updated["data"][MIME_TYPE]["height"]) == ("update_display_data", 9)


def test_metadata_is_passed_on(run):
    [shown] = run("display(Script('a'), metadata={'mine': 1})")
    assert shown["metadata"] == {"mine": 1}


def test_formatting_a_script_shows_nothing(run):
    [printed] = run("print(*get_ipython().display_formatter.format(Script('a'))[0])")
    assert printed["text"].split() == [MIME_TYPE, "text/plain"]


def test_a_magic_whose_body_ends_in_a_semicolon_shows(run):
    [shown] = run("%%mermaid\ngraph LR; A-->B;")
    assert shown["data"] == {
        MIME_TYPE: {"version": 1, "figure": {"kind": "mermaid", "source": "graph LR; A-->B;"}},
        "text/plain": "graph LR; A-->B;",
    }


def test_a_link_starts_at_the_notebook_after_chdir(run):
    run("import os; os.mkdir('takes'); os.chdir('takes'); open('a.wav', 'w').close()")
    [shown] = run("audio = Audio('a.wav'); os.chdir('..'); audio")
    assert shown["data"][MIME_TYPE]["figure"]["source"] == "takes/a.wav"


def test_updates_keep_under_the_server_s_rate_limit(monkeypatch):
    clock = SimpleNamespace(now=10.0, monotonic=lambda: clock.now)
    clock.sleep = lambda seconds: setattr(clock, "now", clock.now + seconds)
    monkeypatch.setattr(pace, "time", clock)
    monkeypatch.setattr(pace, "_due", 0.0)
    sent = [pace.pace() or clock.now for _ in range(5000)]
    assert sent[400] == 10.0
    assert min(late - early for early, late in zip(sent, sent[2100:], strict=False)) > 3


def test_the_latest_state_is_written_as_a_cell_ends_even_with_no_page(run):
    run("%%htmlscript --state {'n': 0} --calls {'f': print} --name s\nf()")
    [written] = run("s.state['n'] = 1; s.state['n'] = 2")
    assert written["type"] == "update_display_data"
    assert written["data"][MIME_TYPE]["stateJson"] == '{"n":2}'
    assert written["data"][MIME_TYPE]["calls"] == ["f"]
    assert written["metadata"][MIME_TYPE]["revision"] == 3


def test_state_is_not_written_over_what_replaced_its_output(run):
    run("s = Script('f()', state={}); h = display(s, display_id=True); h.update(Script('g()'))")
    assert run("s.state['n'] = 1") == []
