"""The engraver, which draws the music and the words of single syllables in the fonts of one style.

Chant repeats itself, so this is where the layout caches. An engraver never changes, which makes each of its
methods a pure function, and the results are shared between all the scores that are set in the same style.
"""

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, wraps
from operator import attrgetter
from pathlib import Path
from types import NoneType
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, cast

from ..model.chant import Chant, Syllable
from ..model.diagnostics import ChantError, Source
from ..model.elements import Accidental, Alteration, Bar, Clef, Custos, Element, Group, Space
from ..model.marks import ChoralSign, Nabc
from ..model.notes import Neume
from ..model.text import Run, Text
from ..page import Label, Paint
from ..style import Style
from ..typefaces.chant import ChantFont
from ..typefaces.face import stamp
from ..typefaces.family import Family
from .notation.base import Notation
from .notation.piece import Groups, Piece
from .notation.square import SquareNotation
from .notation.syllable_music import (
    Content,
    SyllableMusic,
    joined_groups,
    syllable_music,
    with_neighbours_considered,
)
from .text.distances import CHORAL_SIGN_SIZE, LYRIC_SIZE, ORNAMENTAL_INITIAL, SMALL_ITALIC
from .text.lyrics import Lyric, LyricSetter
from .text.typesetter import Typesetter, wrapped
from .text.vowels import Language, language_named, read_vowel_file

if TYPE_CHECKING:
    from .nabc.setter import NabcSetter


MOST_ENTRIES = 8192
LARGEST_ENTRY = 120
"""It is counted in notes or letters."""

_UNKNOWN = object()
_SMALL = (Space, Bar, Accidental, int, NoneType)

Function = TypeVar("Function", bound=Callable[..., Any])


def cached(function: Function) -> Function:
    """Remembers the results of a pure method of the model's values, but nothing of a call with large ones.

    Its arguments are given by position. A full cache starts afresh, which is quicker than keeping
    track of what was used last.
    """
    results: dict[tuple[Any, ...], Any] = {}

    @wraps(function)
    def call(*arguments: Any) -> Any:
        if (result := results.get(arguments, _UNKNOWN)) is _UNKNOWN:
            result = function(*arguments)
            if _size(arguments[1:]) <= LARGEST_ENTRY:
                if len(results) >= MOST_ENTRIES:
                    results.clear()
                results[arguments] = result
        return result

    return cast(Function, call)


def _size(values: Iterable[object]) -> int:
    """Counts notes and letters. What is rare may hold any amount of text, so it is measured by its repr."""
    size = 0
    for value in values:
        if isinstance(value, Neume):
            for note in value.notes:
                size += 1 + _size(note.marks) if note.marks else 1
        elif isinstance(value, Group):
            size += 1 + _size(value.parts)
        elif isinstance(value, tuple):
            size += _size(value)
        elif isinstance(value, _SMALL):
            size += 1
        elif isinstance(value, Run):
            size += 1 + len(value.text) + len(value.special or "")
        else:
            size += len(repr(value)) // 4
    return size


class FontsAndRules(NamedTuple):
    """All that the look of a syllable depends on, gathered from the style and the chant's headers."""

    notation: str
    staff_lines: int
    legacy_oriscus: bool
    font: Any
    nabc: bool
    nabc_font: Any
    laon_lines: frozenset[int]
    """These lines of ancient neumes are in the script of Laon."""
    text_font: Any
    fallback_fonts: Any
    initial_font: Any
    specials: Any
    lyric_size: float
    language: Language
    centering: str
    file_stamps: tuple[object, ...]
    """They change when a font's file does, so that it is read again."""


