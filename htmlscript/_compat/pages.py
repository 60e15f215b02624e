"""The templates of nb_js_diagrammers, under their names there."""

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

TEMPLATE_MERMAIDJS = """<!DOCTYPE html>
<html>
  <body>
    <pre class="mermaid">{src}</pre>
    <script src="mermaid"></script>
    <script>mermaid.initialize({{ startOnLoad: true }});</script>
  </body>
</html>
"""

TEMPLATE_WAVEDROM = """<!DOCTYPE html>
<html>
  <body>
    <script type="WaveDrom">{src}</script>
    <script src="wavedrom"></script>
    <script>WaveDrom.ProcessAll();</script>
  </body>
</html>
"""

TEMPLATE_WAVESURFERJS = """<!DOCTYPE html>
<html>
  <body>
    <div id="waveform"></div>
    <audio id="sound" controls src="{src}"></audio>
    <script src="wavesurfer"></script>
    <script>
      var wavesurfer = WaveSurfer.create({{ container: '#waveform', media: sound }});
    </script>
  </body>
</html>
"""
