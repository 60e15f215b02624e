"""Lists what users can depend on. Run this file to write the list to surface.txt."""

import inspect
import json
import re
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path

import htmlscript

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

ROOT = Path(htmlscript.__file__).parents[1]
LIST = Path(__file__).with_name("surface.txt")

#: The modules that users import from, and their names. None stands for `__all__`.
MODULES = {
    "htmlscript": None,
    "htmlscript.cli": ["main"],
    "htmlscript.flowchartjs": ["TEMPLATE_FLOWCHARTJS"],
    "htmlscript.magics": None,
    "htmlscript.mermaid": ["TEMPLATE_MERMAIDJS"],
    "htmlscript.publish": None,
    "htmlscript.publish.myst": ["main"],
    "htmlscript.publish.nbconvert": ["Live", "Pictures"],
    "htmlscript.publish.sphinx": ["Renderer", "setup"],
    "htmlscript.wavedrom": ["TEMPLATE_WAVEDROM"],
    "htmlscript.wavesurfer": ["TEMPLATE_WAVESURFERJS"],
}

EXPORTS = """
const list = (path, value) => typeof value === 'object'
  ? Object.entries(value).flatMap(([name, each]) => list(`${path}.${name}`, each))
  : [path];
console.log(list(process.argv[1], require(process.argv[1])).sort().join('\\n'));
"""


def signature(function):
    """Without types, whose spelling depends on the version of Python."""
    parameters = inspect.signature(function).parameters.values()
    plain = inspect.Signature([each.replace(annotation=each.empty) for each in parameters])
    return re.sub(r"<function \S+ at \w+>", "<function>", str(plain))


def describe(path, value):
    if not callable(value) or (inspect.isclass(value) and issubclass(value, Exception)):
        yield path
    elif not inspect.isclass(value):
        yield f"{path}{signature(value)}"
    else:
        ours = [each for each in value.__mro__ if each.__module__.startswith("htmlscript")]
        names = {name for each in ours for name in [*vars(each), *inspect.get_annotations(each)]}
        yield f"{path}{signature(value)}" if "__init__" in names else path
        for name in sorted(name for name in names if not name.startswith("_")):
            member = getattr(value, name, None)
            yield from describe(f"{path}.{name}", member if inspect.isroutine(member) else None)


def python():
    for path, names in MODULES.items():
        module = import_module(path)
        for name in sorted({*(names or module.__all__), "load_ipython_extension"}):
            if name != "load_ipython_extension" or hasattr(module, name):
                yield from describe(f"{path}.{name}", getattr(module, name))


def magics():
    from IPython.core.interactiveshell import InteractiveShell
    from traitlets.config import Config

    with tempfile.TemporaryDirectory() as folder:
        config = Config({"HistoryManager": {"enabled": False}})
        shell = InteractiveShell(config=config, ipython_dir=folder)
        shell.run_line_magic("load_ext", "htmlscript")
        shell.restore_sys_module_state()
        shell.cleanup()
    for form, prefix in [("line", "%"), ("cell", "%%")]:
        for name, magic in sorted(shell.magics_manager.magics[form].items()):
            if getattr(magic, "__module__", "").startswith("htmlscript"):
                flags = re.findall(r"(?:^  |, )(--?[a-z][\w-]*)", magic.__doc__, re.MULTILINE)
                yield " ".join([prefix + name, *flags])


def commands():
    [group] = import_module("htmlscript.cli.arguments").parser()._subparsers._group_actions
    for name, command in group.choices.items():
        for action in command._actions:
            choices = ["|".join(action.choices)] if action.choices else []
            yield " ".join([name, *(action.option_strings or [action.metavar]), *choices])


def entry_points():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for group, entries in {"scripts": project["scripts"], **project["entry-points"]}.items():
        yield from (f"{group} {name} = {target}" for name, target in entries.items())
    yield from (f"extra {name}" for name in project["optional-dependencies"])


def variables():
    files = [*(ROOT / "htmlscript").rglob("*.py"), *(ROOT / "htmlscript/publish").rglob("*.mjs")]
    files += (ROOT / "src/kernel").glob("*.ts")
    text = "\n".join(file.read_text("utf-8") for file in files)
    return sorted(set(re.findall(r"\bHTMLSCRIPT_[A-Z_]+", text)))


def jupyterlab():
    text = (ROOT / "schema/plugin.json").read_text("utf-8")
    for name, setting in json.loads(text)["properties"].items():
        yield f"setting {name} = {json.dumps(setting.get('default'))}"
    yield from sorted({f"command {name}" for name in re.findall(r'"command": "(.+?)"', text)})


def npm():
    package = json.loads((ROOT / "package.json").read_text("utf-8"))
    for entry in (entry for entry in package["exports"] if not entry.endswith(".json")):
        command = ["node", "-e", EXPORTS, package["name"] + entry[1:]]
        yield from subprocess.check_output(command, cwd=ROOT, text=True).split()
    types = (ROOT / "src/kernel/types.ts").read_text("utf-8")
    for name in sorted(re.findall(r"^export (?:interface|type) (\w+)", types, re.MULTILINE)):
        yield f"type {name}"


def old_paths():
    for name in import_module("htmlscript._aliases").MODULES:
        import_module(f"htmlscript.{name}")
        yield f"htmlscript.{name}"


SECTIONS = {
    "Python": python,
    "Module paths that are kept as aliases": old_paths,
    "Magics": magics,
    "jupyter htmlscript": commands,
    "Entry points": entry_points,
    "Environment variables": variables,
    "JupyterLab": jupyterlab,
    "npm": npm,
}


def surface():
    return "\n".join("\n".join([f"# {title}", *lines(), ""]) for title, lines in SECTIONS.items())


if __name__ == "__main__":
    LIST.write_text(surface(), "utf-8")
