import contextlib
import os
import socket
import subprocess
import time

import pytest
import requests


@pytest.fixture
def free_port():
    taken = set()

    def pick():
        while True:
            with socket.socket() as probe:
                probe.bind(("127.0.0.1", 0))
                port = probe.getsockname()[1]
            if port not in taken:
                taken.add(port)
                return port

    return pick


@pytest.fixture
def web():
    with requests.Session() as session:
        session.trust_env = False  # no proxy between us and our own servers
        yield session


@pytest.fixture
def serve(tmp_path, web):
    """Start a server in tmp_path, with a home of its own, and wait until `url` answers."""
    servers = []

    def start(command, url):
        log = tmp_path / "server.log"
        with log.open("wb") as file:
            environment = dict(os.environ, HOME=str(tmp_path), PYTHONPATH="")
            server = subprocess.Popen(
                command, cwd=tmp_path, env=environment, stdout=file, stderr=file
            )
        servers.append(server)
        deadline = time.monotonic() + 180
        while server.poll() is None and time.monotonic() < deadline:
            with contextlib.suppress(requests.ConnectionError):
                if web.get(url, timeout=60).ok:
                    return log
            time.sleep(0.2)
        pytest.fail(f"The server did not start:\n{log.read_text()}")

    yield start
    for server in servers:
        server.terminate()
        server.wait(60)


@pytest.fixture
def saved_formats(web):
    """Save a notebook holding a widget through a server, and see what the server kept of it."""

    def save(base):
        data = {"application/vnd.jupyter.widget-view+json": {}, "image/png": "AAAA"}
        output = {"output_type": "display_data", "data": data, "metadata": {}}
        cell = {"cell_type": "code", "source": "", "metadata": {}, "execution_count": 1}
        cells = [{**cell, "outputs": [output]}]
        notebook = {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}
        url = f"{base}/api/contents/saved.ipynb"
        web.put(url, json={"type": "notebook", "content": notebook}).raise_for_status()
        return list(web.get(url).json()["content"]["cells"][0]["outputs"][0]["data"])

    return save


@pytest.fixture
def commit():
    """Make a folder a git repository, if need be, and commit all of it to main."""

    def run(folder):
        author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
        save = [*author, "-c", "commit.gpgsign=false", "commit", "-qm", "An edition"]
        for arguments in (["init", "-qb", "main"], ["add", "."], save):
            subprocess.run(["git", *arguments], cwd=folder, check=True)

    return run
