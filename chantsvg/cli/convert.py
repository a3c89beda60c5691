"""chantsvg convert"""

import sys
from argparse import Namespace
from pathlib import Path

from ..api.files import write_whole
from ..api.request import Request
from .reporting import FAILED, UsageError, say
from .sources import STANDARD, name_of, read

MIDI = (".mid", ".midi")


def run(arguments: Namespace, request: Request) -> int:
    output = arguments.output
    suffix = ".gabc" if output == STANDARD else Path(output).suffix.lower()
    if suffix not in (".gabc", *MIDI):
        raise UsageError(f"-o {output} must end in .gabc or .mid; for a picture, use chantsvg render")
    if suffix not in MIDI and (arguments.tempo is not None or arguments.transpose):
        raise UsageError("--tempo and --transpose are for MIDI; give -o a name that ends in .mid")
    score = request.read(read(arguments.source), name_of(arguments.source))
    for diagnostic in score.diagnostics:
        say(str(diagnostic))
    if score.diagnostics and request.strict:
        return FAILED
    if suffix in MIDI:
        content = score.to_midi(tempo=arguments.tempo, transpose=arguments.transpose)
    else:
        content = score.to_gabc().encode()
    if output == STANDARD:
        sys.stdout.buffer.write(content)
    else:
        Path(output).parent.mkdir(parents=True, exist_ok=True)
        write_whole(output, content)
    return 0
