"""A book's own TeX: the options `macros` and `macro_file`, and definitions in a score."""

from pathlib import Path
from typing import Any
from warnings import catch_warnings

import pytest
from gabc_samples import lenient, sound, words
from ink import system, texts

import chantsvg
from chantsvg.formats.gabc.write.score import write_gabc
from chantsvg.formats.reading import read
from chantsvg.model.chant import Chant
from chantsvg.model.diagnostics import ChantError
from chantsvg.model.marks import Verbatim
from chantsvg.model.text import Look, Run, plain

STYLE_FILE = r"""
\NeedsTeXFormat{LaTeX2e}
\ProvidesPackage{choir}[2024/01/01 Our 100\% own]
\RequirePackage[autocompile]{gregoriotex}
\input{other}
% \newcommand{\commented}{no}
\definecolor{wine}{RGB}{140,0,35}
\newif\ifcoloured \colouredtrue
\newcommand{\rubric}[1]{%
    \ifcoloured\textcolor{wine}{#1}\else\emph{#1}\fi%
}
\newcommand*\psalm[2][Ps.]{#1~#2}
\newcommand{\twice}{once}
\renewcommand{\twice}{bis}
\providecommand{\twice}{never}
\providecommand{\dag}{never}
\def\swap#1#2{#2#1}
\def\delimited#1.{no}
\let\plainVbar\Vbar
\renewcommand{\Vbar}{\plainVbar.}
\DeclareRobustCommand{\etc}{etc.\xspace}
\NewDocumentCommand{\tone}{O{1} m}{#1#2}
\NewDocumentCommand{\starred}{s m}{no}
\newenvironment{hymn}[1]{\def\inner{no}}{}
\AtBeginDocument{\newcommand{\late}{yes}}
\iffalse \def\disabled{no} \fi
\ifdefined\twice\else \def\twice{never} \fi
\def\maker#1{\def\made##1{#1##1}}
\newcommand{\fancy}[1]{\shadowbox{#1}}
\gresetspecial{crux}{\rubric{\grecross}}
\gresetspecial{R/}{\fontspec{Signs}\char65}
\newcommand{\répons}{Répons}
\begin{document}
\renewcommand{\twice}{never}
"""


@pytest.fixture
def style_file(tmp_path: Path) -> Path:
    path = tmp_path / "choir.sty"
    path.write_text(STYLE_FILE, "utf-8")
    return path


def with_book(body: str, headers: str = "", **book: Any) -> Chant:
    return read(f"{headers}\n%%\n(c4) {body}", "test.gabc", **book)


def printed(tex: str, **book: Any) -> str:
    score = with_book(f"<v>{tex}</v>(g)", **book)
    assert score.diagnostics == ()
    return plain(score.syllables[1].text)


def test_macros_take_up_to_nine_arguments() -> None:
    macros = {"back": "#9#8#7#6#5#4#3#2#1", r"\none": "", "second": "#2", "hash": r"\#1"}
    assert printed(r"\back abcdefg{h}{ij}\none\second{a} {b}\hash", macros=macros) == "ijhgfedcbab#1"


def test_a_macro_gives_its_look_and_may_use_another() -> None:
    macros = {"number": r"\textsuperscript{#1}", "accent": r"\textbf{#1}", "both": r"\number{#1}\accent{#2}"}
    assert with_book(r"<v>\both{3}{Can}</v>t(g)", macros=macros).syllables[1].text == (
        Run("3", Look.SUPERSCRIPT | Look.VERBATIM),
        Run("Can", Look.BOLD | Look.VERBATIM),
        Run("t"),
    )


