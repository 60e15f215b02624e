"""Packs the VS Code extension. Its libraries are those of the JupyterLab extension."""

import json
from io import BytesIO
from pathlib import Path, PurePosixPath
from xml.etree.ElementTree import Element, SubElement, tostring
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from .._format.markup import ASSETS, EXTENSION

#: Assets that only the prerenderer and published pages load.
_UNUSED = ("live.js", "names.js", "prerender.js")
_TYPES = {".js": "text/javascript", ".json": "application/json", ".vsixmanifest": "text/xml"}


def vsix() -> bytes:
    """The same bytes each time."""
    files = {f"extension/{name}": file.read_bytes() for name, file in _files().items()}
    files["extension.vsixmanifest"] = _manifest(files["extension/package.json"])
    files["[Content_Types].xml"] = _content_types(list(files))
    packed = BytesIO()
    with ZipFile(packed, "w") as archive:
        for name in sorted(files):
            entry = ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, files[name], ZIP_DEFLATED)
    return packed.getvalue()


def _files() -> dict[str, Path]:
    licences = ASSETS.parent / "third-party-licenses.json"
    own = {file.name: file for file in [*(EXTENSION / "vscode").iterdir(), licences]}
    assets = (file for file in ASSETS.glob("*.js") if file.name not in _UNUSED)
    return own | {f"assets/{file.name}": file for file in assets}


def _manifest(package_json: bytes) -> bytes:
    package = json.loads(package_json)
    schema = "http://schemas.microsoft.com/developer/vsx-schema/2011"
    root = Element("PackageManifest", Version="2.0.0", xmlns=schema)
    metadata = SubElement(root, "Metadata")
    identity = {"Id": "name", "Version": "version", "Publisher": "publisher"}
    SubElement(metadata, "Identity", {key: package[name] for key, name in identity.items()})
    SubElement(metadata, "DisplayName").text = package["displayName"]
    SubElement(metadata, "Description").text = package["description"]
    target = "Microsoft.VisualStudio.Code"
    SubElement(SubElement(root, "Installation"), "InstallationTarget", Id=target)
    assets = SubElement(root, "Assets")
    SubElement(assets, "Asset", Type=f"{target}.Manifest", Path="extension/package.json")
    return _document(root)


def _content_types(names: list[str]) -> bytes:
    root = Element("Types", xmlns="http://schemas.openxmlformats.org/package/2006/content-types")
    for ending in sorted({PurePosixPath(name).suffix for name in names} - {""}):
        SubElement(root, "Default", Extension=ending, ContentType=_TYPES.get(ending, "text/plain"))
    return _document(root)


def _document(root: Element) -> bytes:
    return b'<?xml version="1.0" encoding="utf-8"?>' + tostring(root, "unicode").encode()
