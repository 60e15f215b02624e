"""`jupyter htmlscript vendor`, with the real npm and a registry on loopback."""

import json
import os
import shutil
import socket
import subprocess

import pytest
from publishing import COMMAND, GREEN, PAINT, carried, colour_at, run, write, write_notebook
from registry import Registry

from htmlscript.publish import standalone_html

FOLDER = "htmlscript-vendor"


@pytest.fixture
def registry(site, tmp_path_factory, monkeypatch):
    monkeypatch.setenv("npm_config_registry", site.url)
    monkeypatch.setenv("npm_config_cache", str(tmp_path_factory.mktemp("npm")))
    monkeypatch.setenv("npm_config_noproxy", "127.0.0.1")
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    return Registry(site)


def vendor(folder, *options, status=0, **more):
    result = run("vendor", *options, cwd=folder, **more)
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout + result.stderr


def contents(folder):
    files = [file for file in folder.rglob("*") if file.is_file()]
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}


def lock_of(folder):
    return json.loads((folder / FOLDER / "lock.json").read_bytes())


def imported(folder, spec, expression):
    """The value of `expression`, where `m` is the vendored module."""
    lock = lock_of(folder)
    urls = [lock["aliases"][f"https://cdn.jsdelivr.net/npm/{each}/+esm"] for each in spec.split()]
    files = [(folder / FOLDER / lock["files"][url]["path"]).as_uri() for url in urls]
    write(folder, {"package.json": '{"type": "module"}'})
    code = f"Promise.all({files}.map(f => import(f))).then(m => console.log({expression}))"
    return subprocess.check_output(["node", "-e", code], text=True).strip()


def test_a_package_is_pinned_checked_and_restored(registry, site, tmp_path):
    ran = tmp_path / "ran"
    files = {
        "dist/look.css": "a { background: url(images/dot.png?v=1) }",
        "dist/images/dot.png": "dot",
        "dist/unused.js": "",
        "LICENSE.md": "Free",
    }
    scripts = dict.fromkeys(["preinstall", "postinstall", "prepare"], f"echo > {ran}")
    registry.publish("@shop/look", "1.0.0", files, scripts=scripts)
    payload = {"css": ["npm:@shop/look@1/dist/look.css"]}
    notebook = write_notebook(tmp_path / "week/a.ipynb", payload).read_bytes()
    assert "look.css is not vendored" in vendor(tmp_path, "--check", status=1)
    assert "Vendored npm:@shop/look@1/dist/look.css (1.0.0)" in vendor(tmp_path)
    first = contents(tmp_path)
    package = f"{FOLDER}/@shop+look@1.0.0"
    assert sorted(name for name in first if "/." not in name) == [
        f"{package}/LICENSE.txt",
        f"{package}/dist~images~dot.png",
        f"{package}/dist~look.css",
        f"{FOLDER}/lock.json",
        "week/a.ipynb",
    ]
    assert first["week/a.ipynb"] == notebook
    assert b"127.0.0.1" not in first[f"{FOLDER}/lock.json"]

    registry.publish("@shop/look", "1.1.0", files)
    site.asked.clear()
    assert "up to date" in vendor(tmp_path)
    vendor(tmp_path, "--check", "week/a.ipynb")
    assert site.asked == []

    write(tmp_path, {f"{package}/dist~look.css": "edited"})
    assert "dist~look.css is altered" in vendor(tmp_path, "--check", status=1)
    vendor(tmp_path)
    assert contents(tmp_path) == first


