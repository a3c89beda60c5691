import pytest
from gabc_samples import pitches, sound, syllables

from chantsvg.model.chant import Directions
from chantsvg.model.text import BARRED_A, UNSPACED_HYPHEN, Look, Run, Text, plain


def text(written: str) -> Text:
    return syllables(f"{written}(g)")[0].text


def all_directions(body: str) -> list[Directions]:
    return [syllable.directions or Directions() for syllable in syllables(body)]


@pytest.mark.parametrize(
    ("between", "starts"),
    [("", False), (" ", True), ("\n", True), ("% a (remark)\n", False), (" %\n", True), ("%\n ", True)],
)
def test_blanks_part_words_and_a_comment_hides_its_line_end(between: str, starts: bool) -> None:
    _, second = syllables(f"a(g){between}b(h)\nc(g)")[:2]
    assert (plain(second.text), second.starts_word) == ("b", starts)


@pytest.mark.parametrize(
    ("tag", "look"),
    [
        ("b", Look.BOLD),
        ("c", Look.RUBRIC),
        ("i", Look.ITALIC),
        ("sc", Look.SMALL_CAPS),
        ("tt", Look.TELETYPE),
        ("ul", Look.UNDERLINE),
        ("e", Look.ELISION),
        ("I", Look.ITALIC),
    ],
)
def test_style(tag: str, look: Look) -> None:
    assert text(f"a<{tag}>b</{tag}>c") == (Run("a"), Run("b", look), Run("c"))


def test_styles_nest_and_run_across_syllables() -> None:
    assert [syllable.text for syllable in syllables("<i>a(g)<b>b(g)c</i>d</b>(g)e(g)")] == [
        (Run("a", Look.ITALIC),),
        (Run("b", Look.ITALIC | Look.BOLD),),
        (Run("c", Look.ITALIC | Look.BOLD), Run("d", Look.BOLD)),
        (Run("e"),),
    ]


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        *[("ae", "æ"), ("oe", "œ"), ("'ae", "ǽ"), ("'æ", "ǽ"), ("'oe", "œ\u0301"), ("'œ", "œ\u0301")],
        *[("A/", BARRED_A), ("R/", "℟"), ("V/", "℣"), ("+", "†"), ("-", UNSPACED_HYPHEN)],
        *[(character, character) for character in "*\\&#_~%"],
        ("mine", "mine"),
        ("---", "—"),
        ("[", "["),
    ],
)
def test_special_character(name: str, printed: str) -> None:
    assert text(f"<sp>{name}</sp>") == (Run(printed, special=name),)


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("a  b\nc ", "a b c"),
        ("a--b", "a--b"),
        ("d'a", "d’a"),
        ("a~b", "a\xa0b"),
        ("* +", "* †"),
        ("a\\b&#_", "a\\b&#_"),
        ("a<b", "a<b"),
        ("$(a$)$[$]${$}$%$<i>$$$+", "(a)[]{}%<i>$+"),
        ("<v>(</v>a<v>)</v>", "(a)"),
        ("<v>(</v>a)", "(a)"),
        ("$(a)", "(a)"),
        ("<SP>V/</SP>", "℣"),
        ("<sp>’ae</sp>", "ǽ"),
        ("V/. R/ A/", "℣. ℟ A/"),
        ("IV/2 V/2 V$/", "IV/2 V/2 V/"),
        (r"gr\'a t\`e\"u\^o\~n", "grá tèüôñ"),
        (r"\'{e}\c{c}\v s\’a\‘a", "éçšáà"),
        (r"c\ae li s\'\ae{}c\'{\i}", "cæli sǽcí"),
        (r"a$\'e", "a\\’e"),
        ("© 1990, a$©", "© 1990, a©"),
    ],
)
def test_what_is_printed(written: str, printed: str) -> None:
    assert plain(text(written)) == printed


def test_a_printed_parenthesis_may_close_in_a_later_syllable() -> None:
    assert [plain(syllable.text) for syllable in syllables("<v>(</v>a(g)b)(h)")] == ["(a", "b)"]


def test_verbatim_text_keeps_the_style_around_it() -> None:
    assert text("<b><v>\\ae</v></b>") == (Run("æ", Look.BOLD | Look.VERBATIM),)


def test_an_accent_in_plain_text_is_a_letter_like_any_other() -> None:
    assert text(r"<i>gr\'at</i>") == (Run("grát", Look.ITALIC),)
    assert text(r"q{\'u}i") == text("q{ú}i")


def test_a_typed_versicle_is_the_special_character() -> None:
    assert text("<c>V/.</c> R/") == text("<c><sp>V/</sp>.</c> <sp>R/</sp>")
    assert plain(all_directions("<alt>R/. br.</alt>a(g)")[0].above) == "℟. br."


def test_forced_centre() -> None:
    assert text("a{b}c") == (Run("a"), Run("b", Look.CENTRE), Run("c"))
    assert text("{}a") == (Run("", Look.CENTRE), Run("a"))
    assert text("gr{<sp>ae</sp>}")[1] == Run("æ", Look.CENTRE, "ae")


@pytest.mark.parametrize(("tag", "share"), [("<pr>", 1), ("<pr/>", 1), ("<pr:0>", 0), ("<pr:.5>", 0.5)])
def test_protrusion(tag: str, share: float) -> None:
    first, second = syllables(f"a{tag},(g) b(g)")
    assert (first.text, second.text) == ((Run("a"), Run(",", protrusion=share)), (Run("b"),))


@pytest.mark.parametrize("tag", ["<clear>", "<clear/>"])
def test_clear(tag: str) -> None:
    assert [directions.clear for directions in all_directions(f"a(g) {tag}b(g) c(g)")] == [False, True, False]


@pytest.mark.parametrize(
    ("body", "inside"),
    [
        ("a(g) <eu>b(g) c</eu>(g) d(g)", [False, True, True, False]),
        ("<eu>b(g) c(g) </eu>(::)", [True, True, False]),
        ("<eu>b</eu>(g) c(g)", [True, False]),
    ],
)
def test_euouae(body: str, inside: list[bool]) -> None:
    assert [directions.euouae for directions in all_directions(body)] == inside


def test_no_line_break_area() -> None:
    kept = [directions.kept for directions in all_directions("<nlba>a(g) b(g) c</nlba>(g) d(g)")]
    assert kept == [False, True, True, False]


def test_translation() -> None:
    first, second, third = all_directions("a[the <b>Lord</b>](g) b(g) c[/](g)")
    assert first.translation == (Run("the "), Run("Lord", Look.BOLD))
    assert (second, third) == (Directions(), Directions(ends_translation=True))
    assert plain(all_directions("a[b$]][c](g)")[0].translation) == "b] c"


@pytest.mark.parametrize(
    ("written", "above"),
    [
        ("All (twice)", (Run("All (twice)"),)),
        ("$(a$)", (Run("(a)"),)),
        ("A + B--C", (Run("A + B–C"),)),
        ("\\textit{All}", (Run("All", Look.ITALIC),)),
        ("<i>All</i> 5%", (Run("All", Look.ITALIC), Run(" 5%"))),
    ],
)
def test_text_above_the_staff(written: str, above: Text) -> None:
    score = sound(f"(c4) <alt>{written}</alt>b(g)")
    assert (score.syllables[1].directions, pitches(score)) == (Directions(above=above), "g")
    assert score.syllables[1].text == (Run("b"),)


def test_equal_texts_and_notes_are_shared() -> None:
    first, second = syllables("la(gh) la(gh)")
    assert first.text is second.text
    assert first.music is second.music
