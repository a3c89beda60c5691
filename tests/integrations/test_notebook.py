"""Chant in Jupyter, through a real kernel."""

import json
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import pytest
from browser import Browser
from hearing import SCALE, assert_plays_the_scale
from pages import AMEN, EXAMPLES, FAULT_COLUMN, FAULTY, scores, shown, written
from tools import environment, need_module, python

import chantsvg

MORE_CELLS = [f"%%gabc\n{AMEN}", f"%%gabc\n{AMEN}", f"%%gabc\n{FAULTY}", f"%%gabc widht=3\n{AMEN}"]


@pytest.fixture(scope="module")
def executed(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The example, and some cells more."""
    for name in ("nbclient", "nbconvert", "ipykernel"):
        need_module(name)
    nbformat = need_module("nbformat")
    notebook = nbformat.read(EXAMPLES / "notebook.ipynb", 4)
    notebook.cells += map(nbformat.v4.new_code_cell, MORE_CELLS)
    folder = tmp_path_factory.mktemp("notebook")
    for chant in EXAMPLES.glob("*.gabc"):
        (folder / chant.name).write_bytes(chant.read_bytes())
    nbformat.write(notebook, folder / "a.ipynb")
    ran = python("-m", "nbconvert", "--execute", "--allow-errors", "--inplace", "a.ipynb", cwd=folder)
    assert ran.returncode == 0, ran.stderr
    return folder / "a.ipynb"


def outputs(notebook: Path) -> list[list[Any]]:
    return [cell["outputs"] for cell in json.loads(notebook.read_bytes())["cells"] if cell.get("outputs")]


def test_the_example_shows_a_rendering_a_score_and_a_cell(executed: Path) -> None:
    bundles = [output["data"] for (output,) in outputs(executed)[:3]]
    assert [set(bundle) for bundle in bundles] == [{"text/html", "image/svg+xml", "text/plain"}] * 3
    assert all(len("".join(bundle["text/plain"])) < 60 for bundle in bundles)


def test_the_examples_study_prints_a_table_and_shows_two_openings(executed: Path) -> None:
    *table, first, second = [each for cell in outputs(executed)[4 : -len(MORE_CELLS) - 1] for each in cell]
    assert {each.get("name") for each in table} == {"stdout"}
    assert "image/svg+xml" in first["data"] and "image/svg+xml" in second["data"]


def test_the_example_engraves_a_volpiano_melody(executed: Path) -> None:
    (picture,) = outputs(executed)[-len(MORE_CELLS) - 1]
    assert "Lauda anima mea Deum" in "".join(picture["data"]["image/svg+xml"])


def test_the_magic_reports_faults_by_the_cells_lines(executed: Path) -> None:
    (fault, picture), (refusal,) = outputs(executed)[-2:]
    assert "".join(fault["text"]).startswith(f"<cell>:2:{FAULT_COLUMN}: ")
    assert "text/html" in picture["data"]
    assert "did you mean width?" in "".join(refusal["text"])


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_an_exported_notebook_is_readable(executed: Path, browser: Browser, theme: str) -> None:
    python("-m", "nbconvert", "--to", "html", "--theme", theme, "--output", theme, executed)
    page = executed.with_name(f"{theme}.html")
    assert len(scores(page)) == 10
    assert [picture["ink"] > 128 for picture in shown(browser.open(page))] == [theme == "dark"] * 10


@pytest.mark.parametrize("responsive", [False, True])
def test_the_image_brings_its_own_paper(responsive: bool) -> None:
    image = chantsvg.render(AMEN, responsive=responsive)._repr_mimebundle_()["image/svg+xml"]
    assert image.startswith("<svg xmlns") and "background:#fff;color:#000" in image.partition(">")[0]


def test_a_misspelt_option_in_a_magic_gives_a_short_message(capsys):
    shell = need_module("IPython.core.interactiveshell").InteractiveShell.instance()
    shell.run_line_magic("load_ext", "chantsvg")
    shell.run_cell(f"%%gabc widht=300\n{AMEN}")
    shown = "".join(capsys.readouterr())
    assert "did you mean width?" in shown and "Traceback" not in shown


@contextmanager
def served(folder, *command):
    """Runs a notebook's server on a free port of this machine, and gives its address."""
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    homes = {name: str(folder / "home") for name in ("HOME", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")}
    server = subprocess.Popen(
        [sys.executable, "-m", *command, f"--port={port}"],
        cwd=folder,
        env=environment() | homes | {"MARIMO_SKIP_UPDATE_CHECK": "1"},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    try:
        for _ in range(600):
            with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.terminate()
        server.wait()


def test_jupyterlab_shows_a_notebook_that_was_sent_and_plays_it_once_it_is_run(tmp_path, browser):
    need_module("jupyterlab")
    nbformat = need_module("nbformat")
    code = f"import chantsvg\nchantsvg.render({SCALE!r}, player=True)"
    output = nbformat.v4.new_output("display_data", chantsvg.render(SCALE, player=True)._repr_mimebundle_())
    cell = nbformat.v4.new_code_cell(code, outputs=[output])
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=kernel), tmp_path / "a.ipynb")
    options = "--no-browser --allow-root --ip=127.0.0.1 --IdentityProvider.token= --LabApp.news_url="
    with served(tmp_path, "jupyterlab", *options.split()) as address:
        page = browser.open(f"{address}/lab/tree/a.ipynb")
        page.set_default_timeout(90_000)
        page.locator(".jp-OutputArea-output img").wait_for()
        assert (
            page.locator(".jp-OutputArea-output img").evaluate(
                "image => image.decode().then(() => image.width)"
            )
            > 100
        )
        assert page.locator(".jp-OutputArea-output").inner_text().strip() == ""
        page.get_by_text("| Idle").wait_for()
        page.locator(".jp-InputArea-editor").click()
        page.keyboard.press("Control+Enter")
        page.get_by_role("button", name="Play", exact=True).wait_for()
        assert not page.locator(".jp-OutputArea-output img").is_visible()
        assert_plays_the_scale(page, page.locator(".chant-player"))


def test_marimo(tmp_path, browser):
    need_module("marimo")
    cells = (
        "import marimo as mo, chantsvg\n    return mo, chantsvg",
        f"chantsvg.render({AMEN!r})",
        f"mo.iframe(chantsvg.render({SCALE!r}, player=True))",
    )
    source = "".join(
        f"@app.cell\ndef _({'mo, chantsvg' * bool(at)}):\n    {cell}\n" for at, cell in enumerate(cells)
    )
    written(tmp_path, {"a.py": f"import marimo\napp = marimo.App()\n{source}"})
    with served(tmp_path, "marimo", "run", "a.py", "--headless", "--no-token") as address:
        page = browser.open(address)
        page.set_default_timeout(90_000)
        picture = page.locator("svg.chant:visible, img.chant-image:visible")
        picture.first.wait_for()
        assert picture.count() == 1 and picture.bounding_box()["height"] > 60
        page.frame_locator("iframe").get_by_role("button", name="Play").click()
        page.frame_locator("iframe").locator(".sounding").wait_for()
