"""Setting a psalm to a tone, and what can be done with it."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from os import fspath
from typing import Annotated, Any, Self

from ..languages.codes import language_code
from ..layout.systems.paragraphs import Paragraph, under_staves
from ..model.chant import Chant, Syllable
from ..model.diagnostics import ChantError, Diagnostic, Source
from ..model.text import Text
from ..psalmody import markup, scores
from ..psalmody.antiphons import at_pitch_of, disagreement, tone_after
from ..psalmody.formulas import Family, Tone
from ..psalmody.pointing import Intonation, Layout, Numbers, PointedPsalm, PsalmOptions, point
from ..psalmody.tone_names import tone_of
from ..psalmody.translation import translated_verses
from ..style import File, Style
from .files import read_source
from .loading import report
from .pages import Work
from .score import Score
from .texts import PlainWords, plain_words
from .toned import ToneRequest

Words = str | bytes | os.PathLike[str]


@dataclass(frozen=True, slots=True, repr=False)
class Psalm:
    """A text that `psalm` has set to a tone. `render` draws it, and it shows itself in a notebook."""

    _pointed: PointedPsalm
    _layout: Layout
    _source: Source = field(compare=False)
    diagnostics: tuple[Diagnostic, ...] = field(compare=False)
    _translation: tuple[Text, ...] = ()
    _translated_into: str = ""

    @property
    def name(self) -> str:
        return self._pointed.name

    @property
    def tone(self) -> str:
        """The name of the tone and its ending, such as "8G". A tone of the user's own has none."""
        return self._pointed.tone.name

    def to_score(self, *, stacked: bool = False) -> Score:
        """Every verse under the notes that it sings; or, `stacked`, in columns under the formula."""
        stacked = stacked and self._pointed.tone.family is Family.PSALM  # an introit's verses differ too much
        return self._score(scores.stacked(self._pointed) if stacked else scores.in_full(self._pointed))

    def to_markdown(self) -> str:
        """The pointed text: accents in bold and preparatory syllables in italics."""
        return markup.write_markdown(self._pointed)

    def to_html(self) -> str:
        """The pointed text, as a fragment for a page."""
        return markup.write_html(self._pointed)

    def _work(self) -> Work:
        """The chant that its layout puts under notes, and the verses that follow as pointed text."""
        verses = self._pointed.verses
        if self._pointed.tone.family is Family.INTROIT:
            return Work(self.to_score(), under_staves(self._translation, self._translated_into))
        if is_model := self._layout == "pointed":
            syllables, rest = scores.as_model(self._pointed)
            score = self._score(syllables)
        else:
            score, rest = self.to_score(stacked=self._layout == "stacked"), ()
        shown, paragraphs = len(verses) - len(rest), []
        for index, (verse, translation) in enumerate(
            zip(verses, self._translation or [()] * len(verses), strict=True)
        ):
            if index >= shown or translation:
                text = markup.pointed_text(verse) if index >= shown else ()
                is_numbered = index >= shown or shown > 2
                paragraphs.append(
                    Paragraph(
                        verse.number * is_numbered, text, verse.offset, translation, self._translated_into
                    )
                )
        return Work(score, tuple(paragraphs), self.to_score if is_model else None)

    def _score(self, syllables: tuple[Syllable, ...]) -> Score:
        headers = scores.headers_of(self._pointed)
        return Score(syllables, headers, diagnostics=self.diagnostics, source=self._source)

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        count = len(self._pointed.verses)
        return f"<psalm{name}, tone {self.tone or 'of its own'}, {count} verse{'s' * (count != 1)}>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        from .rendering import render_work

        return render_work(self._work(), Style())._repr_mimebundle_()


