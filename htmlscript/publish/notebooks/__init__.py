"""Reads and rewrites notebook files."""
