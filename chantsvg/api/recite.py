"""Setting a prayer or a reading to its tone."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..languages.codes import language_code
from ..layout.systems.paragraphs import Paragraph
from ..model.diagnostics import ChantError
from ..psalmody import scores
from ..psalmody.recitation import RecitationOptions, recitation
from ..psalmody.tone_names import tone_of
from ..psalmody.translation import translated_prose
from .loading import report
from .pages import Work
from .score import Score
from .toned import ToneRequest, plain_words, source_of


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
    score = _read(*plain_words(text, "recitation"), tone, options, encoding)
    report(score.diagnostics, strict)
    return score


def _read(
    data: str | bytes, file: str, tone: object, options: RecitationOptions, encoding: str | None
) -> Score:
    chosen = tone_of(tone, has_verses=False)
    with source_of(data, file, encoding, "give the words of a prayer or a reading") as (source, faults):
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
        return _read(data, name, self.tone, self.setting, self.encoding)

    def work(self, data: str | bytes, name: str) -> Work:
        score = self.read(data, name)
        if not (translation := self.translated()):
            return Work(score)
        with source_of(*translation, self.encoding, "give the words of the translation") as (source, faults):
            texts, language = translated_prose(source.text, faults)
        diagnostics = score.diagnostics + source.diagnose(faults)
        score = Score(score.syllables, score.headers, diagnostics=diagnostics, source=score.source)
        return Work(score, tuple([Paragraph("", (), 0, each, language_code(language)) for each in texts]))


RECITATION_OPTIONS = RecitationRequest.declare(RecitationOptions)
"""The options that a recitation takes and a chant does not."""
