"""Payloads, notebooks and pixels for the tests in this folder."""

import base64
import contextlib
import io
import json
import math
import re
import struct
import subprocess
import sys
import time
import wave
from html import unescape

import psutil
from PIL import Image

from htmlscript import MIME_TYPE
from htmlscript._format.hash import payload_hash
from htmlscript.publish import Picture, add_picture
from htmlscript.publish.browser.cache import Cache

RED, GREEN, BLUE = (255, 0, 0), (0, 128, 0), (0, 0, 255)
PAINT = "rootEl.innerHTML = `<div style='width:60px;height:40px;background:${colour}'></div>`"
COMMAND = [sys.executable, "-m", "htmlscript"]


def figure(source, kind="mermaid", **members):
    return {"version": 1, "figure": {"kind": kind, "source": source}, **members}


def box(colour="red", width=60, height=40, **members):
    style = f"width:{width}px;height:{height}px;background:{colour}"
    return {"html": f'<div style="{style}"></div>', **members}


def output(payload):
    data = {MIME_TYPE: payload, "text/plain": ["an output"]}
    return {"data": data, "metadata": {}, "output_type": "display_data"}


def notebook(*payloads):
    cells = [
        {
            "cell_type": "code",
            "execution_count": number,
            "id": f"cell-{number}",
            "metadata": {},
            "outputs": [output(payload)],
            "source": ["show('é')"],
        }
        for number, payload in enumerate(payloads, 1)
    ]
    return {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 5}


def as_jupyter_saves(value):
    return json.dumps(value, indent=1, sort_keys=True, ensure_ascii=False) + "\n"


def write_notebook(path, *payloads):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(as_jupyter_saves(notebook(*payloads)).encode())
    return path


def outputs_of(path):
    return [cell["outputs"][0] for cell in json.loads(path.read_bytes())["cells"]]


def image(png):
    return Image.open(io.BytesIO(base64.b64decode(png) if isinstance(png, str) else png))


def colour_at(png, x=5, y=5):
    """The colour at a point in CSS pixels."""
    return image(png).convert("RGB").getpixel((2 * x, 2 * y))


def stand_in(payload, colour=RED, **fields):
    """A picture for tests that are about files and not about drawing."""
    png = io.BytesIO()
    Image.new("RGB", (20, 20), colour).save(png, "PNG")
    return Picture(png.getvalue(), 10, 10, None, payload_hash(payload), **fields)


def cached(payload, theme="light"):
    """`payload`, after putting a picture of it in the cache."""
    Cache(theme, {}).add_picture(stand_in(payload, theme=theme))
    return payload


def pictured(payload, **fields):
    result = output(payload)
    add_picture(result, stand_in(payload, **fields))
    return result


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def carried(markup):
    """The paths of the local files that are in a page, or in a live form."""
    contents = re.findall(r"<htmlscript-output content='(.*?)'>", "".join(markup))
    return sorted({path for each in contents for path in json.loads(unescape(each))["files"]})


def write_tone(path):
    samples = [int(20_000 * math.sin(i / 5)) for i in range(40_000)]
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, 8000, 0, "NONE", ""))
        file.writeframes(struct.pack(f"<{len(samples)}h", *samples))


def run(*arguments, **options):
    """The command, as a process of its own."""
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, **options)


def left_of(processes):
    """Those that have not ended after ample time. A container may leave the ended ones unreaped."""

    def is_running(process):
        with contextlib.suppress(psutil.NoSuchProcess):
            return process.status() != psutil.STATUS_ZOMBIE

    deadline = time.monotonic() + 60
    while (left := list(filter(is_running, processes))) and time.monotonic() < deadline:
        psutil.wait_procs(left, timeout=0.05)
    return left
