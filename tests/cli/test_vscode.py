"""`jupyter htmlscript vscode`. ui-tests/hosts/vscode runs what it installs."""

import json
import sys
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest

from htmlscript import MIME_TYPE
from htmlscript._format.markup import ASSETS, EXTENSION
from htmlscript.cli import main


@pytest.fixture
def editor(tmp_path, monkeypatch):
    """Puts a program on an otherwise empty PATH, which so has no Node either."""
    folder = tmp_path / "my programs"
    folder.mkdir()
    monkeypatch.setenv("PATH", str(folder))

    def editor(name, code):
        (folder / name).write_text(f"#!{sys.executable}\nimport shutil, sys\n{code}")
        (folder / name).chmod(0o755)

    return editor


def test_the_file_is_an_extension_with_jupyterlabs_libraries(tmp_path, editor):
    assert main(["vscode", "-o", str(tmp_path / "a.vsix")]) == 0
    with ZipFile(tmp_path / "a.vsix") as archive:
        package = json.loads(archive.read("extension/package.json"))
        [renderer] = package["contributes"]["notebookRenderer"]
        assert renderer["mimeTypes"] == [MIME_TYPE]
        for name in (package["main"], renderer["entrypoint"], "LICENSE", "NOTICE.md"):
            assert archive.read(f"extension/{name.removeprefix('./')}")
        manifest = ElementTree.fromstring(archive.read("extension.vsixmanifest"))
        assert manifest.find(".//{*}Identity").get("Version") == package["version"]
        assert archive.read("extension/assets/mermaid.js") == (ASSETS / "mermaid.js").read_bytes()
    assert not list((EXTENSION / "vscode").rglob("mermaid*"))


def test_a_wrong_file_is_named(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["vscode", "-o", str(tmp_path / "a.zip")])
    assert "must end in .vsix" in capsys.readouterr().err
    (tmp_path / "folder.vsix").mkdir()
    assert main(["vscode", "-o", str(tmp_path / "folder.vsix")]) == 1
    assert "could not be written" in capsys.readouterr().err


def test_with_no_editor_it_says_what_to_do(editor, capsys):
    assert main(["vscode"]) == 1
    error = capsys.readouterr().err
    assert "None of code, codium, code-server is on PATH" in error
    assert "-o htmlscript.vsix" in error


@pytest.mark.skipif(sys.platform == "win32", reason="The editors are scripts with a #! line.")
def test_each_editor_is_tried_and_only_a_success_is_called_one(tmp_path, editor, capsys):
    got = tmp_path / "got.vsix"
    editor("code", "sys.exit('The disk is full.')")
    editor("codium", "print('To use this editor, install it in Windows.')")
    editor("code-server", f"shutil.copy(sys.argv[2], {str(got)!r}); print('Took', sys.argv[2])")
    assert main(["vscode"]) == 1
    said = capsys.readouterr()
    assert said.err.count("The extension was not installed") == 2
    assert "The disk is full." in said.err
    assert "install it in Windows" in said.err
    assert "code-server: installed" in said.out + said.err
    assert "extension/package.json" in ZipFile(got).namelist()
