"""Shows how a psalm is sung, in a form that a musician can check against the books."""

import warnings

import chantsvg
from chantsvg.model.text import plain

VERSE = "Laudáte Dóminum, omnes gentes: * laudáte eum, omnes pópuli."


def sung(psalm: chantsvg.Psalm) -> list[str]:
    """Each verse as `Lau:G dá:A te:C … *`, with a syllable's notes by name and b for a flat."""
    score = psalm.to_score()
    names: dict[int, str] = {}
    for note in score.sung_notes():
        names[note.syllable] = names.get(note.syllable, "") + note.name[:-1]
    verses: list[list[str]] = [[]]
    for index, syllable in enumerate(score.syllables[1:], 1):
        text = plain(syllable.text)
        if index in names:
            verses[-1].append(f"{text.strip(',.:;')}:{names[index]}")
        elif text in ("*", "†"):
            verses[-1].append(text)
        elif not text:
            verses.append([])
    return [" ".join(verse) for verse in verses[:-1]]


def notes(psalm: chantsvg.Psalm, verse: int = 1) -> str:
    """The notes of one verse, without its words."""
    return " ".join(each.rpartition(":")[2] for each in sung(psalm)[verse - 1].split())


def faulty(text: str | bytes, tone: str = "8G", **options: object) -> chantsvg.Psalm:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        psalm = chantsvg.psalm(text, tone, **options)
    assert len(caught) == len(psalm.diagnostics) > 0
    return psalm
