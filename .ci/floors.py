"""Prints the lowest version that pyproject.toml allows of each dependency, as a file for pip's -r."""

import re
import sys
import tomllib
from pathlib import Path

NOT_FOR_USERS = ("test-all", "lint")

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))["project"]
extras = [each for name, each in project["optional-dependencies"].items() if name not in NOT_FOR_USERS]
for requirement in sorted(set(project["dependencies"]).union(*extras)):
    if not (floor := re.match(r"([\w.-]+)[>=]=([\w.]+)", requirement)):
        sys.exit(f"pyproject.toml gives {requirement} no lowest version")
    print(f"{floor[1]}=={floor[2]}")
