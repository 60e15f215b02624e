"""Web pages of outputs, live or still, and the files that they carry."""
