format: jb-book
root: index
chapters:
  - file: protocols
  - file: waves
