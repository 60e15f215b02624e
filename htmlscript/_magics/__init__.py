"""The magics and their flags."""
