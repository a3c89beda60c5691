"""Words: their centres, hyphens, styles, and what stands above and below them."""

from itertools import pairwise

import pytest
from ink import bands, frame, href, system, systems, texts
from pytest import approx

import chantsvg
from chantsvg.typefaces import face
from chantsvg.typefaces.family import Cut, Family


def centre(text, headers="", **options):
    return system(f"{headers}%%\n(c4) {text}(g)", **options).one("lyric")["centre"]


@pytest.mark.parametrize(
    ("text", "vowel"),
    [("Dó", "ó"), ("qui", "i"), ("iam", "a"), ("laus", "au"), ("quæ", "æ"), ("cœ", "œ"), ("st", "st"),
     ("a{b}c", "b"), ("<e>e</e>in", "i"), ("<sp>ae</sp>t", "æt"), ("<i>P</i>a<b>x</b>", "a")],
)  # fmt: skip
def test_the_latin_centre(text, vowel):
    assert centre(text) == vowel


@pytest.mark.parametrize(
    ("language", "text", "vowel"),
    [("English", "you", "ou"), ("en", "now", "ow"), ("eng", "queen", "ee"), ("English", "cwm", "w"),
     ("cs", "vlk", "l"), ("Polish", "nie", "ie"), ("Slovak", "smrt", "m"), ("Church Slavonic", "Гос", "о"),
     ("hu", "nyel", "e"), ("Klingon", "qua", "a"), ("Latin", "tïs", "ï"), ("German", "für", "ü")],
)  # fmt: skip
def test_each_language_has_its_vowels(language, text, vowel):
    assert centre(text, f"language: {language};\n") == centre(text, language=language) == vowel


@pytest.mark.parametrize(
    ("text", "vowel"),
    [("Kö", "ö"), ("Gnä", "ä"), ("süß", "ü"), ("Ü", "Ü"), ("güe", "üe"), ("ção", "ão"), ("nhã", "ã"),
     ("đường", "ườ"), ("phương", "ươ"), ("mười", "ườ"), ("tế", "ế"), ("Đức", "ứ"), ("Chúa", "úa"),
     ("dzię", "ę"), ("łą", "ą"), ("brød", "ø"), ("kır", "ı"), ("Κύ", "ύ"), ("τοῦ", "οῦ"), ("ψῷ", "ῷ"),
     ("Гос", "о"), ("луй", "у"), ("нёс", "ё"), ("път", "ъ"), ("Тѣ", "ѣ"), ("ñç", "ñç"), (r"gr\'at", "á")],
)  # fmt: skip
def test_with_no_language_a_letter_is_a_vowel_if_its_base_letter_is(text, vowel):
    assert centre(text) == vowel


def test_centring_by_syllable_or_first_letter():
    assert centre("Christ", centering="syllable") == "Christ"
    assert centre("Christ", centering="firstletter") == "C"


def test_a_users_vowel_file(tmp_path):
    rules = tmp_path / "vowels.dat"
    rules.write_text("alias [cy] to [Welsh]; # mine\nlanguage [Welsh];\nvowel a w;\nprefix gw;\nsuffix n;")
    assert centre("gwan", language="cy", vowel_file=rules) == "an"
    rules.write_text("language [Welsh];\nvowels a;")
    with pytest.raises(chantsvg.ChantError, match=r"vowels\.dat:2:1: this is not a statement"):
        centre("gwan", vowel_file=rules)


@pytest.mark.parametrize("notes", ["g", "fgf", "hfg", "ixhi", "Gs", ";g"])
def test_the_vowel_stands_under_the_first_note(notes):
    drawn = system(f"(c4) stans({notes})")
    assert drawn.one("vowel").x == approx(drawn("note")[0].left + 0.27, abs=0.03)


def test_letters_are_kerned():
    def width(text):
        return system(f"(c4) {text}(g)").one("lyric").width

    assert width("AVA") < width("A<tt></tt><v></v><c>V</c>A") - 0.15


def test_kerning_does_not_depend_on_what_was_drawn_before():
    family = Family()
    family.shape("A", Cut())
    face._remembered.cache_clear()  # as when many other fonts have been opened since
    assert family.shape("AV", Cut())[1][1] == Family().shape("AV", Cut())[1][1] < 0


