"""The wavesurfer.js template, under the name that it has in nb_js_diagrammers."""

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
