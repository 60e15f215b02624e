"""What the kernel knows of the notebook that it serves."""

import sys
from pathlib import Path


def notebook_folder() -> Path:
    """Where relative addresses start. A kernel starts there, though a cell may `chdir` away."""
    ipython = sys.modules.get("IPython")
    shell = ipython.get_ipython() if ipython else None
    return Path(shell.starting_dir) if shell and hasattr(shell, "kernel") else Path.cwd()
