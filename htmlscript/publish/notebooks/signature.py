"""Jupyter trusts a notebook by a signature of its content, which a new picture would break."""

import os
from pathlib import Path

from jupyter_core.paths import jupyter_config_path, jupyter_data_dir

_APPLICATIONS = ("jupyter", "jupyter_notebook", "jupyter_server", "jupyter_lab")


def carry_trust(old: str, new: str) -> None:
    """Signs the notebook with the text `new`, if the one with the text `old` is signed."""
    configured = _config_files()
    # nbformat is slow to import, and a notary would make a key and a database where none is.
    if not configured and not Path(jupyter_data_dir(), "nbsignatures.db").exists():
        return
    from nbformat import reader, sign
    from traitlets.config.loader import Config, JSONFileConfigLoader, PyFileConfigLoader

    config = Config({"NotebookNotary": {"data_dir": jupyter_data_dir()}})
    for file in configured:
        loader = PyFileConfigLoader if file.suffix == ".py" else JSONFileConfigLoader
        config.merge(loader(str(file)).load_config())
    try:
        before, after = (reader.reads(text.removeprefix("\ufeff")) for text in (old, new))
    except Exception:
        # Jupyter cannot open this notebook either, so it has never signed it.
        return
    notary = sign.NotebookNotary(config=config)
    try:
        if notary.check_signature(before):
            notary.sign(after)
    except (KeyError, RecursionError, UnicodeError):
        # Nor has it signed one whose signature cannot be computed.
        return
    finally:
        notary.store.close()


def _config_files() -> list[Path]:
    """Those of Jupyter's configuration files that set up the notary, the weakest first."""
    files = [
        Path(folder, f"{application}_config.{ending}")
        for application in _APPLICATIONS
        for folder in reversed(jupyter_config_path())
        for ending in ("py", "json")
    ]
    return [f for f in files if os.access(f, os.R_OK) and b"NotebookNotary" in f.read_bytes()]
