"""`pip install` outside the checkout, in each way that the README names."""

import json
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
CLEAN = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "JUPYTER_PATH")}


@pytest.fixture(scope="module")
def distributions(tmp_path_factory):
    folder = tmp_path_factory.mktemp("distributions")
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, ROOT], check=True)
    return folder


def install(requirement, folder, *, with_node):
    venv.create(folder, with_pip=True)
    python = folder / "bin" / "python"
    env = CLEAN if with_node else {**CLEAN, "PATH": str(folder / "bin")}
    assert bool(shutil.which("node", path=env["PATH"])) == with_node
    subprocess.run([python, "-m", "pip", "install", requirement], check=True, env=env, cwd=folder)

    program = "import htmlscript; print(htmlscript.Script(html='hi').payload['html'])"
    assert subprocess.check_output([python, "-c", program], env=env, cwd=folder) == b"hi\n"
    extension = folder / "share/jupyter/labextensions/jupyterlab-htmlscript"
    manifest = json.loads((extension / "package.json").read_text())
    assert (extension / manifest["jupyterlab"]["_build"]["load"]).is_file()
    assert (extension / "install.json").is_file()
    assert (extension / "schemas/jupyterlab-htmlscript/plugin.json").is_file()
    for name in ("guest", "mermaid", "wavedrom", "flowchart", "wavesurfer", "utils"):
        assert (extension / f"static/assets/{name}.js").is_file()
    notices = json.loads((extension / "static/third-party-licenses.json").read_text())
    assert {"mermaid", "elkjs", "wavedrom", "flowchart.js", "raphael", "wavesurfer.js"} <= {
        package["name"] for package in notices["packages"]
    }


@pytest.mark.parametrize("pattern", ["*.whl", "*.tar.gz"])
def test_a_distribution_installs_without_node(distributions, pattern, tmp_path):
    (distribution,) = distributions.glob(pattern)
    install(distribution, tmp_path, with_node=False)


def test_a_git_url_installs(tmp_path):
    install(f"git+{ROOT.as_uri()}", tmp_path, with_node=True)
