"""Tests that need an extra or a program skip without it, or fail where CHANTSVG_REQUIRE_TOOLS=1."""

import os
import shutil
import subprocess
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

import pytest

ROOT = Path(__file__).resolve().parent.parent


def need(condition: object, reason: str) -> None:
    if condition:
        return
    if os.environ.get("CHANTSVG_REQUIRE_TOOLS") == "1":
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason, allow_module_level=True)


def need_module(name: str) -> ModuleType:
    need(find_spec(name.partition(".")[0]), f'{name} is not installed; pip install ".[test-all]" brings it')
    return import_module(name)


def need_program(*names: str) -> str:
    """The path of a program that goes by any of these names."""
    path = next(filter(None, map(shutil.which, names)), "")
    need(path, f"{names[0]} is not on PATH")
    return path


def environment() -> dict[str, str]:
    """Lets another process import this checkout, installed or not."""
    return {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1", "NO_COLOR": "1", "COLUMNS": "400"}


def python(*arguments: object, cwd: Path | None = None, input: str = "") -> subprocess.CompletedProcess[str]:
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command, cwd=cwd, env=environment(), input=input, capture_output=True, encoding="utf-8", timeout=300
    )