def test_urls_are_listed_followed_drawn_and_carried(site, tmp_path, prerenderer):
    write(
        site.folder,
        {
            "lib/main.js": "export { colour } from './part.js'",
            "lib/part.js": "export const colour = 'green'",
            "other.js": "",
        },
    )
    payload = {"onReady": f"import {{ colour }} from '{site.url}lib/main.js'; {PAINT}"}
    write(tmp_path, {"week/local.js": f"import '{site.url}other.js'"})
    picture = {"html": f"<img src={site.url}a.png>", "scripts": ["local.js"]}
    write_notebook(tmp_path / "week/a.ipynb", payload, picture)
    said = vendor(tmp_path, "-q")
    assert sorted(site.asked) == ["/lib/main.js", "/lib/part.js", "/other.js"]
    assert all(f"Downloading {site.url}{path[1:]}" in said for path in site.asked)
    assert f"Left {site.url}a.png" in said

    shutil.rmtree(site.folder / "lib")
    [drawn] = prerenderer.pictures([payload], base_dir=tmp_path / "week")
    assert colour_at(drawn.png) == GREEN
    page = standalone_html(payload, base_dir=tmp_path / "week")
    assert sorted(path.rpartition("-")[2] for path in carried(page)) == [
        "main.js",
        "part.js",
        "vendor/lock.json",
    ]
    with pytest.warns(UserWarning, match="does not carry npm:d3.*htmlscript vendor"):
        standalone_html({"scripts": ["npm:d3"]}, base_dir=tmp_path / "week")


def test_each_fault_is_named_and_the_rest_is_vendored(registry, site, tmp_path):
    registry.publish("small", "1.0.0", {"index.js": "var small"})
    write(site.folder, {"good.js": "var good", "login/index.html": "<html>"})
    with (site.folder / "huge.js").open("wb") as huge:
        huge.truncate(51_000_000)
    malformed = ["--global", "small@file:..", "small@a.tgz", "small@1/../x.js", "small@git+ssh:a"]
    faults = {
        "npm:absent": "the registry has no package absent",
        "npm:small@9": "no version matches small@9",
        "https://esm.sh/small?worker": 'only esm.sh can apply its option "worker"',
        f"{site.url}gone.js": "the server answered 404",
        f"{site.url}login/": "the server answered with a web page",
        f"{site.url}huge.js": "it is too large: the limit for a file is 50.0 MB",
    } | {f"npm:{name}": f"npm:{name} is not of the form" for name in malformed}
    write_notebook(tmp_path / "a.ipynb", {"scripts": [*faults, f"{site.url}good.js"]})
    write(tmp_path, {"broken.ipynb": "{"})
    said = vendor(tmp_path, status=1)
    for address, reason in faults.items():
        assert f"Could not vendor {address}: {reason}" in said
    assert "broken.ipynb: it is not a notebook" in said
    assert list(lock_of(tmp_path)["files"]) == [f"{site.url}good.js"]


def test_no_npm_no_node_and_no_registry(registry, site, tmp_path, monkeypatch):
    write(site.folder, {"good.js": "var good"})
    write_notebook(tmp_path / "a.ipynb", {"scripts": ["npm:small", f"{site.url}good.js"]})
    (tmp_path / "bin").mkdir()
    bare = os.environ | {"PATH": str(tmp_path / "bin")}
    assert "node is not on PATH" in vendor(tmp_path, env=bare, status=1)
    (tmp_path / "bin/node").symlink_to(shutil.which("node"))
    said = vendor(tmp_path, env=bare, status=1)
    assert "npm is not on PATH" in said and f"Vendored {site.url}good.js" in said

    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        monkeypatch.setenv("npm_config_registry", f"http://127.0.0.1:{deaf.getsockname()[1]}/")
        monkeypatch.setenv("npm_config_fetch_retries", "0")
        assert "the npm registry cannot be reached" in vendor(tmp_path, status=1)