def test_macros_hold_wherever_tex_stands() -> None:
    headers = "name: \\x;\nannotation: \\x;\ncommentary: <i>\\x</i>;\ndef-m1: \\x;"
    body = r"<alt>\x</alt>a[\x]|<v>\x</v>(g[nv:\x][em1][cs:\x]/h[alt:\x])"
    score = with_book(body, headers, macros={"x": "word"})
    syllable = score.syllables[1]
    assert syllable.directions and not score.diagnostics
    marks = [mark for neume in syllable.neumes() for note in neume.notes for mark in note.marks]
    texts = [score.title, score.commentary, *score.annotations, syllable.later_verses[0].text]
    texts += [syllable.directions.above, syllable.directions.translation]
    texts += [mark.text for mark in marks if isinstance(mark, Verbatim)]
    assert list(map(plain, texts)) == ["word"] * 7


def test_an_unknown_macro_is_one_fault_that_names_the_options() -> None:
    score = lenient(r"(c4) <v>\verse{1}</v>Te(g) <v>\verse{2}\loud{De}</v>(h[nv:\loud])um(g)")
    assert words(score) == ["1Te", "2De", "um"]
    assert [diagnostic.column for diagnostic in score.diagnostics] == [9, 40]
    assert all("macros=" in each.message and "macro_file=" in each.message for each in score.diagnostics)


@pytest.mark.parametrize(
    "definition",
    [r"<v>\def\J{\lower2pt\hbox{J}}</v>()", r"([ev:\newcommand{\J}{J}])", r"<alt>\gdef\J{J}</alt>()"],
)
def test_a_definition_holds_for_its_score_alone(definition: str) -> None:
    use = r"<v>\J</v>u(g)bi(h) <v>\J</v>u(g)"
    assert words(sound(f"(c4) {definition} {use}")) == ["Ju", "bi", "Ju"]
    assert words(lenient(f"(c4) {use}")) == ["u", "bi", "u"]


def test_the_score_overrules_the_option_and_that_the_file(style_file: Path) -> None:
    book = {"macros": {"twice": "option"}, "macro_file": style_file}
    assert printed(r"\twice\def\twice{score}\twice", **book) == "optionscore"
    assert printed(r"\twice", **book) == "option"
    assert printed(r"\twice", macro_file=str(style_file)) == "bis"


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"\rubric{All}", "All"),
        (r"\psalm{1}, \psalm[Cant.]{2}", "Ps.\xa01, Cant.\xa02"),
        (r"\dag\swap ab", "†ba"),
        (r"\Vbar", "℣."),
        (r"\etc a\etc,", "etc. aetc.,"),
        (r"\tone{g}\tone[8]{G}", "1g8G"),
        (r"\late", "yes"),
        (r"\maker{a}\made{b}", "ab"),
        (r"\répons", "Répons"),
    ],
)
def test_definitions_in_a_style_file(style_file: Path, tex: str, expected: str) -> None:
    assert printed(tex, macro_file=style_file) == expected


@pytest.mark.parametrize("name", ["commented", "delimited", "starred", "inner", "disabled"])
def test_what_is_passed_over_stays_unknown(style_file: Path, name: str) -> None:
    (diagnostic,) = with_book(f"<v>\\{name}</v>(g)", macro_file=style_file).diagnostics
    assert f"\\{name} has no effect" in diagnostic.message


def test_a_fault_inside_a_macro_names_both(style_file: Path) -> None:
    (diagnostic,) = with_book(r"<v>a\fancy{b}</v>(g)", macro_file=style_file).diagnostics
    assert diagnostic.column == 10
    assert r"\shadowbox, which \fancy uses" in diagnostic.message


def test_a_file_adds_special_characters_and_colours(style_file: Path) -> None:
    assert with_book("<sp>crux</sp><sp>R/</sp>(g)", macro_file=style_file).syllables[1].text == (
        Run("✠", Look.RUBRIC | Look.VERBATIM),
        Run("℟", special="R/"),
    )
    assert words(sound(r"(c4) <v>\gresetspecial{p}{\P}</v>() <sp>p</sp>(g)")) == ["¶"]


