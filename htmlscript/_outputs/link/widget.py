"""Links an anywidget, which is no dependency: it is known by what it has."""

import re
from collections.abc import Mapping
from typing import Any
from weakref import WeakSet

from ..._format.data.packed import Packed
from .link import Link
from .peer import Peer

_SOURCES = ("_esm", "_css", "_anywidget_id")
_URL = re.compile(r"https?://\S+")


def widget_sources(widget: Any) -> tuple[str, list[Any]]:
    """Its module, and its CSS as entries of `css`."""
    if isinstance(widget, type) or not all(hasattr(widget, n) for n in ("_esm", "get_state")):
        found = (
            f"the class {widget.__name__}" if isinstance(widget, type) else type(widget).__name__
        )
        raise TypeError(f"from_widget takes an instance of anywidget.AnyWidget, not {found}.")
    code, css = str(widget._esm), str(getattr(widget, "_css", None) or "")
    if _URL.fullmatch(code):
        address = code.replace('"', "%22").replace("\\", "%5C")
        code = f'import * as widget from "{address}";\nexport default widget.default ?? widget;'
    return code, [css if _URL.fullmatch(css) else {"code": css}] if css.strip() else []


class WidgetLink(Link):
    """The widget has the last word: it checks and may change what a page sets."""

    views = True

    def __init__(self, widget: Any, calls: Mapping[str, Any]) -> None:
        self._widget = widget
        self._is_accepting = False
        super().__init__(self._traits(widget.keys), calls)
        _links_of(widget).add(self)

    def _traits(self, keys: Any) -> dict[str, Any]:
        """Those of `keys` that are not ipywidgets' own, such as its layout."""
        traits = self._widget.traits()
        own = [
            key
            for key in keys
            if key not in _SOURCES
            and not key.startswith(("_model_", "_view_"))
            and not traits[key].this_class.__module__.startswith("ipywidgets.")
        ]
        return dict(self._widget.get_state(own))

    def follow(self, keys: Any) -> None:
        self.share(self._traits(keys))

    def set(self, values: Mapping[str, object]) -> None:
        if unknown := [key for key in values if key not in self.values]:
            raise KeyError(f"The widget has no synced trait named {unknown[0]!r}.")
        self._widget.set_state(dict(values))
        self.follow(values)

    def accept(self, values: dict[str, Any], packed: dict[str, Packed], peer: Peer) -> list[str]:
        traits = [key for key in values if key in self._widget.keys and key not in _SOURCES]
        changed = super().accept(values, packed, peer)
        self._is_accepting = True
        try:
            self._widget.set_state({key: values[key] for key in traits})
        except BaseException:
            self.follow(traits)
            raise
        finally:
            self._is_accepting = False
        return changed

    def take_custom(self, content: object, buffers: list[Any]) -> None:
        # The widget's own dispatcher would log an exception, and go on.
        for callback in list(self._widget._msg_callbacks.callbacks):
            callback(self._widget, content, buffers)


def _links_of(widget: Any) -> WeakSet[WidgetLink]:
    """Has the widget tell its links what it tells its own views. It keeps none of them alive."""
    known: WeakSet[WidgetLink] | None = vars(widget).get("_htmlscript_links")
    if known is not None:
        return known
    links = widget._htmlscript_links = WeakSet[WidgetLink]()
    send_state, send = widget.send_state, widget.send

    def send_state_too(key: Any = None) -> None:
        send_state(key)
        keys = widget.keys if key is None else [key] if isinstance(key, str) else list(key)
        for link in list(links):
            link.follow(keys)

    def send_too(content: object, buffers: Any = None) -> None:
        send(content, buffers)
        for link in list(links):
            link.send(content, [memoryview(buffer) for buffer in buffers or []])

    def changed_by_view(change: Any) -> None:
        # The widget sends nobody what a view has set.
        if change.name in widget._property_lock and change.name in widget.keys:
            for link in list(links):
                if not link._is_accepting:
                    link.follow([change.name])

    widget.send_state, widget.send = send_state_too, send_too
    widget.observe(changed_by_view)
    return links
