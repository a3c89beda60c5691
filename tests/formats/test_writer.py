"""Writing gabc."""

from dataclasses import replace

import pytest
from gabc_samples import sound
from hypothesis import given, settings
from hypothesis import strategies as st
from tools import ROOT

from chantsvg.formats.gabc.write.score import write_gabc
from chantsvg.formats.reading import read, read_all
from chantsvg.model.chant import Chant, Headers
from chantsvg.model.diagnostics import ChantError

EXAMPLES = ROOT / "examples"


def body(gabc: str) -> str:
    return write_gabc(read(gabc, "<chant>")).partition("%%\n")[2].strip()


def assert_round_trip(score: Chant) -> None:
    assert read(write_gabc(score), "again.gabc") == score


def test_the_file_has_headers_and_a_phrase_on_each_line() -> None:
    score = read("name:Amen ;mode:8;\n%%\n(c4)  A(g)men.(gh) % once\n(:) A(h)men.(g.) (::)", "<chant>")
    assert write_gabc(score) == "name: Amen;\nmode: 8;\n%%\n(c4) A(g)men.(gh) (:)\nA(h)men.(g.) (::)\n"


def test_long_phrases_are_wrapped_between_words() -> None:
    lines = body("(c4) " + "la(g)la(h) " * 40).splitlines()
    assert len(lines) > 1
    assert all(len(line) <= 100 and line.endswith("(h)") for line in lines)


@pytest.mark.parametrize(
    "music",
    [
        "fgf/hvGF//gh ih!/g!//h/[-0.5]g/0h/!i",
        "gvv/hsss/gV/gwh/gWh/gqh/go1h/fgOh/g=/gR/gr/gr0/G1r",
        "-fg/gf~/g</g>/gr1/gr6",
        "g'1_0./h_24/hg../g_1_0/gv_gv",
        "ixi/iy?i/f##f/iXi",
        "g@h@i/[[gh]]",
        "{f/g}h/{f}{g}h",
        "{/[-4]ix}h",
        "g`h^0g,?h;3g:?h:'_g::",
        "z0::cb3@f2g+z-Z+[nocustos]<nlba>g</nlba>",
        "g[ob:1;6mm]h[ocba:1{]g[ocba:0}]/g[oslur:2;5mm,1.5mm]",
        "g[ll:1][oh:h+0.5mm][cs:c]/h[uh{]g[uh}][shape:stroke]",
        "[oll:1{2mm]g[oll:}]/[ull:1;0mm]g[nv:\\relax]",
        "gh[alt:b]g",
        "[alt:a $(b$)]g",
    ],
)
def test_music_is_written_as_it_is_usually_typed(music: str) -> None:
    assert body(f"(c4) a({music})") == f"(c4) a({music})"


@pytest.mark.parametrize(
    "text",
    [
        "<i><b>Al</b></i>le",
        "<sp>V/</sp>. +~<sp>'ae</sp>",
        "c{u}i<pr:0.5>,",
        "<i>a</i>{}b",
        "<i>{}</i>",
        "$($)$[$%$$$+$'$`$©--",
        "a<alt>\\textit{softly}</alt>[the <b>Lord</b>]",
        "<clear>a<e>e</e>[/]",
        "<v>\\grecross{}</v>",
    ],
)
def test_text_is_written_as_it_is_usually_typed(text: str) -> None:
    assert body(f"(c4) {text}(g)") == f"(c4) {text}(g)"


