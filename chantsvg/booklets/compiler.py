"""Runs Typst on a folder that holds book.typ and its fonts. This file is also a program, and needs only
Typst.

Typst's threads do not survive a fork, so a child of a process that has used it would wait for them for ever.
Such a child has this program do the work.
"""

import os
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import typst

_first_user: list[int] = []


class TypstError(Exception):
    """Typst has refused the book."""


def compiled(folder: Path, task: str) -> Any:
    """`task` is a kind of file, a label whose values are wanted as JSON, or "families" for those of the
    fonts.
    """
    if not _first_user:
        _first_user.append(os.getpid())
    if _first_user == [os.getpid()]:
        result = _run(folder, task)
    else:
        ran = subprocess.run([sys.executable, "-P", __file__, folder, task], capture_output=True, check=False)
        result = (None, ran.stderr.decode(errors="replace")) if ran.returncode else pickle.loads(ran.stdout)
    if result[1]:
        raise TypstError(result[1].replace(str(folder), ""))
    return result[0]


def _run(folder: Path, task: Any) -> tuple[Any, str]:
    fonts = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[folder])
    if task == "families":
        return fonts.families(), ""
    try:
        compiler = typst.Compiler(folder / "book.typ", root=folder, font_paths=fonts)
        return compiler.query(task, field="value") if task.startswith("<") else compiler.compile(
            format=task
        ), ""
    except (typst.TypstError, RuntimeError) as error:
        return None, getattr(error, "message", str(error))


if __name__ == "__main__":
    sys.stdout.buffer.write(pickle.dumps(_run(Path(sys.argv[1]), sys.argv[2])))
