"""The Roman psalm tones.

Notes are gabc, and a space parts one syllable's notes from the next. An apostrophe marks an accent. A note
in parentheses is spare: it is sung only when two syllables follow the stressed one.
"""

from collections.abc import Iterator
from typing import NamedTuple


class PsalmTone(NamedTuple):
    """A tone with one of its endings."""

    clef: str
    intonation: str
    reciting: str
    flex: str
    mediant: str
    ending: str = ""
    solemn_intonation: str = ""
    solemn_mediant: str = ""
    second_reciting: str = ""
    """The reciting note of the second half, where it is another."""
    mode: str = ""
    """From 1 to 8. The tones outside the modes have none."""
    name: str = ""


# fmt: off
_MODES = (
    # The columns are mode, clef, intonation, reciting note, flex and mediant; then the solemn intonation
    # and mediant; then the endings.
    ("1", "c4", "f gh", "h", "g", "'ixi (h) h 'g (h) h.", "f gh", "hg ixgi h (h) 'hg gh..", {
        "1D":  "g f 'gh (g) gvFED.",
        "1D-": "g f 'g (g) gvFED.",
        "1D2": "g f (g) 'gf d.",
        "1f":  "g f 'gh (g) gf..",
        "1g":  "g f 'gh (g) g.",
        "1g2": "g f 'g (g) ghg.",
        "1g3": "g f 'g (g) g.",
        "1a":  "g f 'g (h) h.",
        "1a2": "g f 'g (g) gh..",
        "1a3": "g f 'gh (g) gh..",
    }),
    ("2", "f3", "e f", "h", "f", "'i (h) h.", "e fe eh", "hg hi i 'hi (h) h.", {
        "2":   "g 'e (f) f.",
    }),
    ("3", "c4", "g hj", "j", "h", "'k (j) j (j) 'ih j.", "g hj", "'jk (j) j (j) 'ih hj..", {
        "3b":  "h 'j (j) i.",
        "3a":  "h 'j (j) ih..",
        "3a2": "ji hi 'h (g) gh..",
        "3g":  "ji hi 'h (g) g.",
        "3g2": "h j i 'h (g) g.",
    }),
    ("4", "c4", "h gh", "h", "g", "g h 'i (h) h.", "h gh", "hg gi i 'hi (h) h.", {
        "4g":  "'h (g) g.",
        "4E":  "g h ih (g) 'gf e.",
    }),
    ("4", "c3", "i hi", "i", "h", "h i 'j (i) i.", "i hi", "ih hj j 'ij (i) i.", {
        "4c":  "'i (h) h.",
        "4A":  "h i j 'h (f) f.",
        "4A*": "h i j 'h (f) fg..",
        "4d":  "h i j 'h (i) i.",
    }),
    ("5", "c3", "d f", "h", "f", "'i (h) h.", "d f", "i 'i (h) h.", {
        "5":   "'i (g) g 'h (f) f.",
    }),
    ("6", "c4", "f gh", "h", "g", "'ixi (h) h 'g (h) h.", "f gh", "hg ixgi h (h) 'hg gh..", {
        "6":   "f gh 'g (f) f.",
    }),
    ("7", "c3", "hg hi", "i", "h", "'k (j) j 'i (j) j.", "ehg hi", "'ik (j) j (j) 'ji ij..", {
        "7a":  "'j (i) i 'h (h) gf..",
        "7b":  "'j (i) i 'h (h) g.",
        "7c":  "'j (i) i 'h (h) gh..",
        "7c2": "'j (i) i 'h (h) ih..",
        "7d":  "'j (i) i 'h (h) gi..",
    }),
    ("8", "c4", "g h", "j", "h", "'k (j) j.", "g hg gj", "ji jk k 'jk (j) j.", {
        "8G":  "i j 'h (g) g.",
        "8G*": "i j 'h (g) gh..",
        "8c":  "h j 'k (j) j.",
    }),
)
# fmt: on


def _tones() -> Iterator[PsalmTone]:
    for mode, clef, intonation, reciting, flex, mediant, solemn_intonation, solemn_mediant, endings in _MODES:
        tone = PsalmTone(clef, intonation, reciting, flex, mediant, "", solemn_intonation, solemn_mediant)
        for name, ending in endings.items():
            yield tone._replace(ending=ending, mode=mode, name=name)
    yield PsalmTone(
        "c4", "ixhi", "h", "g", "g ixi h 'g (f) f.", "d 'f (f) ed..", second_reciting="g", name="peregrinus"
    )
    yield PsalmTone("c3", "", "h", "f", "g f 'h (h) h.", "'h (f) f.", name="in directum")


TONES = {tone.name: tone for tone in _tones()}
