"""The format: its limits, reading a payload, its hash and its data. See docs/format.md."""

MIME_TYPE = "application/vnd.htmlscript+json"
