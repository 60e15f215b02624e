"""JavaScript, diagrams and audio in Jupyter notebooks."""

from ._figures import Audio, Flowchart, Mermaid, WaveDrom
from ._output import MIME_TYPE, Output
from ._script import Script

__all__ = ["MIME_TYPE", "Audio", "Flowchart", "Mermaid", "Output", "Script", "WaveDrom"]
