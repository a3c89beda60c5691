"""Writing MusicXML. .ci/check_exchange.py holds it to the schema, to music21 and to Verovio."""

import pytest
from lxml import etree
from tools import need_module

import chantsvg
from chantsvg import ChantError


def musicxml(gabc, **options):
    return etree.fromstring(chantsvg.parse(gabc).to_musicxml(**options).encode())


def pitches(root):
    signs = {None: "", "-1": "b", "1": "#"}
    return [
        each.findtext("step") + signs[each.findtext("alter")] + each.findtext("octave")
        for each in root.iter("pitch")
    ]


def of_notes(root, path):
    return [note.xpath(f"string({path})") for note in root.iter("note")]


def test_notes_are_stemless_at_sung_pitch_with_no_time_signature():
    root = musicxml("(c4) a(jixi) b(i) (f3) c(h)")
    assert pitches(root) == ["C5", "Bb4", "B4", "F4"]
    assert of_notes(root, "accidental") == ["", "flat", "natural", ""]
    assert set(of_notes(root, "stem")) == {"none"} and root.find(".//time") is None


@pytest.mark.parametrize(
    ("clef", "semitones", "key", "names"),
    [
        ("c4", 2, "2", ["G4", "C#5", "D5"]),
        ("c4", -2, "-2", ["Eb4", "A4", "Bb4"]),
        ("cb4", 0, "-1", ["F4", "Bb4", "C5"]),
        ("cb4", -12, "-1", ["F3", "Bb3", "C4"]),
    ],
)
def test_a_transposition_changes_the_key(clef, semitones, key, names):
    root = musicxml(f"({clef}) a(fij)", transpose=semitones)
    assert (root.findtext(".//fifths"), pitches(root)) == (key, names)
    assert root.find(".//accidental") is None


@pytest.mark.parametrize("semitones", [1.5, "2", True, None, 25])
def test_a_bad_transposition_is_explained(semitones):
    with pytest.raises(ChantError, match="whole number of semitones from -24 to 24"):
        musicxml("(c4) a(g)", transpose=semitones)


def test_each_neume_has_a_slur():
    root = musicxml("(c4) a(g) b(hvGF/gh)")
    assert of_notes(root, ".//slur/@type") == ["", "start", "", "stop", "start", "stop"]


def test_liquescents_are_small_and_signs_are_kept():
    root = musicxml("(c4) a(gh~) b(hg..) c(g_) d(gr)")
    assert of_notes(root, "type/@size") == ["", "cue", "", "", "", ""]
    assert of_notes(root, "duration") == ["2", "2", "3", "3", "2", "2"]
    assert (
        of_notes(root, ".//tenuto/@placement")[4] == "above" and of_notes(root, "notehead/@filled")[5] == "no"
    )


def test_lyrics_have_their_hyphens_and_verses():
    root = musicxml("(c4) |2.() Dó| Tu(gh)mi| es(g)ne|(g) *(;) A(g)men(g)")
    first, second = (f"lyric[@number={number}]" for number in (1, 2))
    assert of_notes(root, f"{first}/text") == ["Dó", "", "mi", "ne", "A", "men"]
    assert of_notes(root, f"{first}/syllabic") == ["begin", "", "middle", "end", "begin", "end"]
    assert of_notes(root, f"{second}/text") == ["2. Tu", "", "es", "", "", ""]
    assert root.xpath("//words/text()") == ["*"]


def test_an_elided_syllable_stays_in_its_word():
    assert of_notes(musicxml("(c4) Pa(g)tre() et(h)"), "lyric/text") == ["Patre", "et"]


def test_each_verse_keeps_its_elided_syllable():
    root = musicxml("(c4) Pa|Ma(g)tre|tre() et| et(h)")
    assert root.xpath("//lyric/text/text()") == ["Patre", "Matre", "et", "et"]


def test_small_bars_are_breaths_and_the_others_bar_lines():
    root = musicxml("(c4) (::) a(g) (`) b(g,g) (;) c(g) (:) d(g) (::)")
    assert of_notes(root, ".//breath-mark") == ["comma", "comma", "", "", ""]
    assert root.xpath("//bar-style/text()") == ["none", "none", "short", "regular", "light-light"]


def test_a_long_phrase_can_be_broken_and_shows_its_accidentals_again():
    root = musicxml("(c4) a(i) b(ix" + "hi/" * 20 + ")")
    assert [len(measure.findall("note")) for measure in root.iter("measure")] == [17, 16, 8]
    assert root.xpath("//accidental/text()") == ["flat"] * 3


def test_text_stays_text():
    root = musicxml("name: A & B;\nbook: <i>;\n%%\n(c4) $<b>&(g)")
    assert [root.findtext(f".//{tag}") for tag in ("work-title", "source", "text")] == [
        "A & B",
        "<i>",
        "<b>&",
    ]


def test_music21_hears_a_second_voice_with_the_first():
    document = chantsvg.parse("(c4) a(f) b({g}i) c(h)").to_musicxml()
    notes = need_module("music21").converter.parseData(document, format="musicxml").flatten().notes
    heard = sorted((note.offset, note.nameWithOctave) for note in notes)
    assert heard == [(0, "F4"), (1, "B4"), (1, "G4"), (2, "A4")]


def test_the_words_stay_with_the_first_voice():
    root = etree.fromstring(chantsvg.parse("(c4) A({g}i)ve({fg}h.) (::)").to_musicxml().encode())
    assert [note.findtext("voice") for note in root.iterfind(".//note[lyric]")] == ["1", "1"]


def test_a_vast_number_of_verses_is_refused():
    score = chantsvg.parse("(c4) " + "| ".join("a" * 2000) + "(g) " + "a(g) " * 600)
    with pytest.raises(chantsvg.ChantError, match="2,000 verses come to over"):
        score.to_musicxml()
