"""The adapters for MyST, Sphinx and nbconvert."""
