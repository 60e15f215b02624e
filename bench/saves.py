"""`python bench/saves.py FILE...` saves Mermaid files as SVG, and prints how many ms each took."""

import json
import sys
import time
from pathlib import Path

from htmlscript import Mermaid


def timed(file: Path) -> float:
    diagram = Mermaid(file)
    start = time.perf_counter()
    diagram.save(file.with_suffix(".svg"))
    return 1000 * (time.perf_counter() - start)


print(json.dumps([timed(Path(name)) for name in sys.argv[1:]]))
