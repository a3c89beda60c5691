"""The tones, their names, and tones of the user's own."""

import pytest
from psalm_singing import VERSE, notes

from chantsvg import ChantError, psalm

# Lau-dá-te Dó-mi-num, om-nes gen-tes
MEDIANTS = {
    "1D": ("F GA A A A A Bb A G A", "F GA A A A AG GBb A AG GA"),
    "2": ("C D F F F F F F G F", "C DC CF F F FE FG G FG F"),
    "3b": ("G AC C C C C D C BA C", "G AC C C C C CD C BA AC"),
    "4E": ("A GA A A A A G A B A", "A GA A A A AG GB B AB A"),
    "4A": ("D CD D D D D C D E D", "D CD D D D DC CE E DE D"),
    "5": ("F A C C C C C C D C", "F A C C C C C D D C"),
    "6": ("F GA A A A A Bb A G A", "F GA A A A AG GBb A AG GA"),
    "7a": ("CB CD D D D D F E D E", "GCB CD D D D D DF E ED DE"),
    "8G": ("G A C C C C C C D C", "G AG GC C C CB CD D CD C"),
    "peregrinus": ("ABb A A A A G Bb A G F",) * 2,
    "in directum": ("C C C C C C B A C C",) * 2,
}

# (Spi-rí)-tu-i Sanc-to, with the two syllables before it; and e-um, om-nes pó-pu-li
ENDINGS = {
    "1D": ("A A G F GA GFED", "A A G F GA G GFED"),
    "1D-": ("A A G F G GFED", "A A G F G G GFED"),
    "1D2": ("A A G F GF D", "A A G F G GF D"),
    "1f": ("A A G F GA GF", "A A G F GA G GF"),
    "1g": ("A A G F GA G", "A A G F GA G G"),
    "1g2": ("A A G F G GAG", "A A G F G G GAG"),
    "1g3": ("A A G F G G", "A A G F G G G"),
    "1a": ("A A G F G A", "A A G F G A A"),
    "1a2": ("A A G F G GA", "A A G F G G GA"),
    "1a3": ("A A G F GA GA", "A A G F GA G GA"),
    "2": ("F F F E C D", "F F F E C D D"),
    "3b": ("C C C A C B", "C C C A C C B"),
    "3a": ("C C C A C BA", "C C C A C C BA"),
    "3a2": ("C C CB AB A GA", "C C CB AB A G GA"),
    "3g": ("C C CB AB A G", "C C CB AB A G G"),
    "3g2": ("C A C B A G", "C A C B A G G"),
    "4g": ("A A A A A G", "A A A A A G G"),
    "4E": ("A G A BA GF E", "A G A BA G GF E"),
    "4c": ("D D D D D C", "D D D D D C C"),
    "4A": ("D C D E C A", "D C D E C A A"),
    "4A*": ("D C D E C AB", "D C D E C A AB"),
    "4d": ("D C D E C D", "D C D E C D D"),
    "5": ("C D B B C A", "C C D B C A A"),
    "6": ("A A F GA G F", "A A F GA G F F"),
    "7a": ("D E D D C BA", "D D E D C C BA"),
    "7b": ("D E D D C B", "D D E D C C B"),
    "7c": ("D E D D C BC", "D D E D C C BC"),
    "7c2": ("D E D D C DC", "D D E D C C DC"),
    "7d": ("D E D D C BD", "D D E D C C BD"),
    "8G": ("C C B C A G", "C C B C A G G"),
    "8G*": ("C C B C A GA", "C C B C A G GA"),
    "8c": ("C C A C D C", "C C A C D C C"),
    "peregrinus": ("G G G D F ED", "G G G D F F ED"),
    "in directum": ("C C C C C A", "C C C C C A A"),
    "2 monastic": ("F F F E CD D", "F F F E C CD D"),
    "3b ancient": ("B C A A C B", "B B C A C C B"),
    "3a ancient": ("B C A A C BA", "B B C A C C BA"),
    "3g ancient": ("B C A AB A G", "B B C AB A G G"),
    "3a2 ancient": ("B C A AB A GA", "B B C AB A G GA"),
    "3g2 ancient": ("B CB A AB A G", "B B CB AB A G G"),
    "3a3 ancient": ("B CB A AB A GA", "B B CB AB A G GA"),
    "irregularis a": ("A A Bb G Bb A", "A A A Bb G Bb A"),
    "irregularis a2": ("A Bb G G Bb A", "A A Bb G Bb Bb A"),
    "in directum monastic": ("C C C C C C", "C C C C C C C"),
    "in directum paschal": ("C C G A B A", "C C G A B A A"),
}
OWN = "clef: c4; intonation: f g; reciting: h; flex: g; mediant: 'j (h) h.; ending: g 'f (d) d."


@pytest.mark.parametrize("tone", MEDIANTS)
def test_the_simple_and_the_solemn_first_half(tone):
    halves = [notes(psalm(VERSE, tone, solemn=solemn)).split(" * ")[0] for solemn in (False, True)]
    assert tuple(halves) == MEDIANTS[tone]


@pytest.mark.parametrize("tone", ENDINGS)
def test_the_ending(tone):
    both = psalm("Glória Patri * Spirítui Sancto.\nLaudáte * eum, omnes pópuli.", tone)
    assert tuple(notes(both, verse).split(" * ")[1] for verse in (1, 2)) == ENDINGS[tone]


@pytest.mark.parametrize(
    ("tone", "spellings"),
    {
        "8G": ["8G", "8 g", "VIII G", "viii.G", "Tonus VIII. G", " 8-G "],
        "8G*": ["VIII G*", "8g *"],
        "1D-": ["1D-", "I d-"],
        "1D2": ["I D 2", "1d²"],
        "4A": ["IV a", "4 A"],
        "2": ["2", "II", "II D", 2],
        "6": ["VI", "6F"],
        "peregrinus": ["Tonus peregrinus", "T. per."],
        "in directum": ["In Directum"],
    }.items(),
)
def test_the_spellings_of_a_name(tone, spellings):
    assert {psalm(VERSE, each).tone for each in spellings} == {tone}


@pytest.mark.parametrize(
    ("tone", "message"),
    [
        ("8", r"does not say which ending; tone 8 has the endings 8G, 8G\*, 8c"),
        ("7z", "is not known; tone 7 has the endings 7a, 7b"),
        ("9", "is not known; the tones are 1D, .* peregrinus, in directum"),
        (None, "tone=None is not possible"),
        ("clef: c4; reciting: h", "lacks its mediant and ending"),
        ("tone: 8G; finish: 'h (g) g.", "no part 'finish'"),
        ("tone: 8G; ending: h (g) g", "cannot be fitted"),
        ("tone: 8G; ending: 'h (g) u", "not gabc|not a syllable's notes"),
        ("tone: 8G; reciting: hj", "one pitch"),
        ("tone: 8G; clef: g2", "clef 'g2'"),
        ("i j 'h (g) g.", "names each of its parts"),
    ],
)
def test_a_wrong_tone_is_explained(tone, message):
    with pytest.raises(ChantError, match=message):
        psalm(VERSE, tone)


def test_a_tone_of_ones_own():
    assert notes(psalm(VERSE, OWN)) == "F G A A A A A A C A * A A A A A A G F D D"
    assert psalm(VERSE, dict(part.split(":") for part in OWN.split(";"))) == psalm(VERSE, OWN)


def test_one_part_of_a_tone_is_changed():
    sixth = psalm(VERSE, "tone: 6; mediant: g 'h (f) f.", solemn=True)
    assert notes(sixth) == "F GA A A A A A G A F * A A A A A F GA G F F"
