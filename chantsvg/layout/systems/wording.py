"""The words of a chant as plain text, for those who cannot see the picture."""

from collections.abc import Sequence

from ...model.chant import Syllable


def wording_of(syllables: Sequence[Syllable]) -> str:
    parts = []
    for syllable in syllables:
        if syllable.starts_word:
            parts.append(" ")
        for run in syllable.text:
            parts.append(run.text)
    return " ".join("".join(parts).split())
