"""The cell magics %%gabc, %%psalm and %%recite."""

import sys
from typing import Any

from ..api.options import from_text, pairs_in
from ..api.rendering import Rendering
from ..api.request import Request
from ..model.diagnostics import ChantError
from .embedder import moved, request_for

CELL = "<cell>"


def register(shell: Any) -> None:
    from IPython.core.magic import no_var_expand

    for magic in gabc, psalm, recite:
        shell.register_magic_function(no_var_expand(magic), "cell")


def gabc(line: str, cell: str) -> Rendering:
    """Engraves the cell. Options follow on the first line, as in: %%gabc width=500 initial=0"""
    return _drawn("gabc", line, cell)


def psalm(line: str, cell: str) -> Rendering:
    """Sets the cell, which has one verse a line, to a tone, as in: %%psalm tone=8G width=500"""
    return _drawn("psalm", line, cell)


def recite(line: str, cell: str) -> Rendering:
    """Sets the cell, a prayer or a reading, to a tone, as in: %%recite tone=gospel brief"""
    return _drawn("recite", line, cell)


def _drawn(language: str, line: str, cell: str) -> Rendering:
    from IPython.core.error import UsageError

    try:
        request = request_for(language, Request())
        rendering = request.updated(from_text(pairs_in(line), request.options)).render(cell, CELL)
    except ChantError as error:
        # IPython shows this one with no traceback.
        raise UsageError(
            "\n".join(map(str, moved(error.diagnostics, cell, CELL, (), 2))) or str(error)
        ) from None
    for fault in moved(rendering.diagnostics, cell, CELL, (), 2):
        print(fault, file=sys.stderr)
    return rendering
