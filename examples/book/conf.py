"""Sphinx with MyST-NB. htmlscript needs no setting."""

project = "Signals"
extensions = ["myst_nb"]
root_doc = "contents"
exclude_patterns = ["_build"]
nb_execution_mode = "force"
