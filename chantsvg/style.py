"""The options of an engraving."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import Field, dataclass, fields, replace
from os import PathLike, fspath
from typing import Annotated, Any, Literal, get_args, get_origin

from .model.diagnostics import ChantError

File = str | PathLike[str]

MOST_SEMITONES = 24
_RANGES = {"width": (1, 1_000_000), "staff_size": (1, 1000), "lyric_size": (1, 1000), "spacing": (0.5, 3)}
_EXAMPLE_PAIRS = {"specials": "{'cross': '✠'}", "macros": r"{'rubric': r'\textit{#1}'}"}
_COLOURS = ("note_color", "staff_color", "text_color", "rubric_color", "initial_color")
# Nothing that could load a resource or leave its attribute.
_COLOUR = re.compile(
    r"#(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})|[a-z]{3,25}"
    r"|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch))\([-\w .,%/]{1,80}\)"
    r"|var\(--[-\w]{1,60}(?:, ?#?\w{3,25})?\)",
    re.I | re.A,
)
_ID = re.compile(r"[A-Za-z_][-\w]{0,63}", re.A)


class Default:
    """Marks a value that the caller did not give, so that a header or the notation may choose another."""


class _DefaultNumber(Default, int):
    pass


class _DefaultWord(Default, str):
    pass


_STAFF_SIZE: Any = _DefaultNumber(12)
_INITIAL: Any = _DefaultNumber(1)
_CENTERING: Any = _DefaultWord("vowel")


@dataclass(frozen=True, slots=True, kw_only=True)
class Style:
    """How a chant is to look. Sizes are in CSS pixels.

    The annotations are the command line's help, and docs/options.md says more.
    """

    width: Annotated[float, "the width of the picture"] = 700
    responsive: Annotated[bool, "give HTML that reflows, from this width down to a phone's"] = False
    staff_size: Annotated[float, "the distance between two staff lines"] = _STAFF_SIZE
    lyric_size: Annotated[float | None, "the em of the lyrics, which otherwise follows the staff"] = None
    spacing: Annotated[float, "a factor on the space between notes"] = 1.0
    initial: Annotated[Literal[0, 1, 2], "how many staves the large first letter spans"] = _INITIAL
    titles: Annotated[bool, "print the name and the commentary"] = False
    last_line: Annotated[Literal["ragged", "justified", "full"], "how the last system is filled"] = "ragged"
    custos: Annotated[bool, "end each system with the next note's guide"] = True
    notation: Annotated[Literal["square", "modern"], "square notes, or round ones on five lines"] = "square"
    transpose: Annotated[int, "semitones by which modern notation is raised"] = 0
    stack: Annotated[bool, "fold the stanzas of a hymn under one melody"] = False
    note_color: Annotated[str, "the CSS colour of notes, clefs and bars"] = "currentColor"
    staff_color: Annotated[str, "the CSS colour of the staff"] = "currentColor"
    text_color: Annotated[str, "the CSS colour of the words"] = "currentColor"
    rubric_color: Annotated[str, "the CSS colour of rubrics"] = "#d0281e"
    initial_color: Annotated[
        str | None, "the CSS colour of the initial, which otherwise follows the words"
    ] = None
    text: Annotated[Literal["outline", "live"], "letters as outlines, or as text that can be selected"] = (
        "outline"
    )
    text_font: Annotated[File | Sequence[File], "an OpenType file for the lyrics, one for each cut"] = ()
    fallback_fonts: Annotated[
        File | Sequence[File], "an OpenType file for letters that the lyric font lacks"
    ] = ()
    font: Annotated[File | None, "an OpenType file for the notes"] = None
    nabc: Annotated[bool, "draw ancient neumes"] = True
    nabc_font: Annotated[File | None, "an OpenType file for ancient neumes"] = None
    centering: Annotated[
        Literal["vowel", "syllable", "firstletter"], "the part of a syllable that stands under its first note"
    ] = _CENTERING
    language: Annotated[str | None, "the language of the words, which decides what is a vowel"] = None
    vowel_file: Annotated[File | None, "a file of vowel rules in Gregorio's form"] = None
    specials: Annotated[Mapping[str, str] | Sequence[tuple[str, str]], "what <sp>NAME</sp> prints"] = ()
    macros: Annotated[
        Mapping[str, str] | Sequence[tuple[str, str]], "what the TeX command NAME prints, with #1 to #9"
    ] = ()
    macro_file: Annotated[File | None, "a TeX file whose definitions the chant uses"] = None
    source_map: Annotated[bool, "write each note's line and column as data-source"] = False
    id_prefix: Annotated[str | None, "what the ids in the picture start with"] = None

    def __post_init__(self) -> None:
        for field in fields(self):
            if (value := getattr(self, field.name)) is not field.default:
                object.__setattr__(self, field.name, _checked(field, value))


def with_options(style: Style, options: Mapping[str, Any], others: Sequence[str] = ()) -> Style:
    """`others` are the caller's own options, which a misspelt name may have meant."""
    check_names(options, [*Style.__slots__, *others])
    return replace(style, **options) if options else style


