"""The flowchart.js template, under the name that it has in nb_js_diagrammers."""

TEMPLATE_FLOWCHARTJS = """<!DOCTYPE html>
<html>
  <body>
    <script type="text/plain" id="source">{src}</script>
    <div id="diagram"></div>
    <script src="flowchart"></script>
    <script>flowchart.parse(document.getElementById('source').text).drawSVG('diagram');</script>
  </body>
</html>
"""
