"""The commands render, check and convert."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path

import pytest
from pages import AMEN, EXAMPLES, FAULT_COLUMN, FAULTY, scores, written
from tools import environment, need, need_module, python

import chantsvg
from chantsvg.cli import batch

Run = Callable[..., tuple[int, str, str]]


def text(name: str) -> str:
    return Path(name).read_text(encoding="utf-8")


def test_a_picture_goes_beside_its_source(run: Run) -> None:
    assert run("render a.gabc") == (0, "", "")
    assert text("a.svg") == chantsvg.render(AMEN)
    assert sorted(path.name for path in Path().iterdir()) == ["a.gabc", "a.svg"]


@pytest.mark.parametrize("command", ["render", "render -", "render a.gabc -o -"])
def test_standard_streams(run: Run, command: str) -> None:
    assert run(command, AMEN.encode("utf-16")) == (0, chantsvg.render(AMEN), "")


def test_options_have_the_names_and_effects_of_style(run: Run) -> None:
    _, out, _ = run(
        "render --width 300 - --staff_size=10 --initial 0 --no-custos --titles --specials x=✠ --specials y=b",
        b"name: N;\n%%\n(c4) <sp>x</sp><sp>y</sp>(g)",
    )
    options = {"width": 300, "staff_size": 10, "initial": 0, "custos": False, "titles": True}
    source = "name: N;\n%%\n(c4) <sp>x</sp><sp>y</sp>(g)"
    assert out == chantsvg.render(source, specials={"x": "✠", "y": "b"}, **options)


def test_help_lists_every_option(run: Run) -> None:
    _, out, _ = run("render --help")
    names = [field.name for field in fields(chantsvg.Style)] + ["format", "encoding", "tune", "strict"]
    assert {f"--{name.replace('_', '-')}" for name in names} <= set(re.findall(r"--[\w-]+", out))


@pytest.mark.parametrize(
    ("kind", "module", "start"),
    [("html", "lxml", b"<!doctype"), ("png", "resvg_py", b"\x89PNG"), ("pdf", "reportlab", b"%PDF")],
)
def test_the_suffix_or_to_chooses_the_kind(run: Run, kind: str, module: str, start: bytes) -> None:
    need_module(module)
    assert run(f"render a.gabc -o new/b.{kind}")[0] == run(f"render a.gabc --to {kind} -o out")[0] == 0
    assert Path(f"new/b.{kind}").read_bytes().startswith(start)
    assert Path(f"new/b.{kind}").read_bytes() == Path(f"out/a.{kind}").read_bytes()


def test_responsive_is_a_page_in_a_file_and_bare_in_a_pipe(run: Run) -> None:
    run("render a.gabc --responsive")
    assert len(scores(Path("a.html"))) == 1
    assert run("render a.gabc --responsive -o -")[1] == chantsvg.render(AMEN, responsive=True)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_file_stops_no_other(run: Run, jobs: int) -> None:
    good = {f"in/deep/{number:02}.gabc": AMEN for number in range(8 * batch.LOT)}
    written(
        Path(), {**good, "in/bad.gabc": "", "in/faulty.gabc": FAULTY, "in/.hidden.gabc": "", "in/x.txt": ""}
    )
    status, _, messages = run(f"render in missing.gabc -o out -j {jobs}")
    assert status == 1
    assert "bad.gabc: the input is empty" in messages
    assert f"faulty.gabc:1:{FAULT_COLUMN}: " in messages
    assert "missing.gabc: cannot be read" in messages
    assert messages.endswith(f"{len(good) + 3} files: {len(good)} written, 2 failed, 1 written with faults\n")
    assert [path.read_bytes() for path in Path("out/deep").iterdir()] == [
        chantsvg.render(AMEN).encode()
    ] * len(good)


def process_of(task: batch.Task) -> batch.Outcome:
    return batch.Outcome(str(os.getpid()))


def test_work_goes_to_other_processes_a_little_at_a_time() -> None:
    tasks = iter([batch.Task(batch.Found(str(number))) for number in range(1000)])
    results = batch.outcomes(process_of, tasks, 2)
    task, outcome = next(results)
    assert (task.source.path, outcome.state != str(os.getpid())) == ("0", True)
    assert len(list(tasks)) > 900
    results.close()


@pytest.mark.parametrize(
    ("change", "options"),
    [
        (lambda: Path("a.gabc").write_text(AMEN.replace("gh", "hg")), ""),
        (lambda: Path("a.svg").write_text("edited"), ""),
        (lambda: Path("a.svg").unlink(), ""),
        (lambda: Path("vowels").write_text("language [Latin];\nvowel a e;\n"), ""),
        (lambda: None, "--width 300"),
        (lambda: None, "--force"),
    ],
    ids=["source", "output", "removed", "named file", "option", "force"],
)
def test_only_what_is_up_to_date_is_skipped(run: Run, change: Callable[[], object], options: str) -> None:
    Path("vowels").write_text("language [Latin];\nvowel a e i;\n")
    command = "render a.gabc --vowel-file vowels"
    assert run(command) == (0, "", "")
    before = Path("a.svg").stat()
    assert run(command) == (0, "", "1 file: 1 up to date\n")
    assert Path("a.svg").stat().st_mtime_ns == before.st_mtime_ns
    change()
    assert run(f"{command} {options}") == (0, "", "")
    assert text("a.svg").startswith("<svg")


def test_a_cache_that_cannot_be_kept_is_no_fault(run: Run, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("XDG_CACHE_HOME", str(Path("a.gabc").absolute()))
    assert run("render a.gabc") == run("render a.gabc") == (0, "", "")


def test_faults_are_told_at_every_run_and_strict_keeps_the_old_picture(run: Run) -> None:
    Path("a.gabc").write_text(FAULTY)
    status, _, messages = run("render a.gabc")
    assert (status, run("render a.gabc")[2]) == (0, messages)
    assert messages.startswith(f"a.gabc:1:{FAULT_COLUMN}: ")
    Path("a.svg").write_text("old")
    assert run("render a.gabc --strict") == (1, "", messages)
    assert text("a.svg") == "old"


def test_two_sources_never_share_a_picture(run: Run) -> None:
    shutil.copy(EXAMPLES / "in-pace.abc", "a.abc")
    status, _, messages = run("render .")
    assert status == 1
    assert "a.gabc: another source is already written to a.svg" in messages


@pytest.mark.parametrize(
    ("command", "status", "message"),
    [
        ("render a.gabc --widht 3", 2, "did you mean --width?"),
        ("render a.gabc --width nan", 2, "width=nan is not possible"),
        ("render a.gabc --width wide", 2, "width='wide' is not possible"),
        ("render a.gabc --specials x", 2, "give NAME=TEXT"),
        ("render a.gabc --paper A9", 2, "'A4' or 'Letter'"),
        ("render a.gabc --dpi 0", 2, "dpi=0.0 is not possible"),
        ("render a.gabc -j 0", 2, "give 1 or more"),
        ("render a.gabc -o a.jpg", 2, "use .svg, .html, .png or .pdf"),
        ("render . -o one.svg", 2, "name a folder"),
        ("render - -o folder/", 2, "name a file"),
        ("render - a.gabc", 2, "cannot be given with other sources"),
        ("render a.gabc -o a.gabc --to svg", 1, "which would replace it"),
        ("render a.gabc -o a.gabc/b.svg", 1, "a.gabc"),
        ("render a.gabc --text-font a.gabc", 1, "a.gabc"),
        ("render a.gabc --encoding nothing", 1, "not a text encoding"),
        ("render", 1, "<stdin>: the input is empty"),
        ("convert a.gabc -o a.svg", 2, "use chantsvg render"),
        ("convert a.gabc -o b.gabc --tempo 100", 2, "is for MIDI"),
        ("convert missing.gabc -o b.gabc", 1, "missing.gabc: cannot be read"),
        ("html .", 1, "holds no .html"),
        ("html missing", 1, "missing: No such file"),
        ("preview missing.gabc", 2, "is not a file"),
        ("preview a.gabc --port 70000", 2, "give another with --port"),
    ],
)
def test_mistakes_are_explained(run: Run, command: str, status: int, message: str) -> None:
    result = run(command)
    assert result[0] == status
    assert message in result[2]
    assert "chantsvg failed" not in result[2]
    assert text("a.gabc") == AMEN


def test_a_missing_extra_is_told_once(run: Run, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(sys.modules, "resvg_py", None)
    written(Path(), {"b.gabc": AMEN})
    status, _, messages = run("render . --to png")
    assert (status, messages.count('pip install ".[png]"')) == (1, 1)


def test_a_bug_gives_no_traceback(run: Run, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("chantsvg.api.rendering.render_work", lambda *_: 1 / 0)
    status, _, messages = run("render a.gabc")
    assert (status, messages.count("\n")) == (1, 1)
    assert messages.startswith("a.gabc: chantsvg failed with ZeroDivisionError")


def test_check(run: Run) -> None:
    assert run("check a.gabc") == (0, "", "")
    written(Path(), {"b.gabc": FAULTY, "c.gabc": "(c4) 漢(g)"})
    status, _, messages = run("check .")
    assert status == 1
    assert f"b.gabc:1:{FAULT_COLUMN}: " in messages
    assert "c.gabc:1:6: no font has 漢" in messages
    assert not list(Path().glob("*.svg"))


def test_check_reads_every_tune(run: Run) -> None:
    Path("b.abc").write_text("X:1\nK:C Doh4\nG A|]\n\nX:2\nK:C Doh4\n[GB] A|]\n")
    assert "b.abc:7:" in run("check b.abc")[2]
    assert run("check b.abc --tune 1")[0] == 0


def test_convert_to_gabc(run: Run) -> None:
    shutil.copy(EXAMPLES / "in-pace.abc", "b.abc")
    gabc = chantsvg.load("b.abc").to_gabc()
    assert run("convert b.abc -o b.gabc") == (0, "", "")
    assert text("b.gabc") == run("convert - -o -", Path("b.abc").read_bytes())[1] == gabc
    assert run("convert - -o c.gabc --strict", FAULTY.encode())[0] == 1
    assert not Path("c.gabc").exists()


def test_convert_to_midi(run: Run) -> None:
    assert run("convert a.gabc -o a.mid --tempo 90 --transpose -2") == (0, "", "")
    assert Path("a.mid").read_bytes() == chantsvg.parse(AMEN).to_midi(tempo=90, transpose=-2)


NOT_FOR_A_PLAIN_CHANT = (
    "chantsvg.psalmody", "chantsvg.languages.latin", "chantsvg.layout.nabc", "chantsvg.formats.tex",
    "chantsvg.formats.abc", "chantsvg.formats.gcnt", "chantsvg.formats.volpiano", "chantsvg.formats.midi",
    "chantsvg.formats.gabc.write.score", "chantsvg.layout.notation.modern", "chantsvg.booklets",
    "chantsvg.integrations", "chantsvg.output.svg.live", "chantsvg.output.pdf", "chantsvg.output.png",
    "tqdm", "multiprocessing", "concurrent", "lxml", "svgwrite", "mido", "http", "hashlib",
    "fontTools.varLib", "fontTools.ttLib.tables.otTables", "fontTools.ttLib.tables._g_v_a_r",
)  # fmt: skip


@pytest.mark.parametrize("chant", ["kyrie", "puer-natus", "salve-regina"])
def test_a_cold_render_loads_no_more_than_it_needs(tmp_path: Path, chant: str) -> None:
    script = "import sys; from chantsvg.cli import main; main(); print(*sys.modules)"
    result = python("-c", script, "render", EXAMPLES / f"{chant}.gabc", "-o", tmp_path / "a.svg")
    assert (result.stderr, (tmp_path / "a.svg").exists()) == ("", True)
    assert "chantsvg.layout.pipeline" in (loaded := set(result.stdout.split()))
    assert loaded.isdisjoint(NOT_FOR_A_PLAIN_CHANT), loaded.intersection(NOT_FOR_A_PLAIN_CHANT)


def test_import_alone_loads_no_font_and_no_lxml() -> None:
    loaded = python("-c", "import sys, chantsvg; print(*sys.modules)").stdout.split()
    assert [name for name in loaded if name.startswith(("chantsvg", "font", "lxml"))] == ["chantsvg"]


def test_a_terminal_gets_a_progress_bar(tmp_path: Path) -> None:
    need(hasattr(os, "openpty"), "there are no pseudo-terminals")
    import termios

    written(tmp_path, {f"{number}.gabc": AMEN for number in range(5)})
    script = "from chantsvg.cli import batch, main; batch.PATIENCE = 0; main(['check', '.'])"
    ours, theirs = os.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment(), stderr=theirs, check=True)
    os.close(theirs)
    with os.fdopen(ours, "rb", buffering=0) as terminal:
        assert re.search(rb"\| \d/5 \[", terminal.read(4096))
