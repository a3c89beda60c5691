"""Chant in Jupyter, through a real kernel."""

import json
from pathlib import Path
from typing import Any

import pytest
from browser import Browser
from pages import AMEN, EXAMPLES, FAULT_COLUMN, FAULTY, scores, shown
from tools import need_module, python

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
    *table, first, second = [each for cell in outputs(executed)[3 : -len(MORE_CELLS) - 1] for each in cell]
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
    assert len(scores(page)) == 9
    assert [picture["ink"] > 128 for picture in shown(browser.open(page))] == [theme == "dark"] * 9


@pytest.mark.parametrize("responsive", [False, True])
def test_the_image_brings_its_own_paper(responsive: bool) -> None:
    image = chantsvg.render(AMEN, responsive=responsive)._repr_mimebundle_()["image/svg+xml"]
    assert image.startswith("<svg xmlns") and "background:#fff;color:#000" in image.partition(">")[0]
