"""Turns a JSON list of Mermaid sources into the HTML that nb_js_diagrammers displays for them."""

import json
import sys

from nb_js_diagrammers.magics import JSDiagram
from nb_js_diagrammers.mermaid import TEMPLATE_MERMAIDJS

diagrams = [JSDiagram({"src": src}, TEMPLATE_MERMAIDJS, height=300) for src in json.load(sys.stdin)]
json.dump([diagram._repr_html_() for diagram in diagrams], sys.stdout)
