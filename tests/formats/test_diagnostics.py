"""In each source, ▸ marks where the caret must point."""

import pytest
from gabc_samples import lenient, pitches, words

from chantsvg.model.chant import Chant
from chantsvg.model.diagnostics import MOST_DIAGNOSTICS
from chantsvg.model.elements import Clef
from chantsvg.model.text import Look


def with_one_fault(marked: str, named: str) -> Chant:
    score = lenient(marked.replace("▸", ""))
    lines = marked.partition("▸")[0].split("\n")
    assert [(found.line, found.column) for found in score.diagnostics] == [(len(lines), len(lines[-1]) + 1)]
    assert named in score.diagnostics[0].message
    assert "; " in score.diagnostics[0].message, "it says what to do"
    return score


@pytest.mark.parametrize(
    ("notes", "named", "sung"),
    [
        ("g▸u", "u is not a note", "g"),
        ("g▸u_.h", "u_. is not a note", "gh"),
        ("g▸???h", "???", "gh"),
        ("g▸…", "…", "g"),
        ("▸_g", "put it after a pitch", "g"),
        ("g▸p.h", "staff-lines", "gh"),
        ("g▸n+", "staff-lines", "g"),
        ("▸g...", "cannot take .", "g"),
        ("▸gvw", "cannot take v", "g"),
        ("▸g~>", "cannot take ~", "g"),
        ("▸gr1r2", "cannot take r2", "g"),
        ("▸g__", "cannot take _", "g"),
        ("▸gx.h", "cannot take .", "h"),
        ("g▸c7h", "c7: the staff has lines 1 to 4", "gh"),
        ("▸F3g", "write f3", "g"),
        ("g▸;8", ";1 to ;6", "g"),
        ("gh▸&ef", "{…}", "gh"),
        ("▸{gh", "never closed", "gh"),
        ("g▸}h", "no partner", "gh"),
        ("▸@[gh", "never closed", "gh"),
        ("g▸]h", "closes nothing", "gh"),
        ("g▸@", "just before the note", "g"),
        ("g▸[h", "never closed", "gh"),
        ("g▸[alt:Here all kneel", "never closed", "g"),
        ("g▸[ob:1;6mm", "never closed", "g"),
        ("g▸[ob:1;6]h", "[ob:1;6mm]", "gh"),
        ("g▸[kneel]h", "[alt:…]", "gh"),
        ("g/▸[1,5]h", "/[2]", "gh"),
        ("g/▸[2h", "never closed", "gh"),
        ("g▸[ob:{]h[ob:0}]", "[ob:1{]", "gh"),
        ("g▸[ob:1{]h", "never ended", "gh"),
        ("gh▸[oslur:0}]", "never started", "gh"),
        ("g▸[em1]h[em1]", "def-m1", "gh"),
        ("g▸|vi|h|ta", "nabc-lines: 1;", "gh"),
        ("g[ev:▸\\foo]h[ev:\\foo]", "\\foo", "gh"),
    ],
)
def test_a_fault_among_notes(notes: str, named: str, sung: str) -> None:
    score = with_one_fault(f"(c4) a(d)\nb({notes}) c(e[ll:1])", named)
    assert (words(score), pitches(score)) == (["a", "b", "c"], f"d{sung}e")


@pytest.mark.parametrize(
    ("text", "named", "printed"),
    [
        ("▸<i>b", "<i> is never closed", "b"),
        ("▸<i>b<i>", "<i> is never closed", "b"),
        ("▸<nlba>b", "</nlba>", "b"),
        ("b▸</i>", "closes nothing", "b"),
        ("▸<red>b</red>", "<red>", "b"),
        ("▸<sp>V/<sp>", "<sp>…</sp>", "℣"),
        ("▸<v>b", "<v>…</v>", "b"),
        ("<v>▸\\foo{b}</v>", "\\foo", "b"),
        ("b▸\\dag", "<v>\\dag</v>", "b\\dag"),
        ("b▸<pr:2>", "0 to 1", "b"),
        ("▸{b", "never closed", "b"),
        ("b▸}", "$}", "b"),
        ("{b}▸{d}", "one centre", "bd"),
        ("b▸[d", "$[", "b[d"),
        ("b[▸<i>d]", "</i>", "b"),
        ("bgh▸)d", "$)", "bgh)d"),
        ("b▸©d", "(c)", "b©d"),
        ("b▸€d", "(e)", "b€d"),
    ],
)
def test_a_fault_in_the_text(text: str, named: str, printed: str) -> None:
    score = with_one_fault(f"(c4) a(d)\n{text}(g) c(e)", named)
    assert (words(score), pitches(score)) == (["a", printed, "c"], "dge")


