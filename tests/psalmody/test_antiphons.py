"""An antiphon gives the tone."""

import pytest
from psalm_singing import VERSE, notes

import chantsvg
from chantsvg import ChantError, parse, psalm
from chantsvg.psalmody.tones import TONES


def antiphon(mode, clef, euouae, letters="E u o u a e."):
    header = f"mode: {mode};\n%%\n" if mode else ""
    ending = " ".join(
        f"{text}({notes})" for text, notes in zip(letters.split(), euouae.split(), strict=False)
    )
    return parse(f"{header}({clef}) Al(g)le(h)lú(g)ia.(g) (::) {ending} (::)")


@pytest.mark.parametrize(
    ("mode", "clef", "euouae", "tone"),
    [
        ("8", "c4", "j j i j h g.", "8G"),
        ("VIII", "c4", "j j h j k j.", "8c"),
        ("8", "c3", "h h g h f e.", "8G"),
        ("1", "c4", "h h g f gh gvFED.", "1D"),
        ("1", "c4", "h h g f gf~ d.", "1D2"),
        ("2", "f3", "h h h g e f.", "2"),
        ("4", "c4", "h h h h h g.", "4g"),
        ("4", "c3", "i i i i i h.", "4c"),
        ("7", "c3", "i i j i h gf..", "7a"),
        ("", "c3", "h h i g h f.", "5"),
        ("8", "c4", "g g g d f ed..", "peregrinus"),
    ],
)
def test_the_ending_is_recognised_and_the_clef_is_kept(mode, clef, euouae, tone):
    result = psalm(VERSE, antiphon(mode, clef, euouae))
    assert result.tone == tone
    assert f"%%\n({clef})" in result.to_score().to_gabc()
    assert notes(result) == notes(psalm(VERSE, tone))


ALIKE = ("6 other", "peregrinus other", "irregularis a2", "introit 5")
"""These end as another tone does, and so do the ancient forms of tone 4."""
OF_THEIR_OWN = [
    name
    for name, tone in TONES.items()
    if tone.family.has_verses and name not in ALIKE and not (tone.mode == "4" and "ancient" in name)
]


@pytest.mark.parametrize("tone", OF_THEIR_OWN)
def test_every_ending_is_known_by_its_own_last_six_syllables(tone):
    doxology = psalm("Sicut erat * in sǽcula sæculórum. Amen.", tone).to_score().to_gabc()
    assert psalm(VERSE, parse(doxology.replace(" sæ(", " (::) Sæ("))).tone == tone


def test_a_transposed_antiphon_keeps_the_intervals_of_the_tone():
    # The first tone a fifth higher needs no flat, and the second a fourth higher no sharp.
    assert notes(psalm(VERSE, antiphon("1", "c2", "h h g f gh g."))) == (
        "C DE E E E E F E D E * E E E E E D C DE D D"
    )
    assert (
        notes(psalm(VERSE, antiphon("2", "c3", "h h h g e f.")))
        == "G A C C C C C C D C * C C C C C C B G A A"
    )


def test_a_flat_in_the_clef_is_not_written_again():
    result = psalm(VERSE, antiphon("6", "cb4", "h h f gh g f."))
    assert notes(result) == notes(psalm(VERSE, "6"))
    assert "ix" not in result.to_score().to_gabc()


def test_a_flat_in_the_euouae_is_sung_in_the_psalm():
    assert notes(psalm(VERSE, antiphon("5", "cb3", "h h i g h f."))).endswith("D Bb C A A")


def test_without_a_euouae_the_headers_may_name_the_ending():
    words = "(c3) Re(e)gi(f) sæ(h)cu(h)ló(g)rum.(e) (::)"
    assert psalm(VERSE, parse(f"mode: 8;\nannotation: VIII c;\n%%\n{words}")).tone == "8c"
    with pytest.raises(ChantError, match=r"no Euouae .* one of 8G, 8G\*, 8c"):
        psalm(VERSE, parse(f"mode: 8;\n%%\n{words}"))


def test_a_euouae_in_a_comment_is_not_sung_but_its_tone_is_told():
    chant = parse("mode: 8;\n%%\n(c4) Re(g)gi(g.) (::)\n%E(j) u(j) o(h) u(j) a(k) e.(j.) (::)")
    with pytest.raises(ChantError, match=r'in a % comment.* tone="8c"'):
        psalm(VERSE, chant)


@pytest.mark.parametrize(
    ("clef", "final", "opening"), [("f3", "f", "C D F"), ("c3", "f", "G A C"), ("c4", "g", "C D F")]
)
def test_without_a_euouae_the_final_shows_a_transposition(clef, final, opening):
    assert notes(psalm(VERSE, parse(f"mode: 2;\n%%\n({clef}) A(h)men.({final}) (::)"))).startswith(opening)


@pytest.mark.parametrize(
    ("euouae", "message"),
    [
        ("j j i h g f.", r"3:\d+: the Euouae \(jjihgf, in c4\) matches no ending of mode 8, which has 8G"),
        ("h h g f gh g.", "no ending of mode 8, .* but it is that of 1g"),
    ],
)
def test_an_unknown_ending_is_not_guessed(euouae, message):
    with pytest.raises(ChantError, match=message):
        psalm(VERSE, antiphon("8", "c4", euouae))


def test_an_annotation_that_disagrees_with_the_euouae_is_reported():
    def set_after(annotation):
        chant = f"mode: 8;\nannotation: {annotation};\n%%\n(c4) A(g) (::) E(j) u(j) o(i) u(j) a(h) e.(g)"
        return psalm(VERSE, parse(chant), strict=True)

    assert set_after("VIII G").tone == set_after("Ant.").tone == "8G"
    with pytest.raises(ChantError, match="marked 8c, but its Euouae is that of 8G"):
        set_after("VIII c")


@pytest.mark.parametrize(
    ("mode", "clef", "final", "reciting"),
    [
        ("1g", "c4", "d", "A4"), ("2", "f3", "f", "F4"), ("3a", "c4", "e", "C5"), ("4E", "c4", "e", "A4"),
        ("5", "c3", "d", "C5"), ("6", "c4", "f", "A4"), ("7a", "c3", "e", "D5"), ("8G", "c4", "g", "C5"),
    ],
)  # fmt: skip
def test_each_mode_recites_at_its_own_distance_from_the_final(mode, clef, final, reciting):
    antiphon = chantsvg.parse(f"mode: {mode};\n%%\n({clef}) A(h)men({final}) (::)")
    score = chantsvg.psalm("Laudáte Dóminum omnes gentes * laudáte eum omnes pópuli", antiphon).to_score()
    assert score.sung_notes()[5].name == reciting
