"""The class hub, run for real. Only the Unix accounts are replaced, since they need root."""

import os
import secrets
import shutil
import sys
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest

from geolib.course import lessons, links

ROOT = Path(__file__).resolve().parents[2]

WITHOUT_ACCOUNTS = """
c.JupyterHub.authenticator_class = "null"
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.Spawner.args.append("--allow-root")
c.JupyterHub.bind_url = "http://127.0.0.1:{ports[0]}"
c.JupyterHub.hub_port = {ports[1]}
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{ports[2]}"
c.JupyterHub.services = [dict(name="test", api_token={token!r})]
scopes = ["admin:users", "admin:servers", "access:servers"]
c.JupyterHub.load_roles = [dict(name="test", services=["test"], scopes=scopes)]
"""


def test_each_student_has_a_copy_and_a_link_pulls_the_course(
    tmp_path, serve, web, free_port, saved_formats, commit
):
    if not (find_spec("jupyterhub") and shutil.which("configurable-http-proxy")):
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("The hub test needs JupyterHub and configurable-http-proxy")
    ports, token = [free_port() for _ in range(3)], secrets.token_hex()
    (tmp_path / "jupyterhub_config.py").write_text(
        (ROOT / "hub" / "jupyterhub_config.py").read_text()
        + WITHOUT_ACCOUNTS.format(homes=str(tmp_path / "{username}"), ports=ports, token=token)
    )
    hub = f"http://127.0.0.1:{ports[0]}"
    serve([sys.executable, "-m", "jupyterhub"], f"{hub}/hub/api")
    web.headers["Authorization"] = f"token {token}"
    for student in ("student1", "student2"):
        user = f"{hub}/hub/api/users/{student}"
        web.post(user).raise_for_status()
        web.post(f"{user}/server").raise_for_status()
        assert '"ready": true' in web.get(f"{user}/server/progress", timeout=180).text

    one, two = f"{hub}/user/student1", f"{hub}/user/student2"
    first = lessons.find(lessons.folder())[0]
    lesson = f"consolidation-course/{first.name}"
    work = {"type": "file", "format": "text", "content": "my answers"}
    web.put(f"{one}/api/contents/{lesson}", json=work).raise_for_status()
    assert (tmp_path / "student1" / lesson).read_text() == "my answers"
    assert (tmp_path / "student2" / lesson).read_bytes() == first.read_bytes()
    assert saved_formats(two) == ["image/png"]

    published = tmp_path / "published.git"
    shutil.copytree(lessons.folder(), published / "notebooks")
    commit(published)
    link = links.nbgitpuller("https://example.org/a/published.git", first.name, hub=hub)
    query = {name: value for name, [value] in parse_qs(urlsplit(link).query).items()}
    pull = {
        "repo": published.as_uri(),
        "branch": query["branch"],
        "targetpath": query["targetPath"],
    }
    assert '"finished"' in web.get(f"{two}/git-pull/api", params=pull, timeout=180).text
    opened = tmp_path / "student2" / query["urlpath"].removeprefix("lab/tree/")
    assert opened.read_bytes() == first.read_bytes()
