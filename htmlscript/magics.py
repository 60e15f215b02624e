"""The name that `%load_ext htmlscript.magics` and notebooks of nb_js_diagrammers know."""

from ._magics.magics import *  # noqa: F403
