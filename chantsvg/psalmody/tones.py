"""The tones, in a table for each family.

Notes are gabc, and a space parts one syllable's notes from the next. An apostrophe before them marks an
accent. A note in parentheses is spare: it is sung only when two syllables follow the stressed one. A cadence
with no accent is counted: its groups take the last syllables, whatever their stress.
"""

from collections.abc import Iterator

from .formulas import Family, Tone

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

_OTHER_OFFICE_TONES = (
    # Each has a name, the Roman tone that gives the parts it lacks, and its own parts.
    ("2 monastic",  "2",  {"ending": "g (e) 'ef f."}),
    *[(f"3{name} ancient", "3a", {"intonation": "g hi", "solemn_intonation": "g hi", "reciting": "i",
                                  "ending": ending})
      for name, ending in {
        "b":  "'j (h) h 'j (j) i.",
        "a":  "'j (h) h 'j (j) ih..",
        "g":  "'j (h) hi 'h (g) g.",
        "a2": "'j (h) hi 'h (g) gh..",
        "g2": "'ji (h) hi 'h (g) g.",
        "a3": "'ji (h) hi 'h (g) gh..",
    }.items()],
    *[(f"{name} ancient", name, {"intonation": "e gh", "solemn_intonation": "e gh"})
      for name in ("4g", "4E")],
    *[(f"{name} ancient", name, {"intonation": "f hi", "solemn_intonation": "f hi"})
      for name in ("4c", "4A", "4A*", "4d")],
    ("6 other",              "6",           {"mediant": "g 'h (f) f."}),
    ("peregrinus other",     "peregrinus",  {"mediant": "ixi h 'g (f) f.", "second_intonation": "ixhi"}),
    ("irregularis a",        "in directum", {"clef": "c4", "intonation": "f gh", "flex": "g",
                                             "mediant": "'g (f) f.", "ending": "ixi g ixi h."}),
    ("irregularis a2",       "irregularis a", {"ending": "'ixi (g) g 'ixi (i) h."}),
    ("in directum monastic", "in directum", {"ending": "h."}),
    ("in directum paschal",  "in directum", {"intonation": "e f", "mediant": "i 'i (f) f.",
                                             "ending": "e f 'g (f) f."}),
)

_INTROITS: tuple[tuple[str, str, str, str, str, str, str, dict[str, str]], ...] = (
    # Mode, clef, intonation, reciting note, mediant, second intonation and ending; then the endings that
    # lead back to the introit.
    ("1", "c4", "f gh",     "h", "'hj (h) h (h) 'hg gh..", "gf gh", "hjh g f fff d.",
        {"b": "hjh g f fg h.", "c": "hjh g f fff dc/df.."}),
    ("2", "f3", "e fe eh",  "h", "hg hi i 'hi (h) h.",     "hf fh", "i hf h ge fgf.", {}),
    ("3", "c4", "g hj",     "j", "'k (j) j (j) 'ih jjj",   "ig hj", "jji hg h i gh..", {}),
    ("4", "c4", "hg gh",    "h", "hg gi i 'hi (h) h.",     "hg gh", "gf gh g e.",
        {"b": "gf gh g egff"}),
    ("5", "c3", "d f",      "h", "i 'i (h) h.",            "f",     "'i (g) g 'h (f) f.",
        {"b": "'i (g) g 'h (f) fefvEDe."}),
    ("6", "c4", "fg gf gh", "h", "g 'ixi (h) h 'g (f) f.", "f gh",  "g fd f 'g (f) f.",
        {"b": "g fd f 'g (f) f/ghg."}),
    ("7", "c3", "ehg hi",   "i", "'ik (j) j (j) 'ji ij..", "ig hi", "i!jwk i h hhh fe..", {}),
    ("8", "c4", "g hg gj",  "j", "ji jk k 'jk (j) j.",     "jh hj", "jji gh ji 'h (h) g.",
        {"b": "jji gh ji 'h (h) ghd___/ffg."}),
)

_FALL, _METRUM, _FIFTH = "'h (f) f.", "g f 'h (h) h.", "'h (d) d."
_QUESTION = "g f g gh.."
_EPISTLE = {"mediant": "f 'h (g) g 'g (h) h.", "close": "'fh (h) h.", "second_reciting": "g",
            "ending": "'gh (h) h.", "abrupt_ending": "gh.."}
