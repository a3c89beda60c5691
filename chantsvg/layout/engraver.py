"""The fonts and rules for one style, and the shapes made with them so far.

Chant repeats itself, and the readers share equal texts and groups, so a shape is remembered under
the identity of what it was made from. Each entry holds that object, which keeps its id its own.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..model.chant import Chant
from ..model.diagnostics import ChantError, Source
from ..model.elements import Element, Group
from ..model.marks import ChoralSign, Nabc
from ..model.text import Text
from ..page import Label
from ..style import Style
from ..typefaces.chant import ChantFont
from ..typefaces.face import stamp
from ..typefaces.family import Family
from .lines.distances import LYRIC_SIZE
from .notation.piece import Chunk, Piece
from .notation.square import Notation
from .notation.syllable_music import SyllableMusic, phrase_of
from .systems.distances import ASIDE_TEXT
from .text.distances import CHORAL_SIGN_SIZE
from .text.lettering import Typesetter
from .text.lyrics import Lyric, LyricSetter
from .text.vowels import Language, language_named, read_vowel_file

if TYPE_CHECKING:
    from .nabc.setter import NabcSetter

MOST_REMEMBERED = 8192
LARGEST_REMEMBERED = 200
"""Elements, boxes or letters."""


class Recipe(NamedTuple):
    """All that shapes depend on."""

    notation: str
    staff_lines: int
    font: Any
    nabc: bool
    nabc_font: Any
    laon: bool
    text_font: Any
    fallback_fonts: Any
    specials: Any
    lyric_size: float
    language: Language
    centering: str
    stamps: tuple[object, ...]


class Engraver:
    def __init__(self, recipe: Recipe) -> None:
        self.recipe = recipe
        self.size = recipe.lyric_size
        family = _family(recipe.text_font, recipe.fallback_fonts, recipe.stamps)
        self.typesetter = Typesetter(family, dict(recipe.specials))
        self.lyrics = LyricSetter(self.typesetter, self.size, recipe.language, recipe.centering)
        font = _chant_font(recipe.font, recipe.stamps)
        if recipe.notation == "modern":
            from .notation.modern import ModernNotation

            self.notation: Notation = ModernNotation(font, recipe.staff_lines, self._choral_sign)
        else:
            self.notation = Notation(font, recipe.staff_lines, self._choral_sign)
        self._phrases: dict[int, SyllableMusic] = {}
        self._pieces: dict[tuple[object, ...], Piece] = {}
        self._lyrics: tuple[dict[int, Lyric], ...] = ({}, {})
        self._nabc: dict[tuple[str, str], Label] = {}

    def phrase(self, music: tuple[Element, ...]) -> SyllableMusic:
        if not (phrase := self._phrases.get(id(music))):
            phrase = phrase_of(music, self.notation, self._notes)
            size = len(music) + sum([len(step.boxes) for step in phrase.steps if isinstance(step, Piece)])
            _remember(self._phrases, id(music), phrase, size)
        return phrase

    def _notes(self, chunk: Chunk) -> Piece:
        key = tuple([id(each) if isinstance(each, Group) else each for each in chunk])
        if not (piece := self._pieces.get(key)):
            piece = self.notation.notes(chunk)
            _remember(self._pieces, key, piece, len(piece.boxes))
        return piece

    def lyric(self, text: Text, sung: bool) -> Lyric:
        if not (lyric := self._lyrics[sung].get(id(text))):
            lyric = self.lyrics.lyric(text, sung)
            _remember(self._lyrics[sung], id(text), lyric, len(lyric.text))
        return lyric

    def aside(self, text: Text, role: str) -> Label:
        return self.typesetter.label(text, self.size * ASIDE_TEXT, role, italic=True)

    def nabc(self, nabc: Nabc, role: str = "nabc") -> Label | None:
        """Ancient neumes, unless they are hidden."""
        if not self.recipe.nabc:
            return None
        if not (label := self._nabc.get(key := (nabc.code, role))):
            label = self._nabc_setter.label(nabc, role)
            _remember(self._nabc, key, label, len(nabc.code))
        return label

    @cached_property
    def _nabc_setter(self) -> "NabcSetter":
        from .nabc.setter import NabcSetter

        return NabcSetter(self.recipe.nabc_font, self.recipe.laon)

    def _choral_sign(self, sign: ChoralSign | Nabc) -> Label | None:
        if isinstance(sign, Nabc):
            return self.nabc(sign, "choral-sign")
        return self.typesetter.label(sign.text, CHORAL_SIGN_SIZE, "choral-sign")


def _remember(cache: dict[Any, Any], key: object, value: object, size: int) -> None:
    if size <= LARGEST_REMEMBERED:
        if len(cache) >= MOST_REMEMBERED:
            cache.clear()
        cache[key] = value


def engraver_for(score: Chant, style: Style) -> Engraver:
    files = [*style.text_font, *style.fallback_fonts, style.font, style.nabc_font]  # type: ignore[misc]
    own = _vowel_file(Path(style.vowel_file), stamp(Path(style.vowel_file))) if style.vowel_file else {}
    recipe = Recipe(
        style.notation,
        5 if style.notation == "modern" else score.staff_lines,
        style.font,
        style.nabc,
        style.nabc_font,
        _is_laon(score, style),
        style.text_font,
        style.fallback_fonts,
        style.specials,
        style.lyric_size / style.staff_size if style.lyric_size else LYRIC_SIZE,
        language_named(style.language or score.header("language") or "Latin", own),
        style.centering,
        tuple([stamp(Path(file)) for file in files if file]),
    )
    return _engraver(recipe)


_engraver = lru_cache(maxsize=8)(Engraver)


def _is_laon(score: Chant, style: Style) -> bool:
    if not style.nabc or style.nabc_font or not score.header("nabc-lines"):
        return False
    from .nabc.setter import is_laon

    return is_laon(score)


@lru_cache(maxsize=8)
def _family(files: Sequence[str], fallbacks: Sequence[str], stamps: object) -> Family:
    return Family([Path(file) for file in files], [Path(file) for file in fallbacks])


@lru_cache(maxsize=8)
def _chant_font(font: str | None, stamps: object) -> ChantFont:
    if font is None:
        return ChantFont()
    from ..typefaces.other import other_font

    return other_font(font)


@lru_cache(maxsize=8)
def _vowel_file(path: Path, stamp: object) -> dict[str, Language]:
    try:
        return read_vowel_file(Source(path.read_text(encoding="utf-8-sig"), str(path)))
    except (OSError, UnicodeError) as error:
        raise ChantError(f"the vowel file {path} cannot be read as UTF-8 text: {error}") from None
