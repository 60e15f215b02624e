"""Outputs that can change after they are shown."""

import inspect
import sys
import uuid
from collections.abc import Mapping, MutableMapping
from functools import partial
from types import CodeType, FrameType
from typing import Any, ClassVar, TypeVar
from weakref import WeakValueDictionary

from .._format import MIME_TYPE
from .._format.data.packed import state_members
from .._format.limits import check_payload, payload_size
from .arguments import must_be
from .link import hub
from .link.link import Link, Observer, State
from .link.peer import lock
from .output import Output
from .pace import pace

_Observer = TypeVar("_Observer", bound=Observer)

#: By display id, the output that was last shown there.
_displays: WeakValueDictionary[str, "Live"] = WeakValueDictionary()


class Live(Output):
    _link: Link | None = None
    _payload: dict[str, Any]
    #: The revision of the state that `_payload` holds.
    _written = -1
    #: Whether it gets a display id even with no state.
    _always_updates: ClassVar[bool] = False
    #: What gives an output of this class a state.
    _state_comes_with: ClassVar[str] = "state={...}"

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._own_id = uuid.uuid4().hex
        #: Each display id, with the metadata that the user gave it.
        self._shown_as: dict[str, Mapping[str, Any]] = {}

    @property
    def payload(self) -> dict[str, Any]:
        """What the renderer gets, with the latest state. See docs/format.md."""
        if self._link and self._written != self._link.revision:
            with lock:
                rest = {k: v for k, v in self._payload.items() if k != "stateLabelsJson"}
                self._payload = rest | state_members(self._link.packed)
                self._written = self._link.revision
        return self._payload

    @payload.setter
    def payload(self, payload: dict[str, Any]) -> None:
        self._payload = payload

    @property
    def state(self) -> MutableMapping[str, Any]:
        """What the output's `model` holds. Assign to a key, and every view follows."""
        return State(self._linked())

    def observe(self, observer: _Observer) -> _Observer:
        """Calls `observer({key: value})` whenever a view changes the state. It may be `async`."""
        if not callable(observer):
            raise TypeError(must_be("An observer", "a function", observer))
        self._linked().observers.append(observer)
        return observer

    def unobserve(self, observer: Observer) -> None:
        """Undoes `observe`."""
        observers = self._linked().observers
        observers[:] = [other for other in observers if other != observer]

    async def changed(self, timeout: float | None = None) -> dict[str, Any]:
        """Waits until a view changes the state, and returns the change. `timeout` is in seconds."""
        import asyncio

        _check_can_wait()
        change: asyncio.Future[dict[str, Any]] = asyncio.get_running_loop().create_future()
        observer = self.observe(lambda values: None if change.done() else change.set_result(values))
        try:
            return await asyncio.wait_for(change, timeout)
        except asyncio.TimeoutError:
            raise TimeoutError(f"No view changed the state in {timeout} seconds.") from None
        finally:
            self.unobserve(observer)

    def _linked(self) -> Link:
        if self._link is None:
            kind = type(self).__name__
            raise AttributeError(
                f"This {kind} has no state. Make it with {self._state_comes_with}."
            )
        return self._link

    def _connect(self, link: Link) -> None:
        self._payload |= {"version": 2} | ({"calls": list(link.calls)} if link.calls else {})
        link.reserved = payload_size(self._payload)
        link.on_change = partial(hub.write_soon, link.channel)
        self._link = link
        check_payload(self.payload)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> Any:
        if self._link is None:
            return super()._repr_mimebundle_()
        hub.hold(self, self._link)
        return self._bundle()

    def _bundle(self) -> tuple[dict[str, Any], dict[str, Any]]:
        if self._link is None:
            return self._repr_mimebundle_(), {}
        with lock:
            mark = {"channel": self._link.channel, "revision": self._link.revision}
            return super()._repr_mimebundle_(), {MIME_TYPE: mark}

    def _ipython_display_(self) -> None:
        # An update needs a display id, and neither a cell's value nor a bare `display` has one.
        # Any other caller wants the bundle: NotImplementedError tells IPython to ask for that.
        request = _display_request() if self._link or self._always_updates else None
        if request is None:
            raise NotImplementedError
        display_id = request.get("display_id") or self._own_id
        if previous := _displays.get(display_id):
            previous._shown_as.pop(display_id, None)
        _displays[display_id] = self
        self._shown_as[display_id] = request.get("metadata") or {}
        if request.get("display_id"):
            raise NotImplementedError
        if self._link:
            hub.hold(self, self._link)
        self._publish(display_id)

    def _redisplay(self) -> None:
        for display_id in list(self._shown_as):
            pace()
            self._publish(display_id, update=True)

    def _publish(self, display_id: str, **options: Any) -> None:
        from IPython.display import display

        data, metadata = self._bundle()
        metadata = {**self._shown_as[display_id], **metadata}
        display(data, raw=True, display_id=display_id, metadata=metadata, **options)


def _caller(*codes: CodeType) -> FrameType | None:
    frame = inspect.currentframe()
    while frame and frame.f_code not in codes:
        frame = frame.f_back
    return frame


def _display_request() -> Mapping[str, Any] | None:
    """The arguments of the call that is showing an object, which IPython does not pass on."""
    from IPython.core.displayhook import DisplayHook
    from IPython.display import display

    frame = _caller(display.__code__, DisplayHook.__call__.__code__)
    return frame.f_locals if frame else None


def _check_can_wait() -> None:
    kernel = sys.modules.get("ipykernel")
    if kernel and kernel.version_info < (7, 4):
        from IPython.core.interactiveshell import InteractiveShell

        if _caller(InteractiveShell.run_code.__code__):
            raise RuntimeError(
                f"ipykernel {kernel.__version__} takes no messages while a cell runs, so this "
                "would wait for ever. Upgrade it to 7.4 or later, or use observe."
            )
