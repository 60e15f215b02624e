# Jupyter Book 1. htmlscript needs no setting.
title: Signals
only_build_toc_files: true
execute:
  execute_notebooks: force
