"""An npm registry on loopback, made of files in the `site` fixture."""

import base64
import hashlib
import io
import json
import tarfile
from pathlib import Path

MODULES = Path(__file__).parents[2] / "node_modules"


class Registry:
    def __init__(self, site):
        self.site = site
        self._versions = {}

    def publish(self, name, version, files, **manifest):
        manifest = {"name": name, "version": version, **manifest}
        packed = io.BytesIO()
        with tarfile.open(fileobj=packed, mode="w:gz", compresslevel=1) as tar:
            for path, text in {"package.json": json.dumps(manifest), **files}.items():
                content = text if isinstance(text, bytes) else text.encode()
                info = tarfile.TarInfo(f"package/{path}")
                info.size, info.mode = len(content), 0o755
                tar.addfile(info, io.BytesIO(content))
        tarball = f"-/{name.replace('/', '-')}-{version}.tgz"
        digest = base64.b64encode(hashlib.sha512(packed.getvalue()).digest()).decode()
        dist = {"tarball": self.site.url + tarball, "integrity": f"sha512-{digest}"}
        versions = self._versions.setdefault(name, {})
        versions[version] = manifest | {"dist": dist}
        listing = {"name": name, "dist-tags": {"latest": version}, "versions": versions}
        for path, content in [(tarball, packed.getvalue()), (name, json.dumps(listing).encode())]:
            (self.site.folder / path).parent.mkdir(parents=True, exist_ok=True)
            (self.site.folder / path).write_bytes(content)

    def publish_esbuild(self):
        """The checkout's own copy, which has the version that the tool asks for."""
        for folder in [MODULES / "esbuild", *(MODULES / "@esbuild").iterdir()]:
            files = {
                file.relative_to(folder).as_posix(): file.read_bytes()
                for file in folder.rglob("*")
                if file.is_file()
            }
            manifest = json.loads(files["package.json"])
            self.publish(manifest.pop("name"), manifest.pop("version"), files, **manifest)
