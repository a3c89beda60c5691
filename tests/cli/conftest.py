import io
import sys

import pytest
from pages import AMEN, written

from chantsvg.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command in a folder that holds a.gabc, and gives its status, output and messages."""
    monkeypatch.chdir(written(tmp_path, {"a.gabc": AMEN}))

    def run(command, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        try:
            status = main(command.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run
