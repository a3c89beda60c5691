"""Parses the command line, whose options are those of the Python interface."""

import sys
from argparse import SUPPRESS, ArgumentParser, BooleanOptionalAction, HelpFormatter, Namespace
from collections.abc import Iterable, Mapping, Sequence
from importlib import import_module
from typing import Any

from .. import __version__
from ..api.options import Option, from_text
from ..api.request import READING, Request
from .messages import as_usage

COMMANDS = {
    "render": ("[SOURCE ...] [-o OUT]", "engrave chants as SVG, HTML, PNG or PDF"),
    "psalm": ("TEXT ... --tone TONE [-o OUT]", "set psalms to a tone"),
    "recite": ("TEXT ... --tone TONE [-o OUT]", "set prayers and readings to a tone"),
    "book": ("PAGE.md ... [-o OUT.pdf]", "set Markdown, with its chants and psalms, as a booklet"),
    "check": ("[SOURCE ...]", "report the faults of chants, and write nothing"),
    "convert": ("SOURCE ... -o OUT", "write chants as gabc, MIDI, WAV, Volpiano, MEI or MusicXML"),
    "html": ("SITE ...", "replace the gabc, psalm and recite code blocks of built pages with their pictures"),
    "player": ("", "print the script of the player, for a site that serves it as a file"),
    "preview": ("FILE", "show a chant or a booklet in the browser, redrawn whenever it is saved"),
}
_EXAMPLES = {
    "render": ("kyrie.gabc -o kyrie.svg --width 500", "-o --width --titles --staff-size --notation --player"),
    "psalm": ("psalm.txt --tone 8G --doxology -o psalm.svg", "--tone --antiphon --doxology --translation -o"),
    "recite": ('prayer.txt --tone "collect simple" -o prayer.svg', "--tone --brief -o --width"),
    "book": ("vespers.md -o vespers.pdf --paper A5", "-o --paper --font-size --impose"),
    "check": ("chants/", ""),
    "convert": ("kyrie.gabc -o kyrie.wav --transpose auto", "-o --to --tempo --transpose"),
    "html": ("public/ --responsive", "--responsive --player --staff-size"),
    "player": ("> player.js", ""),
    "preview": ("kyrie.gabc", "--width --player --port"),
}
"""For each command's help: an example, and the options that most people need."""
_HELP_WIDTH = 78
_MODULES = {"recite": "psalm"}
"""Any other command has a module of its own name."""
_METAVARS = {
    "number": "N",
    "text": "TEXT",
    "texts": "TEXT",
    "flag or text": "TEXT",
    "file": "FILE",
    "files": "FILE",
    "pairs": "NAME=TEXT",
}


def parsed(argv: Sequence[str] | None) -> Namespace:
    """Loads the one command that is asked for. Its `run` is among the results."""
    words = sys.argv[1:] if argv is None else argv
    parser = ArgumentParser(
        prog="chantsvg",
        description=_opening("Engrave Gregorian chant", "render"),
        formatter_class=_Formatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"chantsvg {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    named = [name for name in words[:1] if name in COMMANDS]
    for name in named or COMMANDS:
        usage, summary = COMMANDS[name]
        usage = f"chantsvg {name} {usage} [OPTIONS]"
        command = commands.add_parser(
            name,
            help=summary,
            description=_opening(summary, name),
            usage=usage,
            formatter_class=_Formatter,
            allow_abbrev=False,
        )
        if name in words[:2]:
            module = import_module(f".{_MODULES.get(name, name)}", __package__)
            module.add_arguments(command)
            command.set_defaults(run=module.run)
            _put_first(command, _EXAMPLES[name][1].split())
    arguments, rest = parser.parse_known_args(words)
    _take_rest(commands.choices[arguments.command], arguments, rest)
    return arguments


class _Formatter(HelpFormatter):
    """Keeps the lines of a description apart."""

    def __init__(self, prog: str) -> None:
        # argparse makes one for each option, and would load shutil to ask for the terminal's width.
        super().__init__(prog, width=_HELP_WIDTH)

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        fill = super()._fill_text
        return "\n".join(fill(line, width, indent) for line in text.split("\n"))


def _opening(summary: str, command: str) -> str:
    return f"{summary[0].upper()}{summary[1:]}. For example:\n\nchantsvg {command} {_EXAMPLES[command][0]}"


def _put_first(command: ArgumentParser, flags: Sequence[str]) -> None:
    """Moves options to a group of their own, at the top of the help."""
    actions, first = (
        [command._option_string_actions[flag] for flag in flags],
        command.add_argument_group("most used"),
    )
    for group in command._action_groups:
        group._group_actions[:] = (
            actions if group is first else [each for each in group._group_actions if each not in actions]
        )
    command._action_groups.insert(0, command._action_groups.pop())


def options_given(arguments: Namespace, known: Mapping[str, Option]) -> dict[str, Any]:
    given = {name: value for name, value in vars(arguments).items() if name in known}
    pairs = [
        (n, str(text)) for n, value in given.items() for text in (value if known[n].repeats else [value])
    ]
    with as_usage():
        return from_text(pairs, known)


def request_of(arguments: Namespace) -> Request:
    with as_usage():
        return Request().updated(options_given(arguments, Request.options))


def add_sources(command: ArgumentParser, metavar: str = "SOURCE") -> None:
    command.add_argument(
        "sources", nargs="*", metavar=metavar, help="a file, a folder, or - for standard input"
    )
    add_batch(command)


def add_batch(command: ArgumentParser) -> None:
    command.add_argument("-j", "--jobs", type=int, metavar="N", help="processes to use (default: one a core)")
    command.add_argument("-q", "--quiet", action="store_true", help="show no progress bar and no summary")


def add_request(command: ArgumentParser, but: Sequence[str] = ()) -> None:
    """Adds all that `chantsvg.render` takes."""
    options = [option for name, option in Request.options.items() if name not in but]
    add_options(command, "reading", [option for option in options if option.name in READING])
    engraving = [option for option in options if option.name not in READING]
    add_options(command, "engraving (sizes are in CSS pixels)", engraving)


def add_options(
    command: ArgumentParser, title: str, options: Iterable[Option], note: str | None = None
) -> None:
    group = command.add_argument_group(title, note)
    for option in options:
        action = _action(option)
        group.add_argument(f"--{option.name.replace('_', '-')}", help=_help(option), **action)
        if option.kind == "flag or text":  # each of its words is a flag too, as in --player-external
            for word in option.choices:
                group.add_argument(
                    f"--{option.name}-{word}",
                    dest=option.name,
                    action="store_const",
                    const=word,
                    default=SUPPRESS,
                    help=f'as {option.name}="{word}"',
                )
        if "_" in option.name:  # as Python spells it
            group.add_argument(f"--{option.name}", help=SUPPRESS, **action)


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


def _action(option: Option) -> dict[str, Any]:
    if option.kind == "flag" or (option.kind == "flag or text" and option.choices):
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
    default = (
        {True: "on", False: "off"}[option.default] if isinstance(option.default, bool) else option.default
    )
    return option.help if default is None else f"{option.help} (default: {default})"