_RECITATIONS: dict[Family, dict[str, dict[str, str]]] = {
    # All recite on h, and under c3 unless they say otherwise.
    Family.COLLECT: {
        "collect simple": {"flex": _FALL, "mediant": _METRUM, "ending": _FIFTH, "oremus": "h h f.",
                           "conclusion_flex": _FALL, "conclusion_mediant": _METRUM,
                           "conclusion_ending": _FALL,
                           "amen": "g. h."},
        "collect festal": {"flex": _METRUM, "mediant": "g.", "ending": "h.", "oremus": "h h h.",
                           "conclusion_flex": "g.", "conclusion_mediant": _METRUM, "conclusion_ending": "h.",
                           "amen": "h h."},
        "collect solemn": {"clef": "c4", "intonation": "g", "second_intonation": "g",
                           "flex": "'h (g) g.", "mediant": "h.", "ending": "g g 'h (h) h.",
                           "oremus": "h gh h.",
                           "conclusion_flex": "'h (g) g.", "conclusion_mediant": "g g 'h (h) h.",
                           "conclusion_ending": "g h hg g.", "amen": "g. h."},
    },
    Family.CHAPTER: {
        "chapter":      {"flex": _FALL, "mediant": _METRUM, "ending": "'f (e) ef..", "question": _QUESTION},
        "short lesson": {"flex": _FALL, "mediant": _METRUM, "ending": _FIFTH, "question": _QUESTION},
    },
    Family.VERSICLE: {
        "versicle":        {"ending": "g_'/hvGF'E!fgf."},
        "versicle simple": {"ending": _FALL, "abrupt_ending": "g f h."},
        "versicle solemn": {"mediant": "'hi (h) h_", "ending": "f e 'f_h (h) hiH'Ghih.ghG'FE'fggf.",
                            "short_ending": "fe 'f_h (h) hiH'Ghih.ghG'FE'fggf."},
    },
    Family.READING: {
        "prophecy":          {"mediant": "g.", "full_stop": _FIFTH, "ending": "'i (h) h 'gxg (g) g.",
                              "abrupt_mediant": "f hg.."},
        "lesson":            {"mediant": "g.", "full_stop": _FIFTH, "close": _METRUM, "ending": _FIFTH,
                              "abrupt_mediant": "f hg.."},
        "lesson solemn":     {"flex": _FALL, "mediant": _METRUM, "full_stop": "e 'f (d) d.",
                              "close": _METRUM, "ending": "e 'f (d) d."},
        "lesson ancient":    {"clef": "c4", "flex": _FALL, "mediant": _METRUM, "full_stop": "f 'g (d) d.",
                              "close": _METRUM, "ending": "f 'g (d) d."},
        "epistle":           {"full_stop": "'hi (g) g 'f (g) g.", **_EPISTLE},
        "gospel":            {"mediant": "h.", "full_stop": "f h h h.", "ending": "'f!gwh (h) h 'h (h) h."},
        "gospel ad libitum": {"full_stop": "'hf (f) f.", "abrupt_full_stop": "hf..", **_EPISTLE},
        "gospel ancient":    {"clef": "c4", "full_stop": "'g (g) g.", "abrupt_full_stop": "g.", **_EPISTLE},
    },
}
# fmt: on

ABRUPT = {
    _FALL: "f.",
    "'h (g) g.": "g.",
    _METRUM: "g f h.",
    _FIFTH: "f g.",
    "e 'f (d) d.": "f g.",
    "f 'g (d) d.": "f g.",
}
"""What a cadence becomes before a last monosyllable, in a tone that has no form of its own for that."""


def _psalm_tones() -> dict[str, Tone]:
    tones = [
        Tone(clef, reciting, ending, intonation, flex, mediant, mode=mode, name=name)._replace(
            solemn_intonation=solemn[0], solemn_mediant=solemn[1]
        )
        for mode, clef, intonation, reciting, flex, mediant, *solemn, endings in _MODES
        for name, ending in endings.items()
    ]
    tones += (
        Tone(
            "c4",
            "h",
            "d 'f (f) ed..",
            "ixhi",
            "g",
            "g ixi h 'g (f) f.",
            second_reciting="g",
            name="peregrinus",
        ),
        Tone("c3", "h", _FALL, "", "f", _METRUM, name="in directum"),
    )
    named = {tone.name: tone for tone in tones}
    for name, roman, parts in _OTHER_OFFICE_TONES:
        named[name] = with_parts(named[roman], parts)._replace(name=name)
    return named


def _introit_tones() -> Iterator[Tone]:
    for mode, clef, intonation, reciting, mediant, second_intonation, ending, others in _INTROITS:
        name = f"introit {mode}"
        tone = Tone(clef, reciting, ending, intonation, "", mediant, second_intonation)
        yield (tone := tone._replace(family=Family.INTROIT, mode=mode, name=name))
        for letter, other in others.items():
            part = "ending" if f"{mode} {letter}" == "1 b" else "last_ending"  # 1 b ends every verse
            yield with_parts(tone, {part: other})._replace(name=f"{name} {letter}")


def _recitation_tones() -> Iterator[Tone]:
    for family, tones in _RECITATIONS.items():
        plain = Tone("c3", "h", "", question=_QUESTION * (family is Family.READING), family=family)
        yield from (with_parts(plain, parts)._replace(name=name) for name, parts in tones.items())


def with_parts(tone: Tone, parts: dict[str, str]) -> Tone:
    return Tone(**{**tone._asdict(), **parts})


TONES = _psalm_tones() | {tone.name: tone for tone in (*_introit_tones(), *_recitation_tones())}