@pytest.mark.parametrize(
    ("body", "named", "printed", "sung"),
    [
        ("a▸(gh mi(f)", "never closed", "a mi", "ghf"),
        ("a▸(gh/i\nde(f)", "never closed", "a de", "ghif"),
        ("a▸(ghmi(f)", "never closed", "a ghmi", "f"),
        ("a▸(gh Amen, et(f)", "never closed", "a Amen, et", "ghf"),
        ("a▸(gh in me(f)", "never closed", "a in me", "ghf"),
        ("a▸(gh", "never closed", "a", "gh"),
        ("a▸((g)", "never closed", "a", "g"),
        ("a(g) ::▸)", "no partner", "a ::)", "g"),
        ("a(g)▸)", "no partner", "a )", "g"),
        ("▸[a(g) b](h)", "no partner", "[a b]", "gh"),
        ("a(g)\n▸Amen\n", "Amen has no notes", "a Amen", "g"),
    ],
)
def test_a_fault_in_the_parentheses(body: str, named: str, printed: str, sung: str) -> None:
    score = with_one_fault(f"(c4) {body}", named)
    assert (" ".join(words(score)), pitches(score)) == (printed, sung)


@pytest.mark.parametrize(
    ("headers", "named"),
    [
        ("name: A;\n▸", "%%"),
        ("name: A;\n▸mode 8;\n%%\n", "not a header"),
        ("▸My chant (revised)\nname: A;\n%%\n", "not a header"),
        ("staff-lines: ▸9;\n%%\n", "2 to 5"),
        ("nabc-lines: ▸3;\n%%\n", "nabc-lines: 1;"),
        ("annotation: a;\nannotation: b;\nannotation: ▸c;\n%%\n", "two annotations"),
        ("def-m1: ▸\\foo;\n%%\n", "\\foo"),
        ("name: <i>A</i> ▸<b>B;\n%%\n", "</b>"),
    ],
)
def test_a_fault_in_the_headers(headers: str, named: str) -> None:
    score = with_one_fault(f"{headers}(c4) a(g)", named)
    assert (words(score), pitches(score)) == (["a"], "g")


def test_a_late_separator_does_not_stand_for_a_missing_one() -> None:
    assert pitches(with_one_fault("name: A;\n▸(c4) a(g)\n%%\nb(h)", "%%")) == "gh"


def test_a_missing_clef() -> None:
    assert pitches(with_one_fault("name: A;\n%%\n▸a(g) b(h)", "clef is missing, so c3")) == "gh"
    assert lenient("([alt:All]) (c4) a(g)").diagnostics == ()


def test_an_impossible_clef_becomes_the_nearest() -> None:
    assert with_one_fault("(▸c7) a(g)", "c4 is drawn").syllables[0].music == (Clef("c", 4),)


def test_an_unclosed_style_runs_to_the_end() -> None:
    score = with_one_fault("(c4) a(g) ▸<i>b(g) c(g)", "</i>")
    assert [syllable.text[0].look for syllable in score.syllables[1:]] == [
        Look.PLAIN,
        Look.ITALIC,
        Look.ITALIC,
    ]


def test_one_pass_finds_every_fault_in_order() -> None:
    score = lenient("staff-lines: 1;\n%%\n<b>a(c9)\nb(gu)\nb(gu)\nc(g d(h)\nAmen")
    assert [diagnostic.line for diagnostic in score.diagnostics] == [1, 3, 3, 4, 5, 6, 7]


def test_it_reads_like_a_compiler() -> None:
    assert str(lenient("(c4)\r\ná(gu)").diagnostics[0]).splitlines() == [
        "test.gabc:2:4: u is not a note or sign of gabc and was left out; pitches are a to m",
        "    á(gu)",
        "       ^",
    ]


def test_a_long_line_is_cut_round_the_caret() -> None:
    line, caret = lenient("(c4)" + " a(g)" * 99 + "(u)" + " a(g)" * 99).diagnostics[0].excerpt.splitlines()
    assert len(line) < 130
    assert line[caret.index("^")] == "u"


def test_a_flood_of_faults_is_summed_up() -> None:
    diagnostics = lenient(
        "(c4)" + "".join(f"a(gu{number})" for number in range(MOST_DIAGNOSTICS + 50))
    ).diagnostics
    assert len(diagnostics) == MOST_DIAGNOSTICS + 1
    assert diagnostics[-1].message.startswith("50 more faults")
