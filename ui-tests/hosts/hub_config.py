"""A JupyterHub on loopback, whose one user's server takes the tests' usual configuration."""

import json
import os
import sys
from pathlib import Path

c = get_config()  # noqa: F821

folder = Path(os.environ["JUPYTER_CONFIG_DIR"])
server = json.loads((folder / "jupyter_server_config.json").read_text())
public, hub, proxy = (f"http://127.0.0.1:{port}/" for port in os.environ["HUB_PORTS"].split())

c.JupyterHub.bind_url = public
c.JupyterHub.hub_bind_url = hub
c.JupyterHub.db_url = "sqlite://"
c.JupyterHub.cookie_secret = os.urandom(32)
c.ConfigurableHTTPProxy.api_url = proxy.rstrip("/")
c.ConfigurableHTTPProxy.pid_file = str(folder / "proxy.pid")
c.ConfigurableHTTPProxy.command = [
    "node",
    str(Path(sys.prefix, "node_modules/configurable-http-proxy/bin/configurable-http-proxy")),
]

c.JupyterHub.authenticator_class = "dummy"
c.Authenticator.allowed_users = {"test"}
c.JupyterHub.services = [{"name": "tests", "api_token": server["IdentityProvider"]["token"]}]
c.JupyterHub.load_roles = [
    {"name": "tests", "services": ["tests"], "scopes": ["servers", "access:servers"]}
]

c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = str(folder / "home")
c.Spawner.ip = "127.0.0.1"
c.Spawner.cmd = [str(Path(sys.executable).with_name("jupyterhub-singleuser"))]
c.Spawner.http_timeout = 120
c.Spawner.env_keep = [
    name for name in os.environ if name.startswith(("JUPYTER_", "IPYTHON")) or name == "PATH"
]

# The tests look for this address in the log.
sys.stderr.write(f"{public}user/test/\n")
