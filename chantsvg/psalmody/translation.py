"""Reads the translation of a psalm or a prayer, which is printed with it and is not sung."""

import re
from collections.abc import Sequence

from ..languages.naming import ENGLISH, LATIN, language_of
from ..model.diagnostics import Fault
from ..model.text import Look, Text
from ..transform.printing import reddened
from .markup import RUBRIC, merged
from .pointing import DOXOLOGIES, PointedVerse, opens_doxology
from .text import is_sign, joined, read_lines
from .utterances import with_cues_written_out
from .words import Divider, TypedWord


def translated_verses(
    text: str, verses: Sequence[PointedVerse], faults: list[Fault]
) -> tuple[list[Text], str]:
    """A text for each verse, and their language. The last verse takes any that are left over."""
    lines = [line.tokens for line in joined(read_lines(text, None).lines)]
    language = language_of(token.text for tokens in lines for token in tokens)
    gloria = next((at for at, verse in enumerate(verses) if opens_doxology(verse.plain)), None)
    if gloria == len(lines) and language in (ENGLISH, LATIN):
        wording = DOXOLOGIES[language].replace("-", "").replace("'", "")
        lines += [line.tokens for line in read_lines(wording, None).lines]
        if len(lines) > len(verses):  # an introit's is one verse
            lines[-2:] = [lines[-2] + lines[-1]]
    if len(lines) != len(verses):
        counts = f"the psalm has {len(verses)} verses and its translation {len(lines)}"
        faults.append((0, f"{counts}, so they may not match; give each verse one line in both"))
        lines[len(verses) - 1 :] = [[token for tokens in lines[len(verses) - 1 :] for token in tokens]]
    return [*map(_styled, lines), *[()] * (len(verses) - len(lines))], language


def translated_prose(text: str, faults: list[Fault]) -> tuple[list[Text], str]:
    """The paragraphs of a prayer or a reading, with a breviary's cues written out; and their language."""
    lines = read_lines(text, None, has_verses=False).lines
    divider = Divider([token.text for line in lines for token in line.tokens], None)
    paragraphs: list[list[TypedWord]] = []
    for line, own in with_cues_written_out(lines, divider, faults):
        words = [*(TypedWord(f"{sign}.", 0) for sign in line.speaker[:1]), *line.tokens]
        if own is not divider:  # a cue, which is marked for singing
            words = [each._replace(text=re.sub("[-']", "", each.text)) for each in words]
        # A line that opens with a small letter was only broken by a page's margin.
        if words and (not paragraphs or (own is divider and not words[0].text[0].islower())):
            paragraphs.append([])
        if words:
            paragraphs[-1] += words
    return [reddened(_styled(each)) for each in paragraphs], divider.language


def _styled(tokens: Sequence[TypedWord]) -> Text:
    pieces: list[tuple[str, Look]] = []
    for token in tokens:
        words = token.text.replace("'", "’"), Look.RUBRIC if is_sign(token) else Look.PLAIN
        for piece in (token.before, RUBRIC), words, (token.after, RUBRIC):
            space = "\xa0" if is_sign(token) or not any(map(str.isalnum, piece[0])) else " "
            pieces += [(space * bool(pieces), Look.PLAIN), piece] if piece[0] else []
    return merged(pieces)
