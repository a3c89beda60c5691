"""Runs the command that was typed, and turns whatever goes wrong into a message and an exit status."""

import os
import sys
from collections.abc import Sequence
from io import TextIOWrapper

from .arguments import parsed
from .messages import FAILED, INTERRUPTED, MISUSED, UsageError, explained, say


def run(argv: Sequence[str] | None) -> int:
    """Returns the exit status."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, TextIOWrapper):  # a pipe on Windows cannot take every letter of a file's name
            stream.reconfigure(errors="backslashreplace")
    arguments = parsed(argv)
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except UsageError as error:
        say(f"chantsvg {arguments.command}: {error}")
        return MISUSED
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would complain when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILED
    except Exception as error:
        say(explained(error, f"chantsvg {arguments.command}"))
        return FAILED
    return status