def test_syllables_join_where_they_can_and_take_a_hyphen_where_they_cannot():
    joined, apart = system("(c4) sanc(g)tum(g)"), system("(c4) sanc(ghg/hih/ghg)tum(g)")
    assert not joined("hyphen")
    assert joined("lyric")[1].left - joined("lyric")[0].right < 0.15  # the letters' own bearings
    assert apart("lyric")[0].right < apart.one("hyphen").left < apart("lyric")[1].left
    assert not system("(c4) sanc(ghg/hih/ghg) tum(g)")("hyphen")


def test_a_word_broken_across_lines_has_a_hyphen():
    first, second = systems("(c4) sanc(gZ)tum(g)")
    assert (len(first("hyphen")), len(second("hyphen"))) == (1, 0)


@pytest.mark.parametrize("word", ["guia(@)-me", "guia-(@)me", "guia(@)<i>-me</i>"])
def test_a_typed_hyphen_is_the_only_one(word):
    drawn = system(f"(c4) {word.replace('@', 'ghg/hih/ghg')}(g)")
    assert "".join(texts(drawn)) == "guia-me"
    assert not drawn("hyphen")


@pytest.mark.parametrize("word", ["天主", "しゅ", "アー", "주님", "พร", "a主"])
def test_some_scripts_have_no_hyphens_and_missing_letters_are_one_fault(word):
    with pytest.warns(chantsvg.ChantWarning) as warned:
        drawn = systems(f"(c4) {word[0]}(ghg/hih/ghg){word[1]}(gZ){word[0]}(g)")
    assert not any(each("hyphen") for each in drawn)
    (warning,) = warned
    assert all(each in str(warning.message).split("\n")[0] for each in (*word.strip("a"), "fallback_fonts="))


def test_medieval_letters_for_versicle_and_response_are_drawn_as_those_signs():
    def outlines(signs):
        svg = chantsvg.render(f"commentary: {signs};\n%%\n(c4) A(g)", titles=True, strict=True)
        return [(part.left, part.right, part.top) for part in bands(svg, "titles")[0].one("commentary").parts]

    assert outlines("ꝟ Lc 1 ꝶ Lc 2") == outlines("℣ Lc 1 ℟ Lc 2")


def test_a_closing_sign_of_its_own_stays_with_its_word():
    word, bracket = system("(c4) $[bis(g)$]()")("lyric")
    assert bracket.left - word.right < 0.3


def test_a_superscript_is_small_and_raised():
    raised, level = system(r"(c4) <v>\textsuperscript{x}</v>x(g)").one("lyric").parts
    assert level.bottom + 0.3 < raised.bottom < level.top
    assert raised.width < 0.75 * level.width


def test_clear_keeps_text_from_under_the_notes_before():
    drawn = system("(c4) a(ghg/ghg) <clear>Christ(g)")
    assert drawn("lyric")[1].left >= drawn("note")[-2].right


@pytest.mark.parametrize("sign", "*†")
def test_a_star_or_dagger_is_centred_on_its_bar(sign):
    drawn = system(f"(c4) strength(g) {sign}(;) straight(g)")
    assert drawn("lyric")[1].x == approx(drawn.one("bar").x, abs=0.02)


def test_each_style_has_its_own_letters():
    tags = ["i", "b", "sc", "i><b"]
    source = "(c4) a(g) " + " ".join(f"<{t}>a</{t.replace('<', '</')}>(g)" for t in tags)
    assert len({href(each.element) for each in system(source)("vowel")}) == 5


def test_underline_teletype_and_rubric():
    underlined, typed, red = system("(c4) <ul>an</ul>(g) <tt>iimm</tt>(g) <c>a</c>(g)")("lyric")
    assert underlined.parts[-1].top < underlined.parts[0].bottom
    steps = [after.x - before.x for before, after in pairwise(typed.parts)]
    assert steps == approx([steps[0]] * 3, abs=0.03)
    assert red.one("rubric").element.get("fill") == "#d0281e"


@pytest.mark.parametrize(
    "name", ["ae", "'ae", "'oe", "A/", "R/", "V/", "*", "+", "-", "\\", "&", "#", "_", "~"]
)
def test_every_special_character_has_an_outline(name):
    assert len(system(f"(c4) <sp>{name}</sp>(g)").one("lyric").parts) == 1


