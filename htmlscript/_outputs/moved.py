"""Whether the notebook has left the kernel's folder. Nothing tells a kernel when it does."""

import json
import os
from pathlib import Path
from typing import Any

from .notebook import kernel_shell, notebook_folder


def notebook_has_moved() -> bool:
    shell = kernel_shell()
    # The notebook's path when the kernel was started, or restarted in the same folder.
    notebook = Path(os.environ.get("JPY_SESSION_NAME", ""))
    if shell is None or not notebook.is_absolute() or notebook.suffix != ".ipynb":
        return False
    folder = notebook_folder()
    if os.path.exists(notebook):
        return os.path.realpath(notebook.parent) != os.path.realpath(folder)
    return not any(_may_be_renamed(other, shell) for other in folder.glob("*.ipynb"))


def _may_be_renamed(notebook: Path, shell: Any) -> bool:
    """It was touched since the kernel started, and has code that ran here, or none yet."""
    try:
        started = os.stat(shell.kernel.parent.abs_connection_file).st_mtime
        # Windows keeps no time for a renaming.
        if os.name != "nt" and notebook.stat().st_ctime < started:
            return False
        cells = json.loads(notebook.read_bytes())["cells"]
        code = {"".join(cell["source"]).strip() for cell in cells if cell["cell_type"] == "code"}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return False
    code.discard("")
    return not code or any(run.strip() in code for run in shell.history_manager.input_hist_raw)
