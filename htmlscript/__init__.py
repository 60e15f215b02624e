"""JavaScript, diagrams and audio in Jupyter notebooks."""
