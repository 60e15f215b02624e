"""What notebooks that were written for nb_js_diagrammers need."""
