"""The options of an engraving."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from os import PathLike, fspath
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypedDict, Union, get_args, get_origin

from .model.diagnostics import ChantError

File = str | PathLike[str]

MOST_SEMITONES = 24
RUBRIC_RED = "#d0281e"

_RANGES = {
    "width": (1, 1_000_000),
    "staff_size": (1, 1000),
    "lyric_size": (1, 1000),
    "spacing": (0.5, 3),
    "transpose": (-MOST_SEMITONES, MOST_SEMITONES),
}
_COLOURS = ("note_color", "staff_color", "text_color", "rubric_color", "initial_color")
# Nothing that could load a resource or leave its attribute.
_COLOUR = re.compile(
    r"#(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})|[a-z]{3,25}"
    r"|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch))\([-\w .,%/]{1,80}\)"
    r"|var\(--[-\w]{1,60}(?:, ?#?\w{3,25})?\)",
    re.I | re.A,
)
_PATTERNS = dict.fromkeys(_COLOURS, _COLOUR) | {"id_prefix": re.compile(r"[A-Za-z_][-\w]{0,63}", re.A)}

_TYPE_NAMES = {
    float: "a number",
    int: "a whole number",
    str: "a text",
    PathLike: "a path",
    Sequence: "a list of them",
}
_ADVICE = {
    **dict.fromkeys(_COLOURS, "a CSS colour, such as 'darkred', '#a00' or 'rgb(160 0 0)'"),
    **dict.fromkeys(
        ("text_font", "fallback_fonts"), "the name of a font or the path of its file, or a list of them"
    ),
    "transpose": f"a whole number of semitones from {-MOST_SEMITONES} to {MOST_SEMITONES}",
    "id_prefix": "up to 64 ASCII letters, digits, - and _, starting with a letter",
    "language": "a name or an ISO 639 code, such as 'English' or 'en'",
    "specials": "a dict from names to text, such as {'cross': '✠'}",
    "macros": r"a dict from names to text, such as {'rubric': r'\textit{#1}'}",
}
"""For the options whose type does not say enough."""


class Default:
    """Marks a value that the caller did not give, so that a header or the notation may choose another."""


class _DefaultNumber(Default, int):
    pass


class _DefaultWord(Default, str):
    pass


_STAFF_SIZE: Any = _DefaultNumber(12)
_INITIAL: Any = _DefaultNumber(1)
_CENTERING: Any = _DefaultWord("vowel")


@dataclass(frozen=True, slots=True, kw_only=True, eq=False, repr=False)
class Style:
    """The options that say how a chant is to look. Sizes are in CSS pixels.

    >>> Style(width=500, titles=True)
    Style(width=500, titles=True)
    """

    # The annotations are the help, in Python and on the command line.
    width: Annotated[float, "the width of the picture"] = 700
    responsive: Annotated[bool, "give HTML that reflows, from this width down to a phone's"] = False
    staff_size: Annotated[float, "the distance between two staff lines"] = _STAFF_SIZE
    lyric_size: Annotated[float | None, "the em of the lyrics, which otherwise follows the staff"] = None
    spacing: Annotated[float, "a factor on the space between notes"] = 1.0
    initial: Annotated[Literal[0, 1, 2], "how many staves the large first letter spans"] = _INITIAL
    titles: Annotated[bool, "print the name and the commentary"] = False
    annotation: Annotated[
        str | Sequence[str] | None, "a line above the initial, in place of the chant's own"
    ] = None
    commentary: Annotated[
        str | bool | None, "a reference to print above the staff; True prints the chant's own"
    ] = None
    repeat: Annotated[bool, "print an antiphon as it is repeated: no initial, asterisk, verse or Euouae"] = (
        False
    )
    until: Annotated[str | None, "end the chant at the double bar before these words"] = None
    red_signs: Annotated[bool, "set ℣ ℟ ✠ * † in the colour of rubrics"] = False
    brief: Annotated[bool, "draw one reciting note over many words, as a missal does"] = False
    crop: Annotated[
        bool | Literal["auto"] | None, "end the picture at its ink; auto does so for a chant of one line"
    ] = None
    player: Annotated[
        bool | Literal["external"], "give HTML that plays the chant; external leaves its script out"
    ] = False
    last_line: Annotated[Literal["ragged", "justified", "full"], "how the last system is filled"] = "ragged"
    custos: Annotated[bool, "end each system with the next note's guide"] = True
    notation: Annotated[Literal["square", "modern"], "square notes, or round ones on five lines"] = "square"
    transpose: Annotated[int, "semitones by which modern notation is raised"] = 0
    stack: Annotated[bool, "fold the stanzas of a hymn under one melody"] = False
    note_color: Annotated[str, "the CSS colour of notes, clefs and bars"] = "currentColor"
    staff_color: Annotated[str, "the CSS colour of the staff"] = "currentColor"
    text_color: Annotated[str, "the CSS colour of the words"] = "currentColor"
    rubric_color: Annotated[str, "the CSS colour of rubrics"] = RUBRIC_RED
    initial_color: Annotated[
        str | None, "the CSS colour of the initial, which otherwise follows the words"
    ] = None
    text: Annotated[Literal["outline", "live"], "letters as outlines, or as text that can be selected"] = (
        "outline"
    )
    text_font: Annotated[
        File | Sequence[File], "an installed font for the lyrics, or a file for each cut"
    ] = ()
    fallback_fonts: Annotated[
        File | Sequence[File], "an OpenType file for letters that the lyric font lacks"
    ] = ()
    initial_font: Annotated[File | None, "an OpenType file, or an installed font, for the initial"] = None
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
        check_fields(self)

    def _chosen(self) -> tuple[tuple[str, object], ...]:
        """The options that can change a picture. A default counts if it was given: it overrules a header."""
        return tuple(
            (field.name, value)
            for field in fields(self)
            if not isinstance(value := getattr(self, field.name), Default)
            and (value != field.default or isinstance(field.default, Default))
        )

    def __eq__(self, other: object) -> bool:
        return self._chosen() == other._chosen() if isinstance(other, Style) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._chosen())

    def __repr__(self) -> str:
        return f"Style({', '.join(f'{name}={value!r}' for name, value in self._chosen())})"


class StyleKeywords(TypedDict, total=False):
    """The fields of `Style` as keywords, for editors and type checkers. A test holds the two equal."""

    width: float
    responsive: bool
    staff_size: float
    lyric_size: float | None
    spacing: float
    initial: Literal[0, 1, 2]
    titles: bool
    annotation: str | Sequence[str] | None
    commentary: str | bool | None
    repeat: bool
    until: str | None
    red_signs: bool
    brief: bool
    crop: bool | Literal["auto"] | None
    player: bool | Literal["external"]
    last_line: Literal["ragged", "justified", "full"]
    custos: bool
    notation: Literal["square", "modern"]
    transpose: int
    stack: bool
    note_color: str
    staff_color: str
    text_color: str
    rubric_color: str
    initial_color: str | None
    text: Literal["outline", "live"]
    text_font: File | Sequence[File]
    fallback_fonts: File | Sequence[File]
    initial_font: File | None
    font: File | None
    nabc: bool
    nabc_font: File | None
    centering: Literal["vowel", "syllable", "firstletter"]
    language: str | None
    vowel_file: File | None
    specials: Mapping[str, str] | Sequence[tuple[str, str]]
    macros: Mapping[str, str] | Sequence[tuple[str, str]]
    macro_file: File | None
    source_map: bool
    id_prefix: str | None


def with_options(style: Style, options: Mapping[str, Any], others: Iterable[str] = ()) -> Style:
    """A copy with these options. `others` are further names that a misspelt one may have meant."""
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


def check_fields(holder: Any) -> None:
    """Holds the options of a frozen dataclass to their types, and stores each in a hashable form."""
    for field in fields(holder):
        if (value := getattr(holder, field.name)) is not field.default:
            object.__setattr__(holder, field.name, _checked(field.name, get_args(field.type)[0], value))


def alternatives(annotation: Any) -> tuple[Any, ...]:
    """The members of a union of types, or the one type."""
    return get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)


def _checked(name: str, annotation: Any, value: Any) -> Any:
    with suppress(TypeError, ValueError):
        if _keeps_rule(name, stored := _as_type(annotation, value)):
            return stored
    raise ChantError(f"{name}={value!r:.60} is not possible; give {_advice(name, annotation)}")


def _as_type(annotation: Any, value: Any) -> Any:
    """A path becomes a str, and a list or a dict a tuple. A value of none of the types is a TypeError."""
    kinds = {get_origin(each) or each: get_args(each) for each in alternatives(annotation)}
    if Mapping in kinds:
        return tuple((_as_type(str, key), _as_type(str, text)) for key, text in dict(value).items())
    if value is None and NoneType in kinds:
        return None
    if Sequence in kinds:
        several = () if value is None else value if isinstance(value, list | tuple) else (value,)
        return tuple(_as_type(kinds[Sequence][0], each) for each in several)
    if PathLike in kinds:
        return _as_type(str, fspath(value))
    if value in _choices(annotation):
        return value
    types = tuple(kind for kind in kinds if kind in (str, int, float)) + ((int,) if float in kinds else ())
    if isinstance(value, types) and not isinstance(value, bool):
        return value
    raise TypeError


def _choices(annotation: Any) -> list[object]:
    return [
        choice
        for each in alternatives(annotation)
        for choice in (
            (True, False) if each is bool else get_args(each) if get_origin(each) is Literal else ()
        )
    ]


def _keeps_rule(name: str, value: Any) -> bool:
    if name in _RANGES:
        return bool(_RANGES[name][0] <= value <= _RANGES[name][1])
    return name not in _PATTERNS or bool(_PATTERNS[name].fullmatch(value))


def _advice(name: str, annotation: Any) -> str:
    """What may be given for an option, in words."""
    if name in _ADVICE:
        return _ADVICE[name]
    kinds = [get_origin(each) or each for each in alternatives(annotation)]
    words = [
        _TYPE_NAMES[kind] for kind in kinds if kind in _TYPE_NAMES and not (kind is str and PathLike in kinds)
    ]
    limits = " from {} to {:,}".format(*_RANGES[name]) if name in _RANGES else ""
    return " or ".join([*words, *map(repr, _choices(annotation))]) + limits
