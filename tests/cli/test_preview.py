"""chantsvg preview, in a process of its own."""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path

import pytest
from browser import Browser
from pages import AMEN, FAULTY, HOSTILE, written
from tools import environment, need_module

from chantsvg.cli.arguments import parsed
from chantsvg.cli.preview import watched


@pytest.fixture(scope="module")
def source(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return written(tmp_path_factory.mktemp("preview"), {"a.gabc": AMEN, "secret.txt": "secret"}) / "a.gabc"


@pytest.fixture(scope="module")
def port(source: Path) -> Iterator[int]:
    with serving(source) as port:
        yield port


@contextmanager
def serving(source: Path) -> Iterator[int]:
    command = [sys.executable, "-m", "chantsvg", "preview", source.name, "--no-browser"]
    with subprocess.Popen(command, cwd=source.parent, env=environment(), stdout=subprocess.PIPE) as server:
        try:
            yield int(re.search(rb"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1])
        finally:
            server.terminate()


def get(port: int, path: str, **headers: str) -> tuple[int, bytes]:
    connection = HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        return response.status, response.read()
    finally:
        connection.close()


@pytest.mark.parametrize("path", ["/secret.txt", "/a.gabc", "/../secret.txt", "/score/../secret.txt"])
def test_nothing_else_is_served(port: int, path: str) -> None:
    assert get(port, path)[0] == 404


def test_another_host_name_is_refused(port: int) -> None:
    assert get(port, "/score", Host=f"elsewhere.invalid:{port}")[0] == 403
    assert get(port, "/score", Host=f"localhost:{port}")[0] == 200


def test_a_file_that_vanishes_is_waited_for(port: int, source: Path) -> None:
    source.unlink()
    assert "a.gabc: cannot be read" in json.loads(get(port, "/score")[1])["faults"]
    source.write_text(AMEN)
    assert json.loads(get(port, "/score")[1])["picture"].startswith("<svg")


def test_the_page_follows_the_file(port: int, source: Path, browser: Browser) -> None:
    source.write_text(AMEN)
    page = browser.open(f"http://127.0.0.1:{port}/")
    page.wait_for_selector(".note[data-pitch=h]")
    assert page.locator("#faults").is_hidden()

    source.write_text(f"\n{FAULTY}")
    page.wait_for_selector("#faults:has-text('a.gabc:2:')")
    assert page.locator(".note").count() == 2

    source.write_text("")
    page.wait_for_selector("#faults:has-text('empty')")
    assert page.locator(".stale .note").count() == 2

    source.write_text(HOSTILE)
    page.wait_for_selector("#faults:has-text('<img>')")
    assert page.locator("img, #score script, .stale").count() == 0


def test_a_booklet_follows_the_files_that_it_includes(tmp_path: Path, browser: Browser) -> None:
    need_module("typst")
    written(tmp_path, {"a.md": "One\n\n---\n\n```gabc file=k.gabc\n```", "k.gabc": AMEN})
    with serving(tmp_path / "a.md") as port:
        page = browser.open(f"http://127.0.0.1:{port}/")
        page.wait_for_selector("img[alt='Page 2']")
        assert page.evaluate("document.images[1].decode().then(() => document.images[1].naturalWidth)") > 500
        (tmp_path / "k.gabc").write_text(FAULTY)
        page.wait_for_selector("#faults:has-text('k.gabc:1:')")


def test_faults_are_printed_in_the_terminal_once(tmp_path, capsys):
    (source := tmp_path / "a.gabc").write_text("(c4) A(gu)men.(g)")
    shown = watched(str(source), parsed(["preview", str(source)]))
    shown.state(), shown.state()
    assert capsys.readouterr().err.count("a.gabc:1:9: u is not a note") == 1
