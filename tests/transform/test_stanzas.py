"""Folding a hymn's stanzas under one melody."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import chantsvg
from chantsvg.model.text import plain
from chantsvg.transform.verses import in_turn, verse_count

FIRST = "Te(f) lu(g)cis(h) an(hg)te(f) (,) tér(g)mi(f)num(e.) (::)"
SECOND = "2. Pro(f)cul(g) re(h)cé(hg)dant(f) (,) só(g)mni(f)a(e.) (::)"
OTHER = "Præ(d)sta(c) Pa(d)ter(j) pi(k) (,) ís(j)si(c)me(d.) (::)"
AMEN = "A(efe)men.(de..) (::)"


def hymn(*stanzas):
    return chantsvg.parse(f"(c4) {' '.join(stanzas)}")


def body(score):
    return " ".join(score.to_gabc().split("%%")[1].split())


def performance(score):
    """Each text, with the pitches that are sung from it up to the next."""
    unfolded = chantsvg.Score(in_turn(score))
    names = [[] for _ in unfolded.syllables]
    for note in unfolded.sung_notes():
        names[note.syllable].append(note.name)
    result = [("", [])]
    for syllable, sung in zip(unfolded.syllables, names, strict=True):
        if syllable.text:
            result.append((plain(syllable.text), []))
        result[-1][1].extend(sung)
    return result


def folded(*stanzas):
    score = hymn(*stanzas)
    stack = score.stacked()
    assert performance(stack) == performance(score)
    assert chantsvg.parse(stack.to_gabc()) == stack and stack.stacked() == stack
    return stack


def test_stanzas_share_their_melody_and_the_amen_follows_once():
    assert body(folded(FIRST, SECOND, AMEN)) == (
        "(c4) Te| 2. Pro(f) lu|cul(g)cis| re(h) an|cé(hg)te|dant(f) (,) tér| só(g)mi|mni(f)num|a(e.) (::) "
        + AMEN
    )


def test_each_verse_is_its_stanza_again():
    stack = folded(FIRST, SECOND)
    assert (stack.verse(1), stack.verse(2)) == (hymn(FIRST), hymn(SECOND))


@pytest.mark.parametrize(
    ("old", "new", "shown"),
    [
        ("cé(hg)", "cé(hg~)", "an|cé(hg)"),  # a liquescent form
        ("cul(g)", "cul(gf~)", "lu|cul(g)|–(fr~)"),  # a liquescent note
        ("re(h)", "et(g) re(h)", "| et(gr)"),  # an extra syllable on a note of its own
        ("cé(hg)", "cé(h)e(g)", "an|cé(h)|e(g)"),  # and on half of a neume
        ("cul(g)", "cul(g)le()", "|le()"),  # an elided one
        (" só(g)", " et(g) só(g)", "| só(gr)"),
        ("mni(f)", "", "mi|(fr)"),  # a syllable fewer
        ("cul(g)", "cul(g'_)", "lu|cul(g)"),
        ("(f) (,)", "(f;)", "te|dant(f)"),
        ("(,)", "(,) (z)", "(,) tér"),
        ("2. Pro", "(Z) (c4) 2.() Pro", "| 2.() Te| Pro(f)"),
    ],
)
def test_a_stanza_may_differ_a_little(old, new, shown):
    stack = folded(FIRST, SECOND.replace(old, new))
    assert verse_count(stack.syllables) == 2 and shown in body(stack)
    assert verse_count(folded(SECOND.replace(old, new), FIRST).syllables) == 2


def test_a_word_goes_on_after_a_dash():
    assert "Pro(f)|–(gr~) lu|cul" in body(folded(FIRST, SECOND.replace("Pro(f)", "Pro(fg~)")))


def test_the_commonest_form_of_a_neume_stands():
    assert "(hg~)" not in body(folded(FIRST.replace("hg", "hg~"), SECOND, SECOND))


def test_a_brace_keeps_both_its_ends():
    braced = FIRST.replace("lu(g)", "lu([ob:1{]g)").replace("te(f)", "te(f[ob:1}])")
    stack = body(folded(braced, SECOND.replace("dant(f)", "dant(f.)"), SECOND))
    assert "[ob:1{]" in stack and "[ob:1}]" in stack


def test_a_flat_is_restated_for_the_verse_whose_word_ends():
    stack = folded("De(ixi)us(i) est(h) (::)", "Tu(ixi) es(ixi) Rex(h) (::)")
    assert "us| es(ixi)" in body(stack)


@pytest.mark.parametrize(
    "stanzas",
    [
        (FIRST,),
        (FIRST, OTHER),
        (FIRST, SECOND.replace("re(h)", "re(i)")),
        (FIRST, SECOND.replace("re(h)", "re(hxh)")),
        (FIRST, "(c3)", SECOND),
        (FIRST, SECOND.replace("re(h)", "re[far](h)")),
        (FIRST, SECOND.replace("re(h)", "re(h[alt:Kneel])")),
        (FIRST, SECOND.replace("re(h)", "re|de(h)")),
        (AMEN, AMEN),
    ],
)
def test_what_cannot_be_folded_stays_as_it_is(stanzas):
    assert hymn(*stanzas).stacked() == hymn(*stanzas)


def test_a_stanza_with_another_melody_keeps_its_place():
    assert body(folded(FIRST, SECOND, OTHER, FIRST, SECOND, AMEN)).count("(Z-)") == 2


def test_an_amen_with_its_alleluia_stays_on_the_last_line():
    assert "Z" not in body(folded(FIRST, SECOND, "A(ded)men.(cd) Al(c)le(f)lú(e)ia.(d) (::)"))


def test_a_refrain_is_part_of_each_verse():
    stack = folded(FIRST, OTHER, SECOND, OTHER, AMEN)
    assert stack.verse(2) == hymn(SECOND, OTHER, AMEN)


def test_a_number_may_stand_at_the_bar_or_after_a_single_one():
    at_bar = hymn(FIRST.replace("(::)", "2.(::)"), SECOND.removeprefix("2. ")).stacked()
    assert "| 2.() Te| Pro(f)" in body(at_bar)
    assert hymn(FIRST.replace("::", ":"), SECOND).stacked() == hymn(FIRST, SECOND).stacked()


def test_a_change_of_clef_after_the_last_stanza_is_kept():
    assert "(z0::c3) A(" in body(folded(FIRST, SECOND.replace("(::)", "(z0::c3)"), AMEN))


NEUMES = st.sampled_from(
    [
        "g",
        "h",
        "i",
        "ixi",
        "iyi",
        "gh",
        "hg~",
        "hi",
        "ihi",
        "hvGF",
        "f!gwh",
        "g.",
        "hr",
        "g/h",
        "g,h",
        "{g}i",
        "",
    ]
)
CHANGES = st.lists(st.tuples(st.integers(0, 15), st.lists(NEUMES, max_size=2)), max_size=2)


@settings(max_examples=150, deadline=None)
@given(st.lists(NEUMES, min_size=8, max_size=16), st.lists(CHANGES, min_size=2, max_size=4), st.randoms())
def test_no_verse_is_ever_given_a_wrong_note(melody, changes, random):
    stanzas = []
    for own in changes:
        neumes = list(melody)
        for place, new in own:
            neumes[place : place + 1] = new
        texts = [random.choice(["la", " la", " mi", "mi", ""]) for _ in neumes]
        stanzas.append("O(f)" + "".join(f"{a}({b})" for a, b in zip(texts, neumes, strict=True)) + " (::)")
    score = hymn(*stanzas)
    assert performance(score.stacked()) == performance(score)


@pytest.mark.parametrize("typed", ["hhhghgh", "hghhhgh", "hhhhghh", "hhhhhhh"])
def test_another_note_does_not_pass_for_an_extra_and_a_missing_one(typed):
    right, wrong = (" ".join(f"la({note})" for note in notes) + " a(h.) (::)" for notes in ("hhhhhgh", typed))
    assert hymn(right, wrong, right).stacked() == hymn(right, wrong, right)
    assert verse_count(folded(wrong, right, right).syllables) == 2


def test_elided_syllables_may_stand_side_by_side():
    first = FIRST.replace("cis(h)", "c<e>i</e>(h) et(h)")
    assert verse_count(folded(first, SECOND.replace("cul(g)", "c<e>u</e>(g) et(g)")).syllables) == 2


def test_a_stanza_that_changes_its_clef_is_not_folded():
    score = chantsvg.parse("(c4) A(g)ve(h) (c3) ver(g)bum(h) (::c4) Lau(g)da(h) (c3) Si(g)on(h) (::)")
    assert score.stacked() == score


def test_the_search_for_stanzas_has_a_limit():
    chance = random.Random(1)
    stanzas = ["".join(f"a({pitch}) " for pitch in chance.choices("gh", (20, 1), k=100)) for _ in range(60)]
    with pytest.raises(chantsvg.ChantError, match="nearly alike"):
        chantsvg.parse("(c4) " + "(::) ".join(stanzas)).stacked()
