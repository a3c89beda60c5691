"""No command replaces a file that it reads, or a source that somebody wrote."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from pages import AMEN, written
from tools import environment, need, need_module

ABC = "X:1\nK:C Doh4\nG A |]\nw: De-o\n"
VERSE = "Laudáte Dóminum * omnes gentes."
ANTIPHON = "mode: 8;\n%%\n(c4) A(g)men.(g) (::) E(j) u(j) o(i) u(j) a(h) e.(g) (::)\n"


@pytest.mark.parametrize(
    ("files", "command", "kept"),
    [
        ({"f/b.abc": ABC, "f/b.gabc": AMEN}, "convert f --to gabc", "f/b.gabc"),
        ({"f/b.gabc": AMEN, "f/b.volpiano": "1---f--g---3\nDeus"}, "convert f --to volpiano", "f/b.volpiano"),
        ({"b.abc": ABC, "out/b.gabc": AMEN}, "convert b.abc -o out --to gabc", "out/b.gabc"),
        ({"b.txt": VERSE, "b.gabc": ANTIPHON}, "psalm b.txt --antiphon b.gabc --to gabc", "b.gabc"),
        ({"b.txt": VERSE, "b.gabc": ANTIPHON}, "psalm b.txt --antiphon b.gabc -o ./b.gabc", "b.gabc"),
        ({"b.txt": VERSE, "b.md": "# Mine"}, "psalm b.txt --tone 8G --to md", "b.md"),
        ({"b.md": VERSE}, "psalm b.md --tone 8G -o b.md", "b.md"),
    ],
)
def test_it_is_refused_with_a_name_that_would_do(run, tmp_path, files, command, kept):
    written(tmp_path, files)
    status, _, messages = run(command)
    assert (status, Path(kept).read_text(encoding="utf-8")) == (1, files[kept])
    assert f"-o {Path(kept).with_stem('b-2')}" in messages


def test_its_own_result_is_replaced_until_somebody_edits_it(run, tmp_path):
    for notes in "G A", "A G":
        written(tmp_path, {"f/b.abc": ABC.replace("G A", notes)})
        assert run("convert f --to gabc")[0] == 0
    assert "De(h)o(g)" in Path("f/b.gabc").read_text()
    Path("f/b.gabc").write_text(AMEN)
    assert run("convert f --to gabc")[0] == 1
    assert run("convert f/b.abc -o f/b.gabc")[0] == 0


def test_without_its_record_it_knows_an_equal_result(run, tmp_path, monkeypatch):
    written(tmp_path, {"b.abc": ABC})
    assert run("convert b.abc --to gabc")[0] == 0
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "another"))
    assert run("convert b.abc --to gabc")[0] == 0


def test_a_booklet_does_not_replace_its_image(run, tmp_path):
    need_module("typst"), need_module("reportlab")
    written(tmp_path, {"b.md": "![cover](b.pdf)"})
    run("render a.gabc -o b.pdf")
    image = Path("b.pdf").read_bytes()
    status, _, messages = run("book b.md")
    assert (status, Path("b.pdf").read_bytes()) == (1, image)
    assert "-o b-2.pdf" in messages


def test_workers_end_with_their_parent(tmp_path):
    need(sys.platform == "linux", "it looks for processes in /proc")
    written(tmp_path, {f"in/{number}.gabc": "(c4)" + " a(gh)" * (900 + number) for number in range(300)})
    command = [sys.executable, "-m", "chantsvg", "render", "in", "-o", "out", "-j", "2"]
    with subprocess.Popen(command, cwd=tmp_path, env=environment(), stdout=subprocess.PIPE) as parent:
        while not list(tmp_path.glob("out/*.svg")):
            time.sleep(0.01)
        workers = Path(f"/proc/{parent.pid}/task/{parent.pid}/children")
        left = workers.read_text().split() if workers.exists() else []
        parent.terminate()
        try:
            parent.communicate(timeout=30)  # the pipe closes when the last worker has gone
        except subprocess.TimeoutExpired:
            for worker in left:
                os.kill(int(worker), signal.SIGKILL)
            raise
    assert not list(tmp_path.glob("out/.*"))
