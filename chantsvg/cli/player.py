"""`chantsvg player` prints the player's script, for a site that serves it as a file."""

import sys
from argparse import ArgumentParser, Namespace

from ..sound.player import script


def add_arguments(command: ArgumentParser) -> None:
    """It has none."""


def run(arguments: Namespace) -> int:
    sys.stdout.write(script())
    return 0
