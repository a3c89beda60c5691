"""Saving replaces a file whole, and writes through to all that is not one."""

import os
import stat
import subprocess
import sys
from pathlib import Path

import pytest
from pages import AMEN, written
from tools import environment

import chantsvg

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such names or owners")
as_root = pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="only root gives files away")


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "link.svg"])
def test_a_log_that_is_appended_to_keeps_what_it_held(tmp_path, name):
    written(tmp_path, {"a.gabc": AMEN, "log": "before\n"})
    (tmp_path / "link.svg").symlink_to("/dev/stdout")
    command = [sys.executable, "-m", "chantsvg", "render", "a.gabc", "-o", name]
    for _ in range(2):  # the second run must not take the log for a picture that is up to date
        with (tmp_path / "log").open("ab") as log:
            subprocess.run(command, stdout=log, cwd=tmp_path, env=environment(), check=True)
    assert (tmp_path / "log").read_text("utf-8") == "before\n" + chantsvg.render(AMEN) * 2


def test_a_descriptor_keeps_its_place(tmp_path):
    picture = chantsvg.render(AMEN)
    with (tmp_path / "log").open("wb", buffering=0) as log:
        log.write(b"before")
        picture.save(f"/dev/fd/{log.fileno()}")
        log.write(b"after")
    assert (tmp_path / "log").read_text("utf-8") == f"before{picture}after"


def test_a_pipe_stays_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.svg")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    chantsvg.render(AMEN).save(pipe)
    assert os.read(reader, 4) == b"<svg"
    os.close(reader)
    assert pipe.is_fifo()


def test_a_replaced_file_keeps_its_mode(tmp_path):
    (target := written(tmp_path, {"a.svg": "old"}) / "a.svg").chmod(0o640)
    chantsvg.render(AMEN).save(target)
    assert (stat.S_IMODE(target.stat().st_mode), target.read_text("utf-8")) == (0o640, chantsvg.render(AMEN))


@as_root
@pytest.mark.parametrize("may_give", [True, False])
def test_a_replaced_file_keeps_its_owner(tmp_path, monkeypatch, may_give):
    os.chown(target := written(tmp_path, {"a.svg": "old"}) / "a.svg", 1234, 4321)

    def refuse(*arguments):
        raise PermissionError

    if not may_give:
        monkeypatch.setattr(os, "chown", refuse)
    chantsvg.render(AMEN).save(target)
    assert (target.stat().st_uid, target.stat().st_gid) == (1234, 4321)
    assert [Path(file).read_text("utf-8") for file in tmp_path.iterdir()] == [chantsvg.render(AMEN)]
