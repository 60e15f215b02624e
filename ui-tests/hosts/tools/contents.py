"""Prints what a PDF, a zip (Word too) or a notebook shows, and saves its pages or pictures."""

import base64
import io
import json
import re
import sys
import zipfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageChops


def read(file):
    if file.suffix == ".pdf":
        pages = list(pypdfium2.PdfDocument(file))
        text = " ".join(page.get_textpage().get_text_range() for page in pages)
        return text, [page.render(2).to_pil() for page in pages]
    if file.suffix == ".ipynb":
        cells = json.loads(file.read_bytes())["cells"]
        bundles = [output["data"] for cell in cells for output in cell.get("outputs", [])]
        return "", [picture(base64.b64decode(bundle["image/png"])) for bundle in bundles]
    with zipfile.ZipFile(file) as archive:
        names = archive.namelist()
        main = next(name for name in names if name.endswith(("/document.xml", ".tex")))
        text = archive.read(main).decode()
        pictures = [picture(archive.read(name)) for name in names if name.endswith(".png")]
    return re.sub("<.*?>", "", text) if main.endswith(".xml") else text, pictures


def picture(content):
    return Image.open(io.BytesIO(content))


def shows(image, colour):
    counts = image.getcolors(image.width * image.height)
    return sum(count for count, each in counts if list(each) == colour) > 500


def has_ink_in_margin(image):
    box = ImageChops.difference(image, Image.new("RGB", image.size, "white")).getbbox()
    return bool(box) and min(box[0], image.width - box[2]) < image.width / 10


file, folder, colours = Path(sys.argv[1]), Path(sys.argv[2]), json.loads(sys.argv[3])
text, images = read(file)
images = [image.convert("RGB") for image in images]
for number, image in enumerate(images):
    image.save(folder / f"{file.name}-{number}.png")
found = [[i for i, colour in enumerate(colours) if shows(image, colour)] for image in images]
in_margin = sum(map(has_ink_in_margin, images))
print(json.dumps({"text": " ".join(text.split()), "colours": found, "inMargin": in_margin}))
