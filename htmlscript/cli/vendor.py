"""`jupyter htmlscript vendor`. The work is done by src/vendor, in Node."""

import json
import os
import shutil
import subprocess
import tempfile
from argparse import Namespace
from contextlib import suppress

from .._format.markup import ASSETS
from .report import Report


def vendor(options: Namespace, report: Report) -> None:
    node = shutil.which("node")
    if node is None:
        report.fail(None, "This needs Node.js and npm, and node is not on PATH. Install Node.js.")
        return
    tell = {"say": report.say, "warn": report.warn, "fail": report.fail}
    with (
        tempfile.TemporaryDirectory(prefix="htmlscript-", ignore_cleanup_errors=True) as scratch,
        subprocess.Popen(
            [node, ASSETS / "vendor-tool.cjs"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # Node reads HTTPS_PROXY only when it is told to.
            env={"NODE_USE_ENV_PROXY": "1", "NODE_NO_WARNINGS": "1", **os.environ},
        ) as tool,
    ):
        assert tool.stdin and tool.stdout
        request = {name: getattr(options, name) for name in ("paths", "add", "check", "update")}
        try:
            with suppress(BrokenPipeError), tool.stdin:
                tool.stdin.write(json.dumps(request | {"scratch": scratch}).encode())
            for line in map(json.loads, tool.stdout):
                tell[line["level"]](None, line["text"])
        except KeyboardInterrupt:
            tool.kill()
            report.fail(None, "Interrupted. Each vendor folder is whole.")
            raise SystemExit(130) from None
    if tool.returncode != 0:
        report.fail(None, f"Node ended with status {tool.returncode}. This needs Node 20 or later.")
