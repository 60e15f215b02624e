"""JupyterLab's "Save and Export Notebook As". The wheel switches this server extension on."""

import re
from typing import Any

_PREPROCESSOR = "htmlscript.publish.books.nbconvert.Menu"


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    """The server makes its exporters from its own configuration, and nbconvert's is not read."""
    # A list for one kind of exporter takes the place of the list for all.
    sections = [
        section
        for name, section in server.config.items()
        if name.endswith("Exporter") and name != "Exporter" and "preprocessors" in section
    ]
    for section in [server.config.Exporter, *sections]:
        listed = section.preprocessors
        if not isinstance(listed, list | tuple):
            listed = listed.get_value([])
        if not any(re.search(r"\bhtmlscript\.publish\b", str(each)) for each in listed):
            section.preprocessors = [*listed, _PREPROCESSOR]
