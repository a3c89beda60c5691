"""In Pyodide, chantsvg draws the same bytes as in CPython."""

import os
import subprocess
from importlib.util import find_spec
from pathlib import Path

from pages import EXAMPLES
from tools import ROOT, need, need_program

import chantsvg

SCRIPT = """
const [home, root, packages, file] = process.argv.slice(1);
const python = await (await import(`${home}/pyodide.mjs`)).loadPyodide();
python.mountNodeFS("/project", root);
python.mountNodeFS("/packages", packages);
process.stdout.write(python.runPython(`
import sys, pathlib
sys.dont_write_bytecode = True
sys.path += ["/project", "/packages"]
import chantsvg
str(chantsvg.render(pathlib.Path("/project/examples/${file}")))`));
"""


def test_the_same_bytes():
    home = os.environ.get("PYODIDE", "")
    need(home, "PYODIDE does not name the folder of the npm package pyodide")
    packages = Path(find_spec("fontTools").origin).parent.parent
    command = [
        need_program("node"),
        "--input-type=module",
        "-e",
        SCRIPT,
        home,
        ROOT,
        packages,
        "salve-regina.gabc",
    ]
    ran = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)
    assert ran.stdout == chantsvg.render(EXAMPLES / "salve-regina.gabc"), ran.stderr[-2000:]