class Engraver:
    def __init__(self, rules: FontsAndRules) -> None:
        self.rules = rules
        self.lyric_size = rules.lyric_size
        family = _family(rules.text_font, rules.fallback_fonts, rules.file_stamps)
        self.typesetter = Typesetter(family, dict(rules.specials))
        self.lyrics = LyricSetter(self.typesetter, self.lyric_size, rules.language, rules.centering)
        font = _chant_font(rules.font, rules.file_stamps)
        self.notation = _notation_named(rules.notation)(font, rules.staff_lines, self._choral_sign)

    def music(self, syllables: Sequence[Syllable]) -> list[SyllableMusic]:
        """Draws the music of each syllable."""
        drawn = [self._music(syllable.music) for syllable in syllables]
        if not any(map(attrgetter("depends_on_neighbours"), drawn)):
            return drawn
        changed = with_neighbours_considered([music.elements for music in drawn], self.rules.legacy_oriscus)
        return [self._music(changed[at]) if at in changed else music for at, music in enumerate(drawn)]

    @cached
    def _music(self, elements: tuple[Element, ...]) -> SyllableMusic:
        contents: list[Content] = []
        for each in joined_groups(elements):
            if isinstance(each, tuple):
                contents.append(self.notes(each))
            elif isinstance(each, Bar):
                contents.append(self.bar(each))
            elif isinstance(each, Clef):
                contents.append(self.clef(each))
            elif not isinstance(each, Custos):
                contents.append(each)
            elif self.notation.has_custos:
                contents.append(self.custos(each.pitch))
        return syllable_music(elements, contents)

    @cached
    def notes(self, groups: Groups) -> Piece:
        return self.notation.notes(groups)

    @cached
    def bar(self, bar: Bar, over: float = 0.0) -> Piece:
        return self.notation.bar(bar, over)

    @cached
    def clef(self, clef: Clef) -> Piece:
        return self.notation.clef(clef)

    @cached
    def custos(
        self, pitch: int | None, at_margin: bool = False, alteration: Alteration | None = None
    ) -> Piece:
        return self.notation.custos(pitch, at_margin, alteration)

    @cached
    def lyric(self, text: Text, sung: bool, verse: int | None = None) -> Lyric:
        return self.lyrics.lyric(text, sung, verse)

    def translation(self, text: Text) -> Label:
        return self.typesetter.label(text, self.lyric_size * SMALL_ITALIC, "translation", italic=True)

    @cached
    def initial(self, letter: Run, size: float) -> Label:
        if not self.rules.initial_font:
            return self.typesetter.label((letter,), size, "initial", paint=Paint.INITIAL)
        # Ornamental capitals have no accents, and each font fills its em in a way of its own.
        bare = (Run(unicodedata.normalize("NFD", letter.text)[0], letter.look),)
        own = Typesetter(_family((self.rules.initial_font,), (), self.rules.file_stamps, "o"), {})
        plain, ornate = (each.label(bare, size, "").box for each in (self.typesetter, own))
        scale = ORNAMENTAL_INITIAL * plain.top / ornate.top if ornate.top > 0 else 1
        return own.label(bare, size * scale, "initial", paint=Paint.INITIAL, data=(("text", letter.text),))

    @cached
    def annotation(self, text: Text, size: float, width: float) -> tuple[Label, ...]:
        return tuple(wrapped(self.typesetter, text, size, "annotation", width, False))

    @cached
    def nabc(self, nabc: Nabc, role: str = "nabc") -> Label | None:
        """Draws ancient neumes, unless the style hides them."""
        if not self.rules.nabc:
            return None
        return self._nabc_setter(nabc.line).label(nabc, role, self.notation.scale)

    @cached
    def _nabc_setter(self, line: int) -> "NabcSetter":
        from .nabc.setter import NabcSetter

        return NabcSetter(self.rules.nabc_font, line in self.rules.laon_lines, line)

    def _choral_sign(self, sign: ChoralSign | Nabc) -> Label | None:
        if isinstance(sign, Nabc):
            return self.nabc(sign, "choral-sign")
        return self.typesetter.label(sign.text, CHORAL_SIGN_SIZE * self.notation.scale, "choral-sign")


def engraver_for(chant: Chant, style: Style) -> Engraver:
    files = [*style.text_font, *style.fallback_fonts, style.initial_font, style.font, style.nabc_font]  # type: ignore[misc]
    own = _vowel_file(Path(style.vowel_file), stamp(Path(style.vowel_file))) if style.vowel_file else {}
    rules = FontsAndRules(
        notation=style.notation,
        staff_lines=5 if style.notation == "modern" else chant.staff_lines,
        legacy_oriscus=chant.header("oriscus-orientation") == "legacy",
        font=style.font,
        nabc=style.nabc,
        nabc_font=style.nabc_font,
        laon_lines=_laon_lines(chant, style),
        text_font=style.text_font,
        fallback_fonts=style.fallback_fonts,
        initial_font=style.initial_font,
        specials=style.specials,
        lyric_size=style.lyric_size / style.staff_size
        if style.lyric_size
        else lyric_proportion(style.notation),
        language=language_named(style.language or chant.header("language") or "Latin", own),
        centering=style.centering,
        file_stamps=tuple([stamp(Path(file)) for file in files if file]),
    )
    return _engraver(rules)


_engraver = lru_cache(maxsize=8)(Engraver)


def lyric_pixels(style: Style) -> float:
    """Returns the em of the lyrics."""
    return style.lyric_size or style.staff_size * lyric_proportion(style.notation)


def lyric_proportion(notation: str) -> float:
    """Returns the em of the lyrics in staff spaces, where the user gives no size."""
    return LYRIC_SIZE * _notation_named(notation).scale


def _notation_named(name: str) -> type[Notation]:
    if name == "square":
        return SquareNotation
    from .notation.modern.notation import ModernNotation

    return ModernNotation


def _laon_lines(chant: Chant, style: Style) -> frozenset[int]:
    if not style.nabc or not chant.header("nabc-lines"):
        return frozenset()
    from .nabc.setter import laon_lines

    return laon_lines(chant)


@lru_cache(maxsize=8)
def _family(files: Sequence[str], fallbacks: Sequence[str], file_stamps: object, tag: str = "t") -> Family:
    if not (files or fallbacks):
        return Family()
    from ..typefaces.installed import font_files

    return Family(font_files(files), font_files(fallbacks), tag)


@lru_cache(maxsize=8)
def _chant_font(font: str | None, file_stamps: object) -> ChantFont:
    if font is None:
        return ChantFont()
    from ..typefaces.borrowed import other_font

    return other_font(font)


@lru_cache(maxsize=8)
def _vowel_file(path: Path, file_stamp: object) -> dict[str, Language]:
    try:
        return read_vowel_file(Source(path.read_text(encoding="utf-8-sig"), str(path)))
    except (OSError, UnicodeError) as error:
        raise ChantError(f"the vowel file {path} cannot be read as UTF-8 text: {error}") from None