@pytest.mark.parametrize(
    "gabc",
    [
        "(c4) <i>a(g) b(h)c</i>(g) d(g)",
        "(c4) <eu>E(g) u(g) e.</eu>(h) (::) <eu>a(g) </eu>(::)",
        "(c4) <nlba>a(g) b(g)</nlba> c(g) d(g)",
        "(c4) <v>{\\small\\itshape t.p.\\ }\\hspace{3pt}\\{\\'e</v>(g)",
        "(c4) a[x\\,y]<alt>\\relax</alt>(g)",
        "(c4) a[x][y]<alt>p</alt><alt><i>q</i></alt>(g)",
        "(c4) a(@[hghgh]/gohg/ggggggggggggggggggg)",
        "(c4) a<v>\\hspace{0pt}</v>(g!\nh)",
        "(c4) a(:%\n:/%\n/gz%\n-gh)",
        "nabc-lines: 1;\n%%\n(c4) a(g||h|vi|ih|cl|,g) b(|ta)",
        "nabc-lines: 2;\n%%\n(c4) a(g|||h|vi|ta|ih||cl|,g) b(|ta) c(g|vi||h) d(|vi||||ta)",
        "(c4) a(@[dfh[oll:1{1]jlj[oll:}]hf]) b(@[h[[f]]hf])",
        "staff-lines: 5;\ndef-m1: \\relax;\nuser-notes: one\ntwo;;\nbook: a; ;\n%%\n(c5) a(p[nm1])",
    ],
)
def test_reading_what_was_written_gives_an_equal_score(gabc: str) -> None:
    assert_round_trip(read(gabc, "<chant>"))


def test_a_staff_that_no_header_names_gets_one() -> None:
    score = Chant(read("staff-lines: 5;\n%%\n(c5) a(p)", "<chant>").syllables, staff_lines=5)
    assert write_gabc(score).startswith("staff-lines: 5;\n%%\n")


@pytest.mark.parametrize("name", ["lucerna.gcnt", "in-pace.abc"])
def test_the_other_notations_convert_without_loss(name: str) -> None:
    (score,) = read_all((EXAMPLES / name).read_bytes(), name)
    assert not score.diagnostics
    assert_round_trip(score)


def test_one_melody_in_three_notations_is_one_score() -> None:
    gabc = "name: Amen;\n%%\n(c4) A(g)men,(gh/ixih) (,) al(hvGF)lé(f!gwh)lu(hgh)ia.(g_h_g_)a(f'/g.) (::)"
    gcnt = """
        Name = "Amen"
        Clef = "7c"
        Text = "A(4)men,(p[45])(6f)(c[65])(|) al(5v)(4r)(3r)lé(q[345])lu(o[545])ia.(t[4e5e4e])a(3E)(4d)(||||)"
    """
    abc = """
        X:1
        T:Amen
        K:C Doh4
        G (GA)(_BA) S (AGF) (F{G}A) (AGA) K(GAG) (LF)(G3/) ||
        w:A-men,*** al-**l\\'e-**lu-**ia.-**a
    """
    scores = [read(source, "<chant>") for source in (gabc, gcnt, abc)]
    assert scores[0] == scores[1] == scores[2]
    assert not any(score.diagnostics for score in scores)


SIGNS = [*"dfghijGHvwos~<>.'_rxy/! ,;:`z@q", "//", "/0", "c3", "z0", "-g", "{f}", "[ll:1]", "@[ghg]"]
WORDS = ["a", "é", " ", "<i>b</i>", "{e}", "<sp>R/</sp>", "$(", "--", "'", "+", "[t]", "<v>\\dag</v>"]
WORDS += ["|", "$|", "V", "/", "$/", "\\", "$\\", "<v>\\textsuperscript{2}</v>", "<sp>--</sp>"]


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.lists(st.tuples(st.lists(st.sampled_from(WORDS), max_size=3), st.lists(st.sampled_from(SIGNS)))))
def test_any_sound_gabc_survives_being_written(syllables: list[tuple[list[str], list[str]]]) -> None:
    gabc = "(c4) " + "".join(f"{''.join(text)}({''.join(music)})" for text, music in syllables)
    try:
        score = read(gabc, "<chant>")
    except ChantError:
        return
    if not score.diagnostics:
        assert_round_trip(score)


@pytest.mark.parametrize("headers", [(), (("nabc-lines", "1"),)])
def test_the_lines_of_nabc_get_the_header_that_they_need(headers: Headers) -> None:
    triplex = sound("nabc-lines: 2;\n%%\n(c4) a(g|vi|ta|h||vi)")
    assert sound(write_gabc(replace(triplex, headers=headers))) == triplex
