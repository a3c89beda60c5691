"""Setting a prayer or a reading to its tone."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..languages.codes import language_code
from ..layout.systems.paragraphs import Paragraph
from ..model.chant import Chant
from ..model.diagnostics import ChantError
from ..psalmody import scores
from ..psalmody.recitation import RecitationOptions, recitation
from ..psalmody.tone_names import tone_of
from ..psalmody.translation import side_by_side
from .loading import report
from .pages import Work
from .score import Score
from .texts import PlainWords, Prose, plain_words
from .toned import ToneRequest

SPOKEN = "spoken"
"""In place of a tone, it prints the words with no notes."""


def recite(
    text: str | bytes | os.PathLike[str],
    tone: str | Mapping[str, str],
    *,
    abrupt: bool = False,
    language: str | None = None,
    name: str | None = None,
    encoding: str | None = None,
    strict: bool = False,
) -> Score:
    """Sets a collect, chapter, versicle, lesson, prophecy, epistle or gospel, with a note for every syllable.

    † and * choose the cadences, and without them the punctuation does. With `abrupt`, a last monosyllable
    takes a cadence of its own. A fault gives a `ChantWarning`, or with `strict` a `ChantError`.

    >>> recite("Adjutórium nostrum in nómine Dómini.", "versicle simple").to_gabc().split()[-2]
    'Dó(h)mi(f)ni.(f.)'
    """
    options = RecitationOptions(abrupt=abrupt, language=language, name=name)
    score = _read(plain_words(text, "recitation", encoding), tone, options)
    report(score.diagnostics, strict)
    return score


def _read(words: PlainWords, tone: object, options: RecitationOptions) -> Score:
    chosen = tone_of(tone, has_verses=False)
    with words.source("give the words of a prayer or a reading") as (source, faults):
        setting = recitation(source, chosen, options, faults)
    return Score(
        scores.recited(setting),
        scores.headers_of(setting),
        diagnostics=source.diagnose(faults),
        source=source,
    )


@dataclass(frozen=True)
class RecitationRequest(ToneRequest[RecitationOptions]):
    """How a prayer or a reading is to be set to its tone, and drawn."""

    setting: RecitationOptions = field(default_factory=RecitationOptions)

    def read(self, data: str | bytes, name: str) -> Score:
        if self.tone is None:
            raise ChantError('a recitation needs a tone, as in tone=gospel or tone="collect festal"')
        if self.tone == SPOKEN:
            raise ChantError("spoken words have no notes to write; save a picture, or give them a tone")
        return _read(self.words_in(data, name), self.tone, self.setting)

    def work(self, data: str | bytes, name: str) -> Work:
        if self.tone != SPOKEN:
            return super().work(data, name)
        own = self.words_in(data, name).prose(with_references=True)
        if not own.paragraphs:
            raise ChantError("there are no words here; give the text of a prayer or a reading")
        translation = self.translated()
        other = translation.prose(with_references=True) if translation else Prose([], own.language, ())
        paragraphs = [
            Paragraph("", text, 0, translated, language_code(other.language))
            for text, translated in side_by_side(own.paragraphs, other.paragraphs)
        ]
        score = Chant((), (("language", self.setting.language or own.language),))
        return Work(score, paragraphs, diagnostics=own.diagnostics + other.diagnostics)


RECITATION_OPTIONS = RecitationRequest.declare(RecitationOptions)
"""The options that a recitation takes and a chant does not."""
