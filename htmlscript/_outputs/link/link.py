"""An output's state, its observers and its calls."""

import inspect
import uuid
from collections.abc import Awaitable, Callable, Iterator, Mapping, MutableMapping
from typing import Any

from ..._format.data.packed import Packed, pack, unpack
from ..._format.limits import ENTRIES, check_size
from ..arguments import must_be
from ..pace import pace
from .peer import Peer, lock
from .wire import Change, Refused, changes_in, error_of

Observer = Callable[[dict[str, Any]], object]

#: An event loop holds its tasks only weakly.
_tasks: set[object] = set()


class Link:
    #: Whether binary values go as a widget's do.
    views = False

    def __init__(self, state: Mapping[str, object], calls: Mapping[str, Any]) -> None:
        for name, function in calls.items():
            _check_name(name, "A name in calls")
            if not callable(function):
                raise TypeError(must_be(f"calls[{name!r}]", "a function", function))
        if len(calls) > ENTRIES or "then" in calls:
            raise ValueError(f'calls takes at most {ENTRIES} names, and never "then".')
        self.channel = uuid.uuid4().hex
        self.calls = dict(calls)
        self.values: dict[str, Any] = {}
        self.packed: dict[str, Packed] = {}
        self.revision = 0
        self.reserved = 0
        """The characters that the rest of the payload takes."""
        self.peers: list[Peer] = []
        self.observers: list[Observer] = []
        self.on_change: Callable[[], None] = lambda: None
        self._revisions: dict[str, int] = {}
        self.share(state)

    def set(self, values: Mapping[str, object]) -> None:
        """What the user's own assignment does."""
        self.share(values)

    def share(self, values: Mapping[str, object]) -> None:
        """Changes the state in every view. Nothing changes if a value cannot be sent."""
        for key in values:
            _check_name(key, "A key of state")
        packed = {
            key: pack(value, f"state[{key!r}]", views=self.views) for key, value in values.items()
        }
        self._keep(values, packed)

    def greet(self, peer: Peer, revision: int) -> None:
        """Brings a page from the revision that it has to the latest."""
        with lock:
            self.peers.append(peer)
            newer = [item for item in self.packed.items() if self._revisions[item[0]] > revision]
            peer.send({"type": "state", "id": 0}, newer)

    def send(self, content: object, buffers: list[Any]) -> None:
        """A custom message, for `model.on('msg:custom')`."""
        value = pack([content, buffers], "The message", views=True)
        for peer in list(self.peers):
            pace()
            peer.send({"type": "custom"}, [("", value)])

    def receive(self, peer: Peer, data: object, buffers: list[Any]) -> None:
        """Answers a page's message. Whatever goes wrong is in the answer."""
        message = data if isinstance(data, dict) else {}
        number = message["id"] if isinstance(message.get("id"), int) else 0
        is_call = message.get("type") == "call"

        def reply(result: object) -> None:
            name = f"The result of {message.get('name')}"
            values = [("", pack(result, name, views=self.views))] if is_call else []
            peer.send({"type": "reply", "id": number}, values)

        def fail(error: BaseException) -> None:
            peer.send({"type": "reply", "id": number, "error": error_of(error)})

        _attempt(lambda: self._handle(peer, number, message, buffers), reply, fail)

    def _handle(self, peer: Peer, number: int, message: dict[str, Any], buffers: list[Any]) -> Any:
        changes = changes_in(message.get("values"), buffers)
        if message.get("type") == "set":
            return self._take(peer, number, changes)
        match message, [self._unpacked(value) for _, value in changes]:
            case {"type": "call", "name": str(name)}, [list(arguments)]:
                if name not in self.calls:
                    raise Refused(f"calls does not name {name[:80]!r}.")
                return self.calls[name](*arguments)
            case {"type": "custom"}, [[content, list(parts)]]:
                return self.take_custom(content, parts)
        raise Refused('it is no well-formed "set", "call" or "custom".')

    def _unpacked(self, value: Packed) -> Any:
        try:
            return unpack(value, views=self.views)
        except ValueError as error:
            raise Refused(error) from error

    def _take(self, peer: Peer, number: int, changes: list[Change]) -> None:
        with lock:
            peer.seen = number
            for key, _ in changes:
                peer.waiting.pop(key, None)
        try:
            values = {key: self._unpacked(value) for key, value in changes}
            changed = self.accept(values, dict(changes), peer)
        except Exception:
            # The page shows values that were not taken.
            peer.tell((key, self.packed[key]) for key, _ in changes if key in self.packed)
            raise

        def fail(error: BaseException) -> None:
            peer.send({"type": "error", "error": error_of(error)})

        for observer in list(self.observers) if changed else []:
            change = {key: self.values[key] for key in changed}
            _attempt(lambda: observer(change), lambda _: None, fail)  # noqa: B023

    def accept(self, values: dict[str, Any], packed: dict[str, Packed], peer: Peer) -> list[str]:
        """Takes a page's changes, and returns the keys that differ."""
        return self._keep(values, packed, peer)

    def take_custom(self, content: object, buffers: list[Any]) -> None:
        raise Refused("model.send needs Script.from_widget. Use calls.")

    def _keep(
        self, values: Mapping[str, object], packed: dict[str, Packed], sender: Peer | None = None
    ) -> list[str]:
        with lock:
            changed = {key: value for key, value in packed.items() if self.packed.get(key) != value}
            check_size(self.reserved + sum(v.size for v in (self.packed | changed).values()))
            self.values.update(values)
            if not changed:
                return []
            self.packed.update(changed)
            self.revision += 1
            self._revisions |= dict.fromkeys(changed, self.revision)
            for peer in self.peers:
                if peer is not sender:
                    peer.tell(changed.items())
        self.on_change()
        return list(changed)


class State(MutableMapping[str, Any]):
    """An output's state. Assigning to a key changes it in every view."""

    def __init__(self, link: Link) -> None:
        self._link = link

    def __getitem__(self, key: str) -> Any:
        return self._link.values[key]

    def __setitem__(self, key: str, value: object) -> None:
        self._link.set({key: value})

    def __delitem__(self, key: str) -> None:
        raise TypeError(f"A key of state cannot be removed. Set state[{key!r}] to None.")

    def __iter__(self) -> Iterator[str]:
        return iter(list(self._link.values))

    def __len__(self) -> int:
        return len(self._link.values)

    def __repr__(self) -> str:
        return repr(self._link.values)

    def update(self, *others: Any, **values: Any) -> None:
        """Changes several keys at once: no view sees some without the rest."""
        self._link.set(dict(*others, **values))


def _check_name(name: object, member: str) -> None:
    if not isinstance(name, str):
        raise TypeError(must_be(member, "text", name))


def _attempt(
    action: Callable[[], object],
    succeed: Callable[[object], None],
    fail: Callable[[BaseException], None],
) -> None:
    """Runs the user's function, which may be `async`. Even `sys.exit()` there gets an answer."""

    async def finish(pending: Awaitable[object]) -> None:
        try:
            succeed(await pending)
        except BaseException as error:
            fail(error)

    try:
        result = action()
        if inspect.isawaitable(result):
            import asyncio

            task = asyncio.ensure_future(finish(result))
            _tasks.add(task)
            task.add_done_callback(_tasks.discard)
        else:
            succeed(result)
    except BaseException as error:
        fail(error)