def test_a_users_special_characters():
    assert texts(system("(c4) <sp>cross</sp>(g)", specials={"cross": "✠"})) == ["✠"]
    with pytest.warns(chantsvg.ChantWarning, match="1:6: <sp>cross</sp> is not a known"):
        assert texts(system("(c4) a<sp>cross</sp>(g)")) == ["across"]
    assert texts(system("(c4) <sp>[</sp>a<sp>--</sp>(g)")) == ["[a–"]


def test_lyrics_sink_only_for_ink_above_them():
    def baseline(source):
        return system(source)("lyric")[0].bottom

    assert baseline("(c4) a(g)") == baseline("(c4) a(g) (g g g c)") > baseline("(c4) a(av')")
    low = system("(c4) Ál(a_0') tl(bv) (a+)")
    for ink in low("note") + low("stem") + low("ictus") + low("custos"):
        assert not any(ink.touches(lyric) for lyric in low("lyric"))


def test_text_above_the_staff_clears_high_notes_and_other_text():
    drawn = system("(c4) <alt>slowly here</alt>a(m) <alt>softly</alt>b(g[alt:more]h)")
    marks = drawn("above-text")
    assert texts(drawn, "above-text") == ["slowly here", "softly", "more"]
    assert marks[0].bottom > drawn("note")[0].top
    assert not any(a.touches(b) for a in marks for b in marks if a is not b)


def test_translations_keep_apart_under_the_lyrics():
    drawn = system("(c4) a[in the very beginning](g) b[was](g) c[the Word](g)")
    rows = drawn("translation")
    assert all(row.top < drawn("lyric")[0].bottom for row in rows)
    assert not any(a.touches(b) for a in rows for b in rows if a is not b)


def test_a_translation_is_centred_up_to_its_end():
    drawn = system("(c4) Do[Lord](ghg)mi(ghg)nus[/](g)")
    first, _, last = drawn("lyric")
    assert drawn.one("translation").x == approx((first.left + last.right) / 2, abs=0.1)


def test_a_long_rubric_or_translation_wraps_inside_the_picture():
    words = "and then the cantors sing the verse again " * 3
    assert frame(chantsvg.render(f"(c4) A[{words}](g) {words}() b(g)", width=360))[1] == approx(30)


def test_the_initial_stands_on_the_lyrics_baseline_under_its_annotations():
    drawn = system("annotation: Ant.;\nannotation: VIII g;\n%%\n(c4) ÉC(g)ce(h)", initial=1)
    initial, (upper, lower) = drawn.one("initial"), drawn("annotation")
    assert texts(drawn) == ["C", "ce"]
    assert initial.bottom == approx(drawn("lyric")[1].bottom, abs=0.05)
    assert initial.top < lower.bottom and lower.top < upper.bottom
    assert max(initial.right, lower.right) < drawn("staff-line")[0].left


def test_the_mode_is_the_annotation_where_there_is_none():
    drawn = system("mode: 8;\nmode-differentia: G;\n%%\n(c4) A(g)men(g)", initial=1)
    assert texts(drawn, "annotation") == ["VIII\u2009G"]
    assert len(drawn("hyphen")) == 1


def test_an_initial_of_two_lines_indents_two_staves():
    first, second, third, *_ = systems("mode: 1;\n%%\n(c4) Puer(g) " + "natus(g) " * 40, initial=2)
    initial = second.one("initial")
    assert initial.right < first("staff-line")[0].left == second("staff-line")[0].left
    assert third("staff-line")[0].left < 0.1
    assert initial.top - second.origin > -first.origin - 1
    assert initial.top - second.origin < first.one("annotation").bottom - first.origin
    assert system("(c4) Puer(g)", initial=2).one("initial").top < 3


def test_titles_stand_above_the_score_when_asked():
    source = "name: Puer natus;\ncommentary: Is. 9, 6;\n%%\n(c4) A(g)"
    assert not bands(chantsvg.render(source), "titles")
    (titles,) = bands(chantsvg.render(source, titles=True, width=600), "titles")
    assert (titles.one("title").x, titles.one("commentary").right) == approx((25, 49.75), abs=0.2)
