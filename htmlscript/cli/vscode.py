"""`jupyter htmlscript vscode`."""

import shutil
import subprocess
from argparse import Namespace
from pathlib import Path
from tempfile import TemporaryDirectory

from ..publish.atomic import write_atomically
from .report import Report, reason
from .vsix import vsix

_EDITORS = ("code", "codium", "code-server")
_BY_HAND = (
    'Write it with -o htmlscript.vsix, and choose "Extensions: Install from VSIX" in VS Code.'
)
#: In seconds.
_PATIENCE = 300


def vscode(options: Namespace, report: Report) -> None:
    if options.output is None:
        _install(report)
    elif options.output.suffix.lower() != ".vsix":
        options.parser.error(f'"{options.output}" must end in .vsix, or VS Code will not take it')
    else:
        _write(options.output, report)


def _write(file: Path, report: Report) -> None:
    content = vsix()
    try:
        write_atomically(file, content)
    except OSError as error:
        report.fail(file, f"The extension could not be written. {reason(error)}")
    else:
        report.say(file, 'written. Install it with "Extensions: Install from VSIX" in VS Code.')


def _install(report: Report) -> None:
    """Into each editor that is there."""
    editors = [program for name in _EDITORS if (program := shutil.which(name))]
    if not editors:
        report.fail(None, f"None of {', '.join(_EDITORS)} is on PATH. {_BY_HAND}")
        return
    with TemporaryDirectory(prefix="htmlscript-") as folder:
        file = Path(folder, "htmlscript.vsix")
        file.write_bytes(vsix())
        for editor in editors:
            if problem := _problem_installing(editor, file):
                report.fail(editor, f"The extension was not installed. {_BY_HAND}\n{problem}")
            else:
                report.say(editor, "installed. Reload any window that is open.")


def _problem_installing(editor: str, file: Path) -> str | None:
    try:
        result = subprocess.run(
            [editor, "--install-extension", str(file), "--force"],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            errors="replace",
            timeout=_PATIENCE,
        )
    except subprocess.TimeoutExpired:
        return f"It gave no answer in {_PATIENCE} seconds."
    except OSError as error:
        return reason(error)
    # A launcher may end with status 0 having done nothing. An editor names the file that it took.
    if result.returncode == 0 and file.name in result.stdout and "Failed" not in result.stdout:
        return None
    return result.stdout.strip() or f"It ended with status {result.returncode}."
