"""The name that `%load_ext htmlscript.magics` and notebooks of nb_js_diagrammers know.

The manual imports from it, so it is a file that editors can find, and no row of `_aliases`.
"""

import sys

from ._magics import magics
from ._magics.magics import *  # noqa: F403

sys.modules[__name__] = magics
