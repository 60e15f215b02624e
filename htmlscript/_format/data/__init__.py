"""Python values as `dataJson`: `encode` writes them, and each library has its module."""
