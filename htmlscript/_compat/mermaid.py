"""The Mermaid template, under the name that it has in nb_js_diagrammers."""

TEMPLATE_MERMAIDJS = """<!DOCTYPE html>
<html>
  <body>
    <pre class="mermaid">{src}</pre>
    <script src="mermaid"></script>
    <script>mermaid.initialize({{ startOnLoad: true }});</script>
  </body>
</html>
"""
