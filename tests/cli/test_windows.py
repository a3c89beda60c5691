"""What Windows does otherwise, tried wherever the tests run."""

import subprocess
import sys
from pathlib import Path

from pages import AMEN, written
from tools import environment

from chantsvg.cli import batch


def test_a_name_is_printed_to_a_pipe_that_lacks_its_letters(tmp_path):
    command = [sys.executable, "-m", "chantsvg", "preview", "Święty.gabc", "--no-browser"]
    variables = environment() | {"PYTHONIOENCODING": "cp1252"}
    folder = written(tmp_path, {"Święty.gabc": AMEN})
    with subprocess.Popen(command, cwd=folder, env=variables, stdout=subprocess.PIPE) as preview:
        line = preview.stdout.readline()
        preview.terminate()
    assert line.startswith(rb"Showing \u015awi\u0119ty.gabc at http://127.0.0.1:")


def test_wildcards_are_expanded(run):
    written(Path(), {"in[1]/b.gabc": AMEN, "in[1]/c.gabc": AMEN, "in[1]/d.txt": ""})
    assert run("render in[1]/*.gabc ?.gabc -o out -q") == (0, "", "")
    assert sorted(path.name for path in Path("out").iterdir()) == ["a.svg", "b.svg", "c.svg"]


def test_a_wildcard_that_matches_nothing_is_reported(run):
    status, _, messages = run("check *.abc")
    assert (status, messages.startswith("*.abc: cannot be read")) == (1, True)


def test_a_command_for_one_source_refuses_a_wildcard_for_several(run):
    written(Path(), {"b.gabc": AMEN})
    assert run("preview *.gabc")[::2] == (2, "chantsvg preview: *.gabc matches 2 files; name one\n")


def test_a_pool_has_61_workers_at_most(monkeypatch):
    pools = []
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(batch, "_in_parallel", lambda work, lots, jobs: pools.append(jobs) or ())
    list(batch.outcomes(print, [batch.Task(batch.Found("a"))] * 100 * batch.LOT, 96))
    assert pools == [61]
