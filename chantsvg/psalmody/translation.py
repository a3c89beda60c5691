"""Reads words that are printed and not sung: a translation, or a prayer that is said."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from ..languages.naming import LATIN, language_of
from ..model.diagnostics import Fault
from ..model.text import Look, Run, Text
from ..transform.printing import reddened
from .markup import RUBRIC, merged
from .pointing import CUES, DOXOLOGIES, PointedVerse, opens_doxology
from .text import GLORIA, is_sign, joined, read_lines, unknown_cues
from .utterances import with_cues_written_out
from .words import Divider, TypedWord


def translated_verses(
    text: str, verses: Sequence[PointedVerse], faults: list[Fault]
) -> tuple[list[Text], str]:
    """A text for each verse, and their language. The last verse takes any that are left over."""
    typed = read_lines(text, None).lines
    faults += unknown_cues(typed, CUES)
    lines = [line.tokens for line in joined(typed)]
    language = language_of(token.text for tokens in lines for token in tokens)
    glorias = [at for at, verse in enumerate(verses) if opens_doxology(verse.plain)]
    has_cue = any(line.cue_name == GLORIA for line in typed)
    for gloria in glorias if language in DOXOLOGIES else ():
        if has_cue or gloria == len(lines):
            lines[gloria:gloria] = [
                line.tokens for line in read_lines(_unmarked(DOXOLOGIES[language]), None).lines
            ]
    if len(lines) != len(verses):
        counts = f"the psalm has {len(verses)} verses and its translation {len(lines)}"
        advice = "so they may not match; give each verse one line in both"
        faults.append((len(text) - len(text.lstrip()), f"{counts}, {advice}"))
        lines[len(verses) - 1 :] = [[token for tokens in lines[len(verses) - 1 :] for token in tokens]]
    return [*map(_styled, lines), *[()] * (len(verses) - len(lines))], language


def as_prose(text: str, faults: list[Fault], with_references: bool) -> tuple[list[Text], str]:
    """The paragraphs of a prayer or a reading, with a breviary's cues written out; and their language."""
    lines = read_lines(text, None, has_verses=False).lines
    divider = Divider([token.text for line in lines for token in line.tokens], None)
    gloria = DOXOLOGIES.get(divider.language, DOXOLOGIES[LATIN]).replace("* ", "")
    paragraphs: list[list[TypedWord]] = []
    reference = ""
    for line, own in with_cues_written_out(lines, divider, faults, {GLORIA: gloria}):
        reference = line.reference * with_references or reference
        if not (words := [*(TypedWord(f"{sign}.", 0) for sign in line.speaker[:1]), *line.tokens]):
            continue
        if own is not divider:
            words = [each._replace(text=_unmarked(each.text)) for each in words]
        words[0], reference = words[0]._replace(before=f"{reference} {words[0].before}".strip()), ""
        is_gloria = opens_doxology(" ".join(each.text for each in words))
        # A line that opens with a small letter was only broken by a page's margin.
        if not paragraphs or is_gloria or (own is divider and not words[0].text[0].islower()):
            paragraphs.append([])
        paragraphs[-1] += words
    return [reddened(_styled(each)) for each in paragraphs], divider.language


def side_by_side(texts: list[Text], translations: list[Text]) -> list[tuple[Text, Text]]:
    """Paragraph beside paragraph. Where their counts differ, each side runs on as one."""
    if len(translations) in (0, len(texts)):
        return list(zip_longest(texts, translations, fillvalue=()))
    return [(_run_on(texts), _run_on(translations))]


def _run_on(texts: list[Text]) -> Text:
    return tuple([run for text in texts for run in (Run(" "), *text)][1:])


def _unmarked(formula: str) -> str:
    """Our own formulas are marked for singing."""
    return re.sub("[-']", "", formula)


def _styled(tokens: Sequence[TypedWord]) -> Text:
    pieces: list[tuple[str, Look]] = []
    for token in tokens:
        words = token.text.replace("'", "’"), Look.RUBRIC if is_sign(token) else Look.PLAIN
        for piece in (token.before, RUBRIC), words, (token.after, RUBRIC):
            space = "\xa0" if is_sign(token) or not any(map(str.isalnum, piece[0])) else " "
            pieces += [(space * bool(pieces), Look.PLAIN), piece] if piece[0] else []
    return merged(pieces)
