"""What may be typed."""

from argparse import SUPPRESS, ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Iterable, Sequence
from typing import Any

from .. import __version__
from ..api.options import OPTIONS, Option, from_text
from ..api.request import READING, Request
from ..api.saving import KINDS, Printing
from .reporting import as_usage

_METAVARS = {"number": "N", "text": "TEXT", "file": "FILE", "files": "FILE", "pairs": "NAME=TEXT"}


def parsed(argv: Sequence[str] | None) -> Namespace:
    parser = ArgumentParser(prog="chantsvg", description="Engrave Gregorian chant.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"chantsvg {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, add_own, usage, summary in (
        ("render", _render, "[SOURCE ...] [-o OUT]", "engrave chants as SVG, HTML, PNG or PDF"),
        ("check", _sources, "[SOURCE ...]", "report the faults of chants, and write nothing"),
        ("convert", _convert, "SOURCE -o OUT", "write a chant as gabc or MIDI"),
        ("html", _html, "SITE ...", "replace the gabc code blocks of built pages with their pictures"),
        ("preview", _preview, "FILE", "show a chant in the browser, redrawn whenever it is saved"),
    ):
        command = commands.add_parser(
            name,
            help=summary,
            description=summary,
            usage=f"chantsvg {name} {usage} [OPTIONS]",
            allow_abbrev=False,
        )
        add_own(command)
        _add_options(command, "reading", READING)
        if name != "convert":
            _add_options(
                command, "engraving (sizes are in CSS pixels)", (n for n in OPTIONS if n not in READING)
            )
    arguments, rest = parser.parse_known_args(argv)
    _take_rest(commands.choices[arguments.command], arguments, rest)
    return arguments


def request_of(arguments: Namespace) -> Request:
    given = {name: value for name, value in vars(arguments).items() if name in OPTIONS}
    pairs = [
        (n, str(text)) for n, value in given.items() for text in (value if OPTIONS[n].repeats else [value])
    ]
    with as_usage():
        return Request().updated(from_text(pairs))


def _take_rest(command: ArgumentParser, arguments: Namespace, rest: Sequence[str]) -> None:
    """Sources may follow options, and a misspelt option is told the right name."""
    for word in rest:
        if word.startswith("-") and word != "-":
            from difflib import get_close_matches

            name = word.partition("=")[0]
            close = get_close_matches(name, list(command._option_string_actions), 1)
            command.error(
                f"there is no option {name}; " + (f"did you mean {close[0]}?" if close else "see --help")
            )
        elif "sources" in arguments:
            arguments.sources.append(word)
        else:
            command.error(f"{word} is one source too many")


def _add_options(command: ArgumentParser, title: str, names: Iterable[str]) -> None:
    group = command.add_argument_group(title)
    for option in map(OPTIONS.__getitem__, names):
        action = _action(option)
        group.add_argument(f"--{option.name.replace('_', '-')}", help=_help(option), **action)
        if "_" in option.name:  # as Python spells it
            group.add_argument(f"--{option.name}", help=SUPPRESS, **action)


def _action(option: Option) -> dict[str, Any]:
    if option.kind == "flag":
        return {"action": BooleanOptionalAction, "default": SUPPRESS}
    return {
        "action": "append" if option.repeats else "store",
        "choices": [str(choice) for choice in option.choices] or None,
        "metavar": None if option.choices else _METAVARS[option.kind],
        "default": SUPPRESS,
    }


def _help(option: Option) -> str:
    if option.repeats:
        return f"{option.help} (may be repeated)"
    default = {"flag": "on" if option.default else "off"}.get(option.kind, option.default)
    return option.help if default is None else f"{option.help} (default: {default})"


def _sources(command: ArgumentParser) -> None:
    command.add_argument(
        "sources", nargs="*", metavar="SOURCE", help="a file, a folder, or - for standard input"
    )
    _batch(command)


def _batch(command: ArgumentParser) -> None:
    command.add_argument("-j", "--jobs", type=int, metavar="N", help="processes to use (default: one a core)")
    command.add_argument("-q", "--quiet", action="store_true", help="show no progress bar and no summary")


def _render(command: ArgumentParser) -> None:
    _sources(command)
    add = command.add_argument
    add(
        "-o",
        "--output",
        metavar="OUT",
        help="a file, a folder, or - for standard output (default: beside the source)",
    )
    add("--to", choices=KINDS, type=str.lower, help="the kind of file, where no suffix tells (default: svg)")
    add("-f", "--force", action="store_true", help="write even what is up to date")
    add("--dpi", type=float, default=Printing.dpi, metavar="N", help="of a PNG (default: %(default)s)")
    add("--background", default=Printing.background, metavar="COLOUR", help="of a PNG (default: %(default)s)")
    add("--paper", default=Printing.paper, metavar="{A4,Letter,fit}", help="of a PDF (default: %(default)s)")


def _convert(command: ArgumentParser) -> None:
    add = command.add_argument
    add("source", metavar="SOURCE", help="a file, or - for standard input")
    add(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help="a .gabc or .mid file, or - for gabc on standard output",
    )
    add("--tempo", type=float, metavar="N", help="of MIDI, in plain notes a minute")
    add("--transpose", type=int, default=0, metavar="N", help="of MIDI, in semitones upwards")


def _html(command: ArgumentParser) -> None:
    command.add_argument("sources", nargs="+", metavar="SITE", help="a folder of built pages, or one page")
    _batch(command)


def _preview(command: ArgumentParser) -> None:
    add = command.add_argument
    add("source", metavar="FILE", help="the chant")
    add("--port", type=int, default=0, metavar="N", help="on 127.0.0.1 (default: any that is free)")
    add("--no-browser", action="store_true", help="print the address, and open nothing")
