import pytest
from gabc_samples import lenient, pitches, sound, words

from chantsvg.model.chant import Chant
from chantsvg.model.text import Look, Run, plain

CHANT = "(c4) A(g)men.(h)"


def headed(headers: str) -> Chant:
    score = sound(f"{headers}\n%%\n{CHANT}")
    assert (words(score), pitches(score)) == (["A", "men."], "gh")
    return score


def test_headers_are_optional() -> None:
    assert sound(CHANT) == sound(f"%%\n{CHANT}")
    assert sound(CHANT).headers == ()


def test_every_header_is_kept_in_order() -> None:
    score = headed("Name: Amen;\nx-choir2: men;\noriscus-orientation: legacy;\nname: So be it;")
    assert score.headers == (
        ("name", "Amen"),
        ("x-choir2", "men"),
        ("oriscus-orientation", "legacy"),
        ("name", "So be it"),
    )
    assert score.name == "So be it"


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("book:A;", "A"),
        ("book : A ;  ", "A"),
        ("book: A", "A"),
        ("book:;", ""),
        ("book: A;;", "A"),
        ("book: A; B;", "A; B"),
        ("book: A; % a remark;", "A"),
        ("book: A % a remark", "A"),
        ("book: A\n% a remark;", "A"),
        ("book: 50% of A;", "50% of A"),
        ("book: (c) A (ed. 2);", "(c) A (ed. 2)"),
        ("book: A\n  B;;", "A\nB"),
        ("book: A\n;;", "A"),
        ("book: A\nsee: B\nC;;", "A\nsee: B\nC"),
        ("book: A\nB;", "A\nB"),
    ],
)
def test_value(written: str, value: str) -> None:
    assert headed(f"{written}\nmode: 1;").headers == (("book", value), ("mode", "1"))


def test_a_forgotten_semicolon_does_not_swallow_the_next_header() -> None:
    assert headed("name: A\nchoir: B;").headers == (("name", "A"), ("choir", "B"))
    assert headed("name: A\nbook: B\nC;;").headers == (("name", "A"), ("book", "B\nC"))


def test_all_on_one_line() -> None:
    assert sound(f"name:A;mode:1;%%{CHANT}") == headed("name: A;\nmode: 1;")


def test_a_second_block_of_headers_is_not_sung() -> None:
    score = headed("name: A;\n%%\ninitial-style: 1;\nannotation: Ant.;")
    assert [name for name, _ in score.headers] == ["name", "initial-style", "annotation"]


def test_a_banner_of_percent_signs_is_a_comment() -> None:
    assert headed("%%%%%%\n% Parish book\n%%%%%%\nname: A;").name == "A"


@pytest.mark.parametrize("start", ["", "name: A;\n%%\n"])
@pytest.mark.parametrize("chant", ["(c4) A(g)", "A(c4g)"])
def test_a_separator_inside_the_chant_is_a_comment(start: str, chant: str) -> None:
    assert pitches(sound(f"{start}{chant}\n%%\nmen(h)")) == "gh"


def test_a_chant_may_start_with_a_word_and_a_colon() -> None:
    assert words(sound("Cantor:(c4) A(g)")) == ["Cantor:", "A"]


@pytest.mark.parametrize(
    ("headers", "lines"),
    [
        ("", []),
        ("mode: 6;", ["VI"]),
        ("mode: 4A;", ["IVA"]),
        ("mode: peregrinus;", ["peregrinus"]),
        ("mode: 2*;\nmode-modifier: t.;", ["II*\u2009t."]),
        ("mode: 5;\nmode-modifier: ,\\thinspace t.;", ["V,\u2009t."]),
        ("mode: 8;\nmode-modifier: -t.;\nmode-differentia: G*;", ["VIII-t.\u2009G*"]),
        ("mode-differentia: G;", []),
        ("mode: 8;\nannotation: Ant.;", ["Ant."]),
        ("annotation: Ant.;\nannotation: 8 G;", ["Ant.", "8 G"]),
        ("annotation: <sp>R/</sp> [br.] (5%);", ["℟ [br.] (5%)"]),
        ("annotation: <i>Ant.</i> \\textbf{I};", ["Ant. I"]),
    ],
)
def test_lines_above_the_initial(headers: str, lines: list[str]) -> None:
    assert [plain(line) for line in headed(headers).annotations] == lines


def test_printed_headers_take_tex_and_tags() -> None:
    score = headed("name: <ul>A</ul>;\ncommentary: \\textsc{Ps} 1;\nannotation: {\\color{red}Ant.};")
    assert score.title == (Run("A", Look.UNDERLINE),)
    assert score.commentary == (Run("Ps", Look.SMALL_CAPS), Run(" 1"))
    assert score.annotations == ((Run("Ant.", Look.RUBRIC),),)


@pytest.mark.parametrize(("lines", "highest", "beyond"), [(2, "i", "j"), (3, "k", "l"), (4, "m", "n")])
def test_staff_lines_bound_the_pitches(lines: int, highest: str, beyond: str) -> None:
    score = lenient(f"staff-lines: {lines};\n%%\n(c2) a(a{highest}{beyond})")
    assert (score.staff_lines, pitches(score), len(score.diagnostics)) == (lines, f"a{highest}", 1)


def test_five_lines_reach_p() -> None:
    assert pitches(sound("staff-lines: 5;\n%%\n(c5) a(mnp)")) == "mnp"


@pytest.mark.parametrize(
    ("header", "option"), [("initial-style: big", "initial="), ("centering-scheme: french", "centering=")]
)
def test_a_junk_value_of_an_older_header_names_its_option(header: str, option: str) -> None:
    (diagnostic,) = lenient(f"{header};\n%%\n(c4) a(g)").diagnostics
    assert diagnostic.column == header.index(":") + 3
    assert option in diagnostic.message
    assert sound("initial-style: 2;\ncentering-scheme: English;\ninitial-style: ;\n%%\n(c4) a(g)")