def psalm(
    text: Words,
    tone: str | Mapping[str, str] | Score,
    *,
    solemn: bool = False,
    intonation: Intonation = "first",
    doxology: bool = False,
    language: str | None = None,
    name: str | None = None,
    layout: Layout = "pointed",
    numbers: Numbers = "typed",
    translation: Words | None = None,
    encoding: str | None = None,
    strict: bool = False,
) -> Psalm:
    """Sets a text, with one verse a line and a * between its halves, to a psalm tone.

    A `str` is the text itself; a file is given as a `pathlib.Path`. The tone is a name such as "8G" or
    "introit 6", a formula of your own, or the `Score` of an antiphon, an introit or a communion. A
    `translation` has a line for each verse. A fault gives a `ChantWarning`, or with `strict` a `ChantError`.

    >>> psalm("Laudáte Dóminum, omnes gentes: * laudáte eum, omnes pópuli.", "8G")
    <psalm, tone 8G, 1 verse>
    """
    options = PsalmOptions(
        solemn=solemn,
        intonation=intonation,
        doxology=doxology,
        language=language,
        name=name,
        layout=layout,
        numbers=numbers,
    )
    translated = None if translation is None else plain_words(translation, "translation", encoding)
    result = _read(plain_words(text, "psalm", encoding), tone, options, translated)
    report(result.diagnostics, strict)
    return result


def _read(words: PlainWords, tone: object, options: PsalmOptions, translation: PlainWords | None) -> Psalm:
    """As `psalm`, but it gives no warnings."""
    if isinstance(tone, Chant):
        chosen = tone_after(tone)
    else:
        chosen = tone if isinstance(tone, Tone) else tone_of(tone, has_verses=True)
    with words.source("a psalm has one verse a line, with a * in it") as (source, faults):
        if isinstance(tone, Chant) and (conflict := disagreement(tone, chosen)):
            faults.append((0, conflict))
        pointed = point(source, chosen, options, faults)
    if not translation:
        return Psalm(pointed, options.layout, source, source.diagnose(faults))
    if chosen.family is Family.INTROIT:  # all its words are under notes, as a chant's are
        texts, language, its_diagnostics = translation.prose()
    else:
        with translation.source("a translation has one verse a line") as (other, its_faults):
            texts, language = translated_verses(other.text, pointed.verses, its_faults)
        its_diagnostics = other.diagnose(its_faults)
    diagnostics = source.diagnose(faults) + its_diagnostics
    return Psalm(
        pointed, options.layout, source, diagnostics, tuple(texts), language and language_code(language)
    )


@dataclass(frozen=True)
class PsalmRequest(ToneRequest[PsalmOptions]):
    """How a psalm is to be set to its tone, and drawn."""

    setting: PsalmOptions = field(default_factory=PsalmOptions)
    antiphon: Annotated[File | None, "a chant whose mode, Euouae and clef give the tone"] = None

    def updated(self, options: Mapping[str, Any]) -> Self:
        if "tone" in options or "antiphon" in options:  # either takes the place of a default of the other
            options = {"tone": None, "antiphon": None, **options}
        return super().updated(options)

    def files(self) -> Iterator[str]:
        yield from super().files()
        yield from (fspath(file) for file in [self.antiphon] if file)

    def psalm(self, data: str | bytes, name: str) -> Psalm:
        if self.tone is None and self.antiphon is None:
            raise ChantError("a psalm needs a tone, as in tone=8G, or an antiphon that gives one")
        tone: object = self.tone
        if self.antiphon:
            antiphon = super().read(read_source(self.antiphon), fspath(self.antiphon))
            tone = antiphon if tone is None else at_pitch_of(antiphon, tone_of(tone, has_verses=True))
        return _read(self.words_in(data, name), tone, self.setting, self.translated())

    def read(self, data: str | bytes, name: str) -> Score:
        return self.psalm(data, name).to_score(stacked=self.setting.layout == "stacked")

    def work(self, data: str | bytes, name: str) -> Work:
        return self.psalm(data, name)._work()


PSALM_OPTIONS = PsalmRequest.declare(PsalmOptions)
"""The options that a psalm takes and a chant does not."""