@pytest.mark.parametrize(
    "change",
    [
        {"licences": {"../../a.ipynb": "sha256-"}},
        {"files": {"https://a.test/": {"path": "a/../../a.ipynb", "integrity": ""}}},
        {"versions": {"small@1": "file:.."}},
        {"trees": [{"dependencies": {}, "packages": {"node_modules/../x": {"version": "1.0.0"}}}]},
    ],
)
def test_a_lock_leads_nowhere_else(tmp_path, change):
    members = ["versions", "aliases", "files", "tarballs", "licences"]
    lock = {name: {} for name in members} | {"lockVersion": 1, "requests": [], "trees": []}
    write(tmp_path, {f"{FOLDER}/lock.json": json.dumps(lock | change)})
    assert "it is not a lock" in vendor(tmp_path, "--update", status=1)


@pytest.mark.slow
def test_update_moves_within_the_range_and_a_killed_one_loses_nothing(registry, tmp_path):
    registry.publish("small", "1.0.0", {"index.js": "var small = 1"})
    write_notebook(tmp_path / "a.ipynb", {"scripts": ["npm:small@1"]})
    vendor(tmp_path)
    before = contents(tmp_path)
    for version in ("1.2.0", "2.0.0"):
        registry.publish("small", version, {"index.js": f"var small = '{version}'"})

    options = {"cwd": tmp_path, "stdout": subprocess.PIPE, "start_new_session": True}
    with subprocess.Popen([*COMMAND, "vendor", "--update"], **options) as killed:
        assert killed.stdout.readline().startswith(b"Fetching")
        os.killpg(killed.pid, 9)
    assert contents(tmp_path) == before

    assert "(1.2.0)" in vendor(tmp_path, "--update")
    assert sorted(os.listdir(tmp_path / FOLDER))[2:] == ["lock.json", "small@1.2.0"]
    updated = contents(tmp_path)
    (registry.site.folder / "small").unlink()
    assert "nothing was updated" in vendor(tmp_path, "--update", status=1)
    assert contents(tmp_path) == updated


@pytest.mark.slow
def test_modules_share_dependencies_and_faulty_ones_spoil_no_other(registry, site, tmp_path):
    registry.publish_esbuild()
    ran = tmp_path / "ran"
    dual = {"import": "./core.mjs", "require": "./core.cjs"}
    files = {"core.mjs": "export const one = {}", "core.cjs": "exports.one = {}"}
    for version in ("1.0.0", "1.5.0"):
        registry.publish("core", version, files, exports=dual, scripts={"install": f"echo > {ran}"})
    made_up = "for (const name of ['one']) exports[name] = require('core').one"
    guarded = "; if (typeof Deno === 'object') require('fs')"
    registry.publish(
        "addon", "1.0.0", {"index.js": made_up + guarded}, peerDependencies={"core": "1"}
    )
    registry.publish("server", "1.0.0", {"index.js": "exports.net = require('net')"})
    registry.publish("reader", "1.0.0", {"index.js": "export * from 'node:fs'"})
    secret = f"export {{ default }} from {json.dumps(str(tmp_path / 'a.json'))}"
    registry.publish("nosy", "1.0.0", {"index.js": secret})
    registry.publish(
        "cloner", "1.0.0", {"index.js": ""}, dependencies={"x": f"git+{site.url}x.git"}
    )
    write(tmp_path, {"a.json": "{}"})
    faults = {
        "server": 'it needs "net", which is one of Node',
        "reader": 'it needs "node:fs", which is one of Node',
        "nosy": "it imports a file from outside the packages",
        "cloner": "it depends on a git repository",
    }
    outputs = [{"onReady": f"import 'npm:{name}'"} for name in ["core@1.0.0", *faults]]
    write_notebook(tmp_path / "a.ipynb", *outputs)
    said = vendor(tmp_path, status=1)
    for name, reason in faults.items():
        assert f"Could not vendor npm:{name}: {reason}" in said

    (tmp_path / "a.ipynb").unlink()
    vendor(tmp_path, "--add", "addon")
    assert imported(tmp_path, "core@1.0.0 addon@1.0.0", "m[0].one === m[1].one") == "true"
    assert not ran.exists()
    assert not any("x.git" in path for path in site.asked)
