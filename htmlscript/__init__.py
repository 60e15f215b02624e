"""JavaScript, diagrams and audio in Jupyter notebooks."""

from typing import TYPE_CHECKING

from . import _aliases
from ._compat.diagrammers import JSDiagram, js_ui
from ._compat.pages import (
    TEMPLATE_FLOWCHARTJS,
    TEMPLATE_MERMAIDJS,
    TEMPLATE_WAVEDROM,
    TEMPLATE_WAVESURFERJS,
)
from ._format import MIME_TYPE
from ._format.data.binary import Binary
from ._format.data.columns import Columns
from ._outputs.audio import Audio
from ._outputs.building import watch_displays as _watch_displays
from ._outputs.diagrams import Flowchart, Mermaid, WaveDrom
from ._outputs.fallback import set_fallback
from ._outputs.output import Output
from ._outputs.script import Script

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell

_aliases.install(__name__)
_watch_displays()

__all__ = [
    "MIME_TYPE",
    "TEMPLATE_FLOWCHARTJS",
    "TEMPLATE_MERMAIDJS",
    "TEMPLATE_WAVEDROM",
    "TEMPLATE_WAVESURFERJS",
    "Audio",
    "Binary",
    "Columns",
    "Flowchart",
    "JSDiagram",
    "Mermaid",
    "Output",
    "Script",
    "WaveDrom",
    "js_ui",
    "set_fallback",
]


def load_ipython_extension(shell: "InteractiveShell") -> None:
    """Called by `%load_ext htmlscript`."""
    from ._magics import magics

    magics.load_ipython_extension(shell)
