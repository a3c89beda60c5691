"""Every glyph that carries pitch or rhythm is the one that its label names, and stands where it says."""

import pytest
from glyphs import FONT, glyph, glyphs, place, uses
from ink import height, music, system, systems
from pytest import approx

LETTERS = "abcdefghijklm"
BOTH = pytest.mark.parametrize("notation", ["square", "modern"])
ACCIDENTALS = {
    "square": {"flat": "medRenFlatSoftB", "natural": "medRenNatural", "sharp": "medRenSharpCroix"},
    "modern": {"flat": "accidentalFlat", "natural": "accidentalNatural", "sharp": "accidentalSharp"},
}


def step(letter):
    return 2 * height(letter)


@pytest.mark.parametrize("letter", LETTERS)
@pytest.mark.parametrize(
    ("written", "shape", "square", "modern"),
    [
        ("{}", "punctum", "chantPunctum", "noteheadBlack"),
        ("{}r", "punctum", "chantPunctumCavum", "noteheadHalf"),
        ("{}r0", "linea-punctum", "chantPunctumLineaCavum", "noteheadDoubleWhole"),
        ("{}R", "linea-punctum", "chantPunctumLinea", "noteheadBlackLinea"),
        ("{}v", "virga", "chantPunctum", "noteheadBlack"),
        ("{}V", "virga-reversa", "chantPunctum", "noteheadBlack"),
        ("{}w", "quilisma", "chantQuilisma", "noteheadQuilisma"),
        ("{}o1", "oriscus", "chantOriscusAscending", "noteheadBlack"),
        ("{}s", "stropha", "chantStrophicus", "noteheadBlack"),
    ],
)
def test_a_head(letter, written, shape, square, modern):
    for notation, name, lift in (("square", square, 0), ("modern", modern, -1)):
        note = music(written.format(letter), notation=notation).one("note")
        assert (note["pitch"], note["shape"]) == (letter, shape)
        assert (glyph(note), place(note)) == (name, step(letter) + lift)


@pytest.mark.parametrize(("fall", "interval"), list(enumerate(["2nd", "3rd", "4th", "5th", "6th"], 1)))
def test_a_porrectus_stroke_ends_at_its_second_note(fall, interval):
    low = LETTERS[LETTERS.index("k") - fall]
    stroke, _ = music(f"k{low}k")("note")
    assert (stroke["pitch"], glyph(stroke)) == (f"k{low}", f"chantLigaturaDesc{interval}")
    assert place(stroke) == step("k") and stroke.bottom == approx(height(low) - 0.36, abs=0.02)


@BOTH
@pytest.mark.parametrize("letter", "efghijk")
def test_an_accidental(notation, letter):
    drawn = music(f"{letter}x{letter}/{letter}y{letter}/{letter}#{letter}", notation=notation)
    signs = drawn("accidental")
    assert [sign["accidental"] for sign in signs] == ["flat", "natural", "sharp"]
    for sign, note in zip(signs, drawn("note"), strict=True):
        (use,) = uses(sign)
        assert (glyph(use), place(use)) == (ACCIDENTALS[notation][sign["accidental"]], place(note))
        assert sign["pitch"] == letter and use.right < note.left


def test_an_accidental_in_parentheses():
    assert glyphs(music("iy?i").one("accidental")) == [
        "accidentalParensLeft",
        "medRenNatural",
        "accidentalParensRight",
    ]


@pytest.mark.parametrize(("digit", "alteration"), [(6, "flat"), (7, "natural"), (8, "sharp")])
def test_musica_ficta(digit, alteration):
    sign = music(f"gr{digit}").one("sign")
    assert (sign["sign"], glyph(sign)) == (f"ficta-{alteration}", ACCIDENTALS["square"][alteration])


@pytest.mark.parametrize("notation", ACCIDENTALS)
def test_the_fonts_accidentals_have_their_shapes(notation):
    flat, natural, sharp = (FONT[name] for name in ACCIDENTALS[notation].values())
    assert flat.top > -2 * flat.bottom
    assert (natural.top, sharp.top) == approx((-natural.bottom, -sharp.bottom), abs=0.03)
    assert natural.right < flat.right < sharp.right


@pytest.mark.parametrize("line", [1, 2, 3, 4])
@pytest.mark.parametrize(("letter", "name"), [("c", "chantCclef"), ("f", "chantFclef")])
def test_a_clef(letter, name, line):
    clef = system(f"({letter}{line}) (g)").one("clef")
    assert clef["clef"] == f"{letter}{line}"
    assert [(glyph(use), place(use)) for use in uses(clef)] == [(name, 2 * line - 2)]


@pytest.mark.parametrize(
    ("name", "si"), [("cb2", "e"), ("cb3", "g"), ("cb4", "i"), ("fb2", "i"), ("fb3", "d")]
)
def test_a_clefs_flat_stands_at_si(name, si):
    _, flat = uses(system(f"({name}) (g)").one("clef"))
    assert (glyph(flat), place(flat)) == ("medRenFlatSoftB", step(si))


@pytest.mark.parametrize(
    ("source", "label", "ink"),
    [("(c4) (g)", "g2", [("gClef", 2)]), ("(cb4) (g)", "gb2", [("gClef", 2), ("accidentalFlat", 4)])],
)
def test_the_treble_clef_and_its_signature(source, label, ink):
    clef = system(source, notation="modern").one("clef")
    assert (clef["clef"], [(glyph(use), place(use)) for use in uses(clef)]) == (label, ink)


@pytest.mark.parametrize("letter", LETTERS)
def test_a_custos(letter):
    custos = systems(f"(c4) a(gz) b({letter})")[0].one("custos")
    assert (custos["pitch"], place(custos)) == (letter, step(letter))
    assert glyph(custos).startswith("chantCustosStemDown" if letter >= "j" else "chantCustosStemUp")


@BOTH
@pytest.mark.parametrize("letter", LETTERS)
def test_a_mora_is_a_dot_after_its_note(notation, letter):
    drawn = music(f"{letter}.", notation=notation)
    note, dot = drawn.one("note"), drawn.one("mora")
    assert glyph(dot) == "chantAugmentum" and 0 < dot.left - note.right < 0.4
    assert 2 * dot.y == approx(place(note) | 1, abs=0.15)


@BOTH
@pytest.mark.parametrize("letter", LETTERS)
def test_an_ictus_is_a_tick_under_its_note(notation, letter):
    drawn = music(f"{letter}'", notation=notation)
    note, ictus = drawn.one("note"), drawn.one("ictus")
    assert glyph(ictus) == "chantIctusBelow" and ictus.top - ictus.bottom > 2 * ictus.width
    assert ictus.x == approx(note.x, abs=0.02) and 0 < note.bottom - ictus.top < 0.9


@BOTH
@pytest.mark.parametrize("letter", LETTERS)
def test_an_episema_is_a_level_line_over_its_note(notation, letter):
    drawn = music(f"{letter}_", notation=notation)
    note, episema = drawn.one("note"), drawn.one("episema")
    assert not uses(episema) and episema.width > 4 * (episema.top - episema.bottom)
    assert (episema.left, episema.right) == approx((note.left, note.right), abs=0.02)
    assert 0 < episema.bottom - note.top < 0.9
