"""Gives outputs their pictures in the kernel, while a tool executes the notebook to publish it."""

import os
import re
import sys
import threading
from functools import cache
from typing import TYPE_CHECKING, Any

from .._format import MIME_TYPE
from .._format.members import description
from .._format.switches import switch
from .notebook import kernel_shell, notebook_folder

if TYPE_CHECKING:
    from ..publish.books.kernel import Run

Bundle = dict[str, Any]

#: Quarto keeps a kernel for its next render, and runs `%reset` between. That must end the run.
_RUN = "_htmlscript_run"


def watch_displays() -> None:
    """From now on completes every bundle of ours, if this kernel serves a build."""
    shell = kernel_shell()
    # Under `%%capture`, the publisher is a stand-in with no session.
    if shell and hasattr(shell.display_pub, "session") and _is_building():
        _watcher_of(shell)


def _is_building() -> bool:
    chosen = switch("HTMLSCRIPT_PRERENDER")
    if chosen is not None:
        return chosen
    return _in_quarto() or _is_mkdocs(os.environ.get("JPY_PARENT_PID", ""))


def _in_quarto() -> bool:
    """Quarto sets this only for the kernels that it starts."""
    return "QUARTO_FIG_FORMAT" in os.environ


@cache
def _is_mkdocs(parent_id: str) -> bool:
    try:
        import psutil

        command = psutil.Process(int(parent_id)).cmdline()
    except Exception:
        return False
    return any(re.search(r"(^|[\\/])mkdocs(\.exe)?$", word) for word in command[:3])


class _Watcher:
    """Stands where IPython sends a bundle, since only there is an update known for one."""

    def __init__(self, shell: Any) -> None:
        self._shell = shell
        self._lock = threading.RLock()
        self._is_in_cell = True
        #: By display id, the last update of this cell. Only that one is worth drawing.
        self._updates: dict[str, tuple[Bundle, Bundle | None]] = {}
        publisher, hook = shell.display_pub, shell.displayhook
        self._send, publisher.publish = publisher.publish, self._publish
        self._clear, publisher.clear_output = publisher.clear_output, self._clear_output
        self._send_value, hook.write_format_data = hook.write_format_data, self._write_value
        shell.events.register("pre_execute", self._begin_cell)
        shell.events.register("post_execute", self._end_cell)

    def _publish(
        self, data: Bundle, metadata: Bundle | None = None, *rest: Any, **options: Any
    ) -> None:
        display_id = (options.get("transient") or {}).get("display_id")
        with self._lock:
            self._updates.pop(display_id or "", None)
            if display_id and options.get("update") and self._is_in_cell and MIME_TYPE in data:
                self._updates[display_id] = data, metadata
            else:
                data, metadata = self._completed(data, metadata, stays=not display_id)
            self._send(data, metadata, *rest, **options)

    def _write_value(self, format_dict: Bundle, md_dict: Bundle | None = None) -> None:
        with self._lock:
            self._send_value(*self._completed(format_dict, md_dict, stays=True))

    def _clear_output(self, *arguments: Any, **options: Any) -> None:
        if run := self._shell.user_ns.get(_RUN):
            run.note_clearing()
        self._clear(*arguments, **options)

    def _begin_cell(self) -> None:
        self._is_in_cell = True

    def _end_cell(self) -> None:
        with self._lock:
            self._is_in_cell = False
            for display_id, (data, metadata) in list(self._updates.items()):
                self._publish(data, metadata, transient={"display_id": display_id}, update=True)

    def _completed(
        self, data: Bundle, metadata: Bundle | None, *, stays: bool
    ) -> tuple[Bundle, Bundle | None]:
        if MIME_TYPE not in data or not _is_building():
            return data, metadata
        from ..publish import PrerenderError

        output = {"data": dict(data), "metadata": dict(metadata or {})}
        run = self._run()
        try:
            run.complete(output, stays=stays, where=self._where(data[MIME_TYPE]))
        except (OSError, ValueError, PrerenderError) as error:
            run.tell(f"Outputs get no pictures. {error}")
        return output["data"], output["metadata"]

    def _run(self) -> "Run":
        from ..publish.books.kernel import Run

        if _RUN not in self._shell.user_ns:
            new = Run(notebook_folder(), self._warn, in_quarto=_in_quarto())
            self._shell.push({_RUN: new}, interactive=False)
        run: Run = self._shell.user_ns[_RUN]
        return run

    def _where(self, payload: object) -> str:
        """Tools number cells in their own ways, so a cell is known by how its code starts."""
        code = self._shell.history_manager.input_hist_raw[-1]
        start = next((line for line in code.splitlines() if line.strip()), "")
        return f'"{description(payload)[:60]}", of the cell that starts `{start.strip()[:60]}`'

    def _warn(self, message: str) -> None:
        # The kernel's log is the build's, and stays out of the document. But Quarto shows none.
        if _in_quarto():
            print(message, file=sys.stderr, flush=True)
        else:
            self._shell.kernel.log.warning("%s", message)


_watcher_of = cache(_Watcher)