@pytest.mark.parametrize(
    "data",
    [
        "\\def\\x{é}%\r\n".encode("utf-8-sig"),
        "\\def\\x{é}".encode("utf-16"),
        "\\usepackage[latin1]{inputenc}\\def\\x{é}".encode("latin-1"),
        "% é\n\\def\\x{\\'e}".encode("latin-1"),
    ],
)
def test_a_file_is_read_however_it_was_saved_and_again_when_it_changes(style_file: Path, data: bytes) -> None:
    assert printed(r"\twice", macro_file=style_file) == "bis"
    style_file.write_bytes(data)
    assert printed(r"\x", macro_file=style_file) == "é"


def test_a_file_that_cannot_be_read_is_an_error(style_file: Path) -> None:
    for path, cause in ((style_file.parent, "not a file"), (style_file.with_name("none"), "cannot be read")):
        with pytest.raises(ChantError, match=cause):
            with_book("a(g)", macro_file=path)
    style_file.write_bytes("\n\\def\\x{é}".encode("cp1252"))
    with pytest.raises(ChantError, match=r"choir\.sty:2:8: .* UTF-8"):
        with_book("a(g)", macro_file=style_file)


@pytest.mark.parametrize(
    ("macros", "advice"),
    [
        ({"a#1": "b"}, "letters alone"),
        ({"a": 1}, "give TeX"),
        ({"a": "\textit"}, "raw string"),
        ("a", "a dict"),
    ],
)
def test_impossible_macros_are_an_error(macros: Any, advice: str) -> None:
    with pytest.raises(ChantError, match=advice):
        with_book("a(g)", macros=macros)


@pytest.mark.parametrize(
    "macros",
    [
        {"a": r"\a"},
        {"a": r"x\a\a"},
        {"a": r"\b", "b": r"\textit{\a}"},
        {"a": r"\a{#1#1}"},
        {"a": r"\gresetspecial{s}{\GreSpecial{s}}\GreSpecial{s}"},
        {name: f"\\{after} " * 10 for name, after in zip("abcdefg", "bcdefgP", strict=True)},
    ],
)
def test_expansion_is_bounded(macros: dict[str, str]) -> None:
    with pytest.raises(ChantError, match=r":3:9: .*limit.*calls itself"):
        with_book(r"<v>\a{x}</v>(g)", macros=macros)


@pytest.mark.parametrize(("body", "uses"), [("a" * 5000, 3), ("{}" * 4000, 70)], ids=["printed", "expanded"])
def test_a_macro_cannot_multiply_a_short_source(body: str, uses: int) -> None:
    assert not with_book(r"<v>\a</v>(g)" * 2, macros={"a": body}).diagnostics
    with pytest.raises(ChantError, match="macros go over the limit"):
        with_book(r"<v>\a</v>(g)" * uses, macros={"a": body})


def test_written_gabc_needs_no_definitions() -> None:
    score = with_book(r"<v>\x</v>a(g[nv:\x])", macros={"x": r"\textsuperscript{2}"})
    written = write_gabc(score)
    assert r"<v>\textsuperscript{2}</v>a(g[nv:\textsuperscript{2}])" in written
    assert sound(written).syllables[1].text == score.syllables[1].text


def test_a_letter_that_a_macro_prints_may_be_the_initial() -> None:
    drawn = system(r"(c4) <v>\def\J{\lower2pt\hbox{J}}\J</v>U(g)bi(h)", initial=1)
    assert texts(drawn, "initial") + texts(drawn) == ["J", "U", "bi"]


@pytest.mark.parametrize(("text", "expected"), [(r"<v>\twice</v>", "bis"), ("<sp>crux</sp>", "✠")])
def test_render_applies_macros_to_a_score_that_was_read_without(
    style_file: Path, text: str, expected: str
) -> None:
    with catch_warnings(action="ignore"):
        score = chantsvg.parse(f"(c4) {text}(g)")
    assert texts(system(score, macro_file=style_file)) == [expected]
