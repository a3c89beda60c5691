"""Setting a psalm to a tone, and what can be done with it."""

import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from os import fspath
from typing import Annotated, Any, Self

from ..formats.decoding import decode
from ..layout.systems.paragraphs import Paragraph
from ..model.chant import Chant, Syllable
from ..model.diagnostics import ChantError, Diagnostic, Source
from ..psalmody import markup, scores
from ..psalmody.antiphons import disagreement, tone_of
from ..psalmody.formulas import PsalmTone
from ..psalmody.pointing import Intonation, Layout, PointedPsalm, PsalmOptions, point
from ..psalmody.tones import own_tone, tone_in
from ..style import File, Style
from .files import bytes_and_name, read_source
from .loading import report
from .options import options_of
from .pages import Paragraphs
from .request import Request
from .score import Score

UNNAMED = "<psalm>"
_FILE_NAME = re.compile(r"(?i)[^\n*]{1,300}\.(?:txt|md)\s*")


@dataclass(frozen=True, slots=True, repr=False)
class Psalm:
    """A text that `psalm` has set to a tone. `render` draws it, and it shows itself in a notebook."""

    _pointed: PointedPsalm
    _layout: Layout
    _source: Source = field(compare=False)
    diagnostics: tuple[Diagnostic, ...] = field(compare=False)

    @property
    def name(self) -> str:
        return self._pointed.name

    @property
    def tone(self) -> str:
        """The name of the tone and its ending, such as "8G". A tone of the user's own has none."""
        return self._pointed.tone.name

    def to_score(self, *, stacked: bool = False) -> Score:
        """Every verse under the notes that it sings; or, `stacked`, in columns under the formula."""
        return self._score(scores.stacked(self._pointed) if stacked else scores.in_full(self._pointed))

    def to_markdown(self) -> str:
        """The pointed text: accents in bold and preparatory syllables in italics."""
        return markup.write_markdown(self._pointed)

    def to_html(self) -> str:
        """The pointed text, as a fragment for a page."""
        return markup.write_html(self._pointed)

    def _page(self) -> tuple[Score, Paragraphs]:
        """The chant that its layout puts under notes, and the verses that follow as pointed text."""
        if self._layout != "pointed":
            return self.to_score(stacked=self._layout == "stacked"), ()
        syllables, rest = scores.as_model(self._pointed)
        paragraphs = [Paragraph(verse.number, markup.pointed_text(verse), verse.offset) for verse in rest]
        return self._score(syllables), tuple(paragraphs)

    def _score(self, syllables: tuple[Syllable, ...]) -> Score:
        headers = scores.headers_of(self._pointed)
        return Score(syllables, headers, diagnostics=self.diagnostics, source=self._source)

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        count = len(self._pointed.verses)
        return f"<psalm{name}, tone {self.tone or 'of its own'}, {count} verse{'s' * (count != 1)}>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        from .rendering import render_score

        score, paragraphs = self._page()
        return render_score(score, Style(), paragraphs)._repr_mimebundle_()


def psalm(
    text: str | bytes | os.PathLike[str],
    tone: str | Mapping[str, str] | Score,
    *,
    solemn: bool = False,
    intonation: Intonation = "first",
    doxology: bool = False,
    language: str | None = None,
    name: str | None = None,
    layout: Layout = "pointed",
    encoding: str | None = None,
    strict: bool = False,
) -> Psalm:
    """Sets a text, with one verse a line and a * between its halves, to a psalm tone.

    A `str` is the text itself; a file is given as a `pathlib.Path`. The tone is a name such as "8G", a
    formula of your own, or the `Score` of an antiphon that ends with a Euouae. A fault in the text gives a
    diagnostic and a `ChantWarning`, or with `strict` a `ChantError`.

    >>> psalm("Laudáte Dóminum, omnes gentes: * laudáte eum, omnes pópuli.", "8G")
    <psalm, tone 8G, 1 verse>
    """
    options = PsalmOptions(
        solemn=solemn, intonation=intonation, doxology=doxology, language=language, name=name, layout=layout
    )
    result = read_psalm(*_data_and_name(text), tone, options, encoding)
    report(result.diagnostics, strict)
    return result


