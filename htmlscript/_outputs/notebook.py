"""What the kernel knows of the notebook that it serves."""

import sys
from pathlib import Path
from typing import Any


def kernel_shell() -> Any:
    """IPython's shell, or None outside a kernel."""
    ipython = sys.modules.get("IPython")
    shell = ipython.get_ipython() if ipython else None
    return shell if hasattr(shell, "kernel") else None


def notebook_folder() -> Path:
    """Where relative addresses start. A kernel starts there, though a cell may `chdir` away."""
    shell = kernel_shell()
    return Path(shell.starting_dir) if shell else Path.cwd()