def check_names(options: Iterable[str], known: Sequence[str], advice: str = "") -> None:
    """Refuses an option that is not known, and names the one that may have been meant."""
    for name in options:
        if name not in known:
            from difflib import get_close_matches

            if close := get_close_matches(name, known, 1):
                advice = f"did you mean {close[0]}?"
            advice = advice or f"the options are {', '.join(dict.fromkeys(known))}"
            raise ChantError(f"there is no option {name[:40]}; {advice}")


def _checked(field: Field[Any], value: Any) -> Any:
    """Refuses a value that is not possible, and gives any other in a form that can be hashed."""
    name, kind = field.name, get_args(field.type)[0]
    choices = (True, False) if kind is bool else get_args(kind) if get_origin(kind) is Literal else ()

    def wrong(advice: str) -> ChantError:
        return ChantError(f"{name}={value!r:.60} is not possible; give {advice}")

    if name in _RANGES:
        least, most = _RANGES[name]
        number = isinstance(value, int | float) and not isinstance(value, bool)
        if not (number and least <= value <= most and math.isfinite(value)):
            raise wrong(f"a number from {least} to {most:,}")
    elif choices:
        if value not in choices:
            raise wrong(" or ".join(map(repr, choices)))
    elif name == "transpose":
        if type(value) is not int or abs(value) > MOST_SEMITONES:
            raise wrong(f"a whole number of semitones from {-MOST_SEMITONES} to {MOST_SEMITONES}")
    elif name in _COLOURS:
        if not (isinstance(value, str) and _COLOUR.fullmatch(value)):
            raise wrong("a CSS colour, such as 'darkred', '#a00' or 'rgb(160 0 0)'")
    elif name == "id_prefix":
        if not (isinstance(value, str) and _ID.fullmatch(value)):
            raise wrong("up to 64 ASCII letters, digits, - and _, starting with a letter")
    elif name == "language":
        if not isinstance(value, str):
            raise wrong("a name or an ISO 639 code, such as 'English' or 'en'")
    elif name in _EXAMPLE_PAIRS:
        if (pairs := _pairs(value)) is None:
            raise wrong(f"a dict from names to text, such as {_EXAMPLE_PAIRS[name]}")
        return pairs
    elif name in ("text_font", "fallback_fonts"):
        files = () if value is None else value if isinstance(value, list | tuple) else (value,)
        if not all(isinstance(file, str | PathLike) for file in files):
            raise wrong("the path of an OpenType file, or a list of them")
        return tuple(map(fspath, files))
    elif isinstance(value, str | PathLike):
        return fspath(value)
    else:
        raise wrong("a path")
    return value


def _pairs(value: Any) -> tuple[tuple[str, str], ...] | None:
    try:
        pairs = tuple(dict(value).items())
    except (TypeError, ValueError):
        return None
    return pairs if all(isinstance(text, str) for pair in pairs for text in pair) else None