def read_psalm(
    data: str | bytes, file: str, tone: object, options: PsalmOptions, encoding: str | None
) -> Psalm:
    """As `psalm`, but it gives no warnings. `file` names the text in diagnostics; nothing is opened."""
    chosen = _tone(tone)
    source, faults = decode(data, file, encoding, example="a psalm has one verse a line, with a * in it")
    if isinstance(tone, Chant) and (conflict := disagreement(tone, chosen)):
        faults.append((0, conflict))
    pointed = point(source, chosen, options, faults)
    return Psalm(pointed, options.layout, source, source.diagnose(faults))


def _tone(tone: object) -> PsalmTone:
    if isinstance(tone, Chant):
        return tone_of(tone)
    if isinstance(tone, Mapping):
        return own_tone(tone)
    if isinstance(tone, str | int) and not isinstance(tone, bool):
        return tone_in(str(tone))
    advice = 'give a name such as "8G", a formula, or an antiphon that load or parse has read'
    raise ChantError(f"tone={tone!r:.60} is not possible; {advice}")


def _data_and_name(text: object) -> tuple[str | bytes, str]:
    if found := bytes_and_name(text, UNNAMED):
        return found
    if not isinstance(text, str):
        raise ChantError(f"a psalm's text is given as str, bytes or pathlib.Path, not {type(text).__name__}")
    if _FILE_NAME.fullmatch(text):  # Text is never taken for a path: it may be a visitor's.
        raise ChantError(f"{text.strip()!r} looks like a file name, not a psalm; pass Path({text.strip()!r})")
    return text, UNNAMED


@dataclass(frozen=True)
class PsalmRequest(Request):
    """How a psalm is to be set to its tone, and drawn."""

    suffixes = (".txt",)

    tone: Annotated[str | None, "the tone and its ending, such as 8G, or a formula of your own"] = None
    antiphon: Annotated[File | None, "a chant whose mode, Euouae and clef give the tone"] = None
    psalmody: PsalmOptions = field(default_factory=PsalmOptions)

    @classmethod
    def like(cls, request: Request) -> Self:
        return cls(**{each.name: getattr(request, each.name) for each in fields(Request)}).updated(
            {"language": request.style.language}
        )

    def updated(self, options: Mapping[str, Any]) -> Self:
        own = {name: value for name, value in options.items() if name in ("tone", "antiphon")}
        psalmody = {name: value for name, value in options.items() if name in _PSALMODY}
        rest = {name: value for name, value in options.items() if name not in PSALM_OPTIONS}
        if own:  # either takes the place of a default of the other
            own = {"tone": None, "antiphon": None, **own}
        return replace(super().updated(rest), psalmody=replace(self.psalmody, **psalmody), **own)

    def files(self) -> Iterator[str]:
        yield from super().files()
        if self.antiphon:
            yield fspath(self.antiphon)

    def psalm(self, data: str | bytes, name: str) -> Psalm:
        if self.tone is None and self.antiphon is None:
            raise ChantError("a psalm needs a tone, as in tone=8G, or an antiphon that gives one")
        if self.tone is not None and self.antiphon is not None:
            raise ChantError(
                "tone and antiphon are both given; leave one out, since an antiphon gives the tone"
            )
        tone = super().read(read_source(self.antiphon), fspath(self.antiphon)) if self.antiphon else self.tone
        return read_psalm(data, name, tone, self.psalmody, self.encoding)

    def read(self, data: str | bytes, name: str) -> Score:
        return self.psalm(data, name).to_score(stacked=self.psalmody.layout == "stacked")

    def subject(self, data: str | bytes, name: str) -> tuple[Score, Paragraphs]:
        return self.psalm(data, name)._page()


_PSALMODY = options_of(PsalmOptions)
PSALM_OPTIONS = {
    name: option
    for name, option in (options_of(PsalmRequest) | _PSALMODY).items()
    if name not in Request.options
}
"""The options that a psalm takes and a chant does not."""
PsalmRequest.options = Request.options | PSALM_OPTIONS
