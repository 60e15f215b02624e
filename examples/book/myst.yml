# Jupyter Book 2 and mystmd. `jupyter htmlscript myst` writes the plugin's file.
version: 1
project:
  title: Signals
  plugins: [htmlscript.mjs]
  toc:
    - file: index.md
    - file: protocols.md
    - file: waves.ipynb
  exports:
    - format: pdf
      template: plain_latex_book
      output: _build/signals.pdf
site:
  template: book-theme
