"""Leads each page's comm to its output, and keeps an output alive for as long as it is shown."""

import time
from collections.abc import Callable
from typing import Any, Protocol
from weakref import WeakValueDictionary

from ..notebook import kernel_shell
from .link import Link
from .peer import Peer, lock
from .timers import running_loop

TARGET = "htmlscript"
#: Seconds without a change, after which the state is written into the shown output.
_QUIET = 0.25
#: A large state waits longer, since writing it holds up the kernel and the page.
_QUIET_A_CHARACTER = 1e-7


class Shown(Protocol):
    _link: Link | None

    def _redisplay(self) -> None: ...


_by_channel: WeakValueDictionary[str, Shown] = WeakValueDictionary()
#: An output that no variable holds lasts until its cell runs again, or a page says that it is gone.
_held: dict[str, tuple[Shown, set[object]]] = {}
#: The outputs whose state has yet to be written, and the time at which that is due.
_unwritten: dict[str, float] = {}
_call_soon: Callable[..., object] | None = None
_is_started = False
_has_timer = False


def hold(output: Shown, link: Link) -> None:
    """Called whenever an output is shown."""
    shell = kernel_shell()
    if shell is None:
        return
    _start(shell)
    _by_channel[link.channel] = output
    _held.setdefault(link.channel, (output, set()))[1].add(_request(shell).get("cellId"))


def write_soon(channel: str) -> None:
    """Any thread may call this."""
    global _has_timer
    if (output := _by_channel.get(channel)) and output._link:
        with lock:
            size = sum(value.size for value in output._link.packed.values())
            _unwritten[channel] = time.monotonic() + _QUIET + size * _QUIET_A_CHARACTER
            if _call_soon and not _has_timer:
                _has_timer = True
                _call_soon(_write_quiet)


def _start(shell: Any) -> None:
    global _is_started, _call_soon
    if _call_soon is None and (loop := running_loop()):
        _call_soon = loop.call_soon_threadsafe
    if not _is_started:
        _is_started = True
        _comm_manager(shell).register_target(TARGET, _open)
        shell.events.register("pre_run_cell", _forget_cells)
        # A notebook that is run with no page ends with its last cell.
        shell.events.register("post_run_cell", lambda _: _write(list(_unwritten)))


def _comm_manager(shell: Any) -> Any:
    if manager := getattr(shell.kernel, "comm_manager", None):
        return manager
    from comm import get_comm_manager

    return get_comm_manager()


def _request(shell: Any) -> dict[str, Any]:
    """The metadata of the message that the kernel is at. JupyterLab names the cell there."""
    message = getattr(shell, "parent_header", None)
    return (message.get("metadata") or {}) if isinstance(message, dict) else {}


def _forget_cells(_: object) -> None:
    request = _request(kernel_shell())
    ended = {request.get("cellId"), *(request.get("deletedCells") or [])} - {None}
    for channel, (_, cells) in list(_held.items()):
        cells -= ended
        if not cells:
            del _held[channel]


def _open(comm: Any, message: dict[str, Any]) -> None:
    greeting = message["content"].get("data")
    match greeting:
        case {"channel": str(channel), "replaces": str(lost)}:
            _drop(channel, lost)
    match greeting:
        case {"channel": str(channel), "release": True}:
            _held.pop(channel, None)
        case {"channel": str(channel), "revision": int(revision)}:
            if (output := _by_channel.get(channel)) and output._link:
                return _serve(comm, output, output._link, revision)
    comm.close()


def _drop(channel: str, comm_id: str) -> None:
    """Ends a comm whose page could not say so itself."""
    output = _by_channel.get(channel)
    for peer in list(output._link.peers) if output and output._link else []:
        if peer.comm.comm_id == comm_id:
            peer.comm.handle_close({})
            peer.comm.close()


def _serve(comm: Any, output: Shown, link: Link, revision: int) -> None:
    peer = Peer(comm)
    # The comm holds the output through this.
    shown = [output]

    def close(_: object) -> None:
        with lock:
            link.peers.remove(peer)
            peer.waiting.clear()
        shown.clear()
        comm.on_msg(None)
        comm.on_close(None)

    def receive(message: dict[str, Any]) -> None:
        link.receive(peer, message["content"].get("data"), message.get("buffers") or [])

    comm.on_msg(receive)
    comm.on_close(close)
    link.greet(peer, revision)
    if revision < link.revision:
        write_soon(link.channel)


def _write_quiet() -> None:
    global _has_timer
    with lock:
        now = time.monotonic()
        due = [channel for channel, when in _unwritten.items() if when <= now]
        loop = running_loop()
        _has_timer = len(due) < len(_unwritten)
        if _has_timer and loop:
            loop.call_later(_QUIET / 2, _write_quiet)
    _write(due)


def _write(channels: list[str]) -> None:
    for channel in channels:
        _unwritten.pop(channel, None)
        if output := _by_channel.get(channel):
            output._redisplay()
