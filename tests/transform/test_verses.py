"""Taking stacked verses apart: one alone, or all in turn."""

from io import BytesIO

import mido
import pytest

import chantsvg
from chantsvg import ChantError, Score
from chantsvg.model import Group, Neume, Syllable, Verse


def body(score):
    return " ".join(score.to_gabc().split("%%")[1].split())


def played(gabc):
    track = mido.MidiFile(file=BytesIO(chantsvg.parse(gabc).to_midi()), charset="utf-8").tracks[0]
    words = "".join(message.text for message in track if message.type == "lyrics")
    return words.strip(), [message.note for message in track if message.type == "note_on"]


@pytest.mark.parametrize(
    ("stacked", "number", "plain"),
    [
        ("(c4) Sanc|Ma(h)ta|ter(g) Ma| De(f)rí|i(g) (::)", 1, "(c4) Sanc(h)ta(g) Ma(f)rí(g) (::)"),
        ("(c4) Sanc|Ma(h)ta|ter(g) Ma| De(f)rí|i(g) (::)", 2, "(c4) Ma(h)ter(g) De(f)i(g) (::)"),
        # Words without alternatives are common.
        ("(c4) O(f) Pe|Pau(h)tre|le(g) (,) o(f)ra(g)", 2, "(c4) O(f) Pau(h)le(g) (,) o(f)ra(g)"),
        # An empty syllable carries the one before on, unless its notes are hollow or open a phrase.
        ("(c4) De|Rex(h)us|(g) est| es(f)", 2, "(c4) Rex(hg) es(f)"),
        ("(c4) De|Rex(h.)us|(g) est| es(f)", 2, "(c4) Rex(h./g) es(f)"),
        ("(c4) De|Rex(h)us|(gr) est| es(f)", 2, "(c4) Rex(h) es(f)"),
        ("(c4) De|Rex(h)us|(gr) est| es(f)", 1, "(c4) De(h)us(g) est(f)"),
        ("(c4) a|b(h) (;) et|(g) est| es(f)", 2, "(c4) b(h) (;) es(f)"),
        ("(c4) al|Rex(h)–|(gr~) est| es(f)", 1, "(c4) al(hg~) est(f)"),
        # A flex that a verse lacks goes, with its bar.
        ("(c4) a|(hr0) b|(g) +|(,) c| d(hr0) (::)", 2, "(c4) d(hr0) (::)"),
        # A passage that has fewer verses gives its first.
        ("(c4) a|b|c(g) (::) d| e(h) (::)", 3, "(c4) c(g) (::) d(h) (::)"),
        # A flat lasts for a word, and all verses sing the first one's melody.
        ("(c4) De|Tu(ixi)us| es(i)", 2, "(c4) Tu(ixi) es(ixi)"),
        ("(c4) Tu|De(ixi) es|us(i)", 2, "(c4) De(ixi)us(iyi)"),
    ],
)
def test_one_verse_is_a_plain_score(stacked, number, plain):
    verse = chantsvg.parse(stacked).verse(number)
    assert isinstance(verse, Score) and body(verse) == plain


def test_a_plain_score_is_its_own_first_verse():
    score = chantsvg.parse("name: Amen;\n%%\n(c4) A(g)men(h)")
    assert score.verse(1) == score


@pytest.mark.parametrize("number", [0, 3, -1, 1.0, "1", True, None])
def test_a_verse_that_is_not_there_is_refused(number):
    with pytest.raises(ChantError, match="has 2 verses; give 1 to 2"):
        chantsvg.parse("(c4) a|b(g)").verse(number)


@pytest.mark.parametrize(
    ("gabc", "words"),
    [
        ("(c4) a|c(g) b| d(h) (::) A(g)men(g) (::)", "a b c d Amen"),
        ("(c4) a|c(g) (::) b| d(h) (::)", "a b c d"),
        # A number or a new line starts another passage.
        ("(c4) a|b(g) (::) (Z) c| d(h) (::)", "a b c d"),
        ("(c4) a|b(g) (::) 3. c| 4. d(h) (::)", "a b 3. c 4. d"),
        # A litany repeats its response, but a few alternative words do not repeat their chant.
        ("(c4) Pe|Pau(h)tre|le(g) (,) o(f)ra(g) pro(g) me(h) (::)", "Petre ora pro me Paule ora pro me"),
        ("(c4) O(f) Crux(g) Pas|In(h)cha| hac(g) fers(f) (::)", "O Crux Pascha fers"),
    ],
)
def test_midi_sings_the_verses_in_turn(gabc, words):
    assert played(gabc)[0] == words


def test_each_verse_starts_under_the_first_clef():
    assert played("(c4) a|c(j) (c3) b| d(j) (::)")[1] == [72, 76, 72, 76]


def test_a_vast_performance_is_refused():
    note = [Group([Neume.of(3)])]
    score = Score([Syllable("a", note, later_verses=[Verse("b")] * 1000), *[Syllable("", note)] * 1000])
    with pytest.raises(ChantError, match="take one with score"):
        score.to_midi()


def test_every_verse_is_sung_from_the_opening_clef():
    score = chantsvg.parse("(c4) A|Lau(g)ve|da(h) (c3) ver|Si(g)bum|on(h) (::)")
    file = mido.MidiFile(file=BytesIO(score.to_midi()))
    assert [each.note for each in file if each.type == "note_on"] == [67, 69, 71, 72] * 2
