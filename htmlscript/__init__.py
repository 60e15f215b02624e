"""JavaScript, diagrams and audio in Jupyter notebooks."""

from typing import TYPE_CHECKING

from ._audio import Audio
from ._binary import Binary
from ._diagrammers import JSDiagram, js_ui
from ._diagrams import Flowchart, Mermaid, WaveDrom
from ._fallback import set_fallback
from ._output import MIME_TYPE, Output
from ._script import Script
from .flowchartjs import TEMPLATE_FLOWCHARTJS
from .mermaid import TEMPLATE_MERMAIDJS
from .wavedrom import TEMPLATE_WAVEDROM
from .wavesurfer import TEMPLATE_WAVESURFERJS

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell

__all__ = [
    "MIME_TYPE",
    "TEMPLATE_FLOWCHARTJS",
    "TEMPLATE_MERMAIDJS",
    "TEMPLATE_WAVEDROM",
    "TEMPLATE_WAVESURFERJS",
    "Audio",
    "Binary",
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
    from . import magics

    magics.load_ipython_extension(shell)
