"""The WaveDrom template, under the name that it has in nb_js_diagrammers."""

TEMPLATE_WAVEDROM = """<!DOCTYPE html>
<html>
  <body>
    <script type="WaveDrom">{src}</script>
    <script src="wavedrom"></script>
    <script>WaveDrom.ProcessAll();</script>
  </body>
</html>
"""
