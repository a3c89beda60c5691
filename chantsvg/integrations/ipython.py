"""The cell magic %%gabc."""

import sys
from typing import Any

from ..api.options import from_line
from ..api.rendering import Rendering
from ..api.request import Request
from ..model.diagnostics import ChantError
from .places import moved

CELL = "<cell>"


def register(shell: Any) -> None:
    from IPython.core.magic import no_var_expand

    shell.register_magic_function(no_var_expand(gabc), "cell")


def gabc(line: str, cell: str) -> Rendering:
    """Engraves the cell. Options follow on the first line, as in: %%gabc width=500 initial=0"""
    from IPython.core.error import UsageError

    try:
        request = Request().updated(from_line(line))
        rendering = request.render(request.read(cell, CELL))
    except ChantError as error:
        # IPython shows this one with no traceback.
        raise UsageError(
            "\n".join(map(str, moved(error.diagnostics, cell, CELL, (), 2))) or str(error)
        ) from None
    for fault in moved(rendering.diagnostics, cell, CELL, (), 2):
        print(fault, file=sys.stderr)
    return rendering
