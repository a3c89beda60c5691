from dataclasses import replace

import pytest
from gabc_samples import sound, syllables

import chantsvg
from chantsvg.formats.gabc.write.score import write_gabc
from chantsvg.model.chant import Directions
from chantsvg.model.text import Look, Run, plain


def rows(body: str) -> list[str]:
    """Each verse with hyphens within its words and spaces between them."""
    read = syllables(body)
    lines = [""] * max(len(syllable.verses) for syllable in read)
    for syllable in read:
        for index, verse in enumerate(syllable.verses):
            if verse.text:
                lines[index] += (" " if verse.starts_word else "-") + plain(verse.text)
    return [line.strip() for line in lines]


def looks(body: str) -> list[str]:
    """For each syllable, the letters of all verses: capitals where they are italic."""
    return [
        "".join(r.text.upper() if Look.ITALIC in r.look else r.text for v in syllable.verses for r in v.text)
        for syllable in syllables(body)
    ]


VERSES = [
    ("Lu|O (g)cis|lux (g) Cre|be(h)á|á(g)tor|ta (g)", ["Lu-cis Cre-á-tor", "O lux be-á-ta"]),
    ("Lu|O(g)cis| lux(g) Cre| be(h)á|á(g)tor|ta(g)", ["Lu-cis Cre-á-tor", "O lux be-á-ta"]),
    ("a|b |c(g)d|e|f (g) g|h|i(g)", ["a-d g", "b e-h", "c-f i"]),
    ("a |b |c(g)d |e | f(g) g | h |i(g)", ["a-d g", "b-e h", "c f-i"]),
    ("a|b(g) c| d (g)e|f(g) g| h(g)", ["a c-e g", "b d-f h"]),
    ("pro(g) e|e(g)o|a(g) nunc(g) ti|vo(g)bi|bis(g)", ["pro e-o nunc ti-bi", "e-a vo-bis"]),
    ("me(g)us|a(g)", ["me-us", "-a"]),
    ("a|b (g)c|(g)d|e(g)", ["a-c-d", "b e"]),
    ("a|b(g)c|(g)d|e(g)", ["a-c-d", "b-e"]),
    ("a|b(g)c| (g)d|e(g)", ["a-c-d", "b e"]),
    ("a|b(g)|c(g)d|e(g)", ["a-d", "b-c-e"]),
    ("a|b(g) (,) c|d(g)", ["a c", "b-d"]),
    ("1.|2.() a|b(g)", ["1. a", "2. b"]),
    ("a$||b$|c(g)", ["a|", "b|c"]),
    ("a<v>|</v>|<sp>ae</sp>% x|y\n(g)", ["a|", "æ"]),
    ("a |(g) b(g) |<i>*</i>(,) c |<alt>all</alt>[and|or](g)", ["a | b |* c |"]),
    ("a$|b(g)", ["a|b"]),
    ("{a|b}(g)", ["a|b"]),
]


@pytest.mark.parametrize(("body", "expected"), VERSES)
def test_verses_and_their_words(body: str, expected: list[str]) -> None:
    assert rows(body) == expected


def test_any_number_of_verses() -> None:
    assert rows("|".join(["la"] * 40) + "(g)") == ["la"] * 40


def test_a_stroke_among_ancient_neumes_parts_no_verses() -> None:
    score = sound("nabc-lines: 1;\n%%\n(c4) a(g|vi) b|c(h|ta)")
    assert [len(syllable.verses) for syllable in score.syllables] == [1, 1, 2]


STYLED = [
    ("<i>a|b(g)c</i>|d(g)", ["Ab", "Cd"]),
    ("a|<i>b(g) e(g)c|d</i>(g)", ["aB", "e", "cD"]),
    ("<i>a|<i>b(g)c</i>|d(g)e|f</i>(g)", ["AB", "CD", "eF"]),
    ("<i>a|b</i>|c(g)d|e|f(g)", ["ABc", "def"]),
    ("<i>a|b(g)c|d</i>(g)e|f(g)", ["AB", "CD", "ef"]),
    ("<i>a(g) b|c(g) d</i>(g)", ["A", "BC", "D"]),
]


@pytest.mark.parametrize(("body", "expected"), STYLED)
def test_a_style_keeps_to_its_verse_unless_it_spans_them(body: str, expected: list[str]) -> None:
    assert looks(body) == expected


def test_each_verse_has_its_own_centre() -> None:
    (syllable,) = syllables("{a}b|c{d}(g)")
    assert [verse.text for verse in syllable.verses] == [
        (Run("a", Look.CENTRE), Run("b")),
        (Run("c"), Run("d", Look.CENTRE)),
    ]


DIRECTED = "<nlba><eu>a[one]|b<alt>all</alt>[two](g) c|d</eu></nlba>(g) e|f(g)"


def test_directions_belong_to_the_syllable() -> None:
    assert [syllable.directions for syllable in syllables(DIRECTED)] == [
        Directions(above=(Run("all"),), translation=(Run("one"), Run(" "), Run("two")), euouae=True),
        Directions(euouae=True, kept=True),
        None,
    ]


@pytest.mark.parametrize(
    ("body", "column", "message"),
    [
        ("a|b<i>c(g) d|e(g)", 9, "<i> is never closed"),
        ("a|b}(g)", 9, "} closes"),
        ("a|b(g) |c", 13, "no notes"),
    ],
)
def test_a_fault_in_a_later_verse_has_its_place(body: str, column: int, message: str) -> None:
    with pytest.raises(chantsvg.ChantError) as raised:
        chantsvg.parse(f"(c4) {body}", strict=True)
    (diagnostic,) = raised.value.diagnostics
    assert diagnostic.column == column
    assert message in diagnostic.message


@pytest.mark.parametrize("body", [*dict(VERSES), *dict(STYLED), DIRECTED])
def test_written_gabc_reads_the_same(body: str) -> None:
    score = sound(f"(c4) {body}")
    assert sound(write_gabc(score)) == score


def test_a_stroke_that_is_only_text_is_escaped() -> None:
    assert "a $|(g) b$|c(h)" in write_gabc(sound("(c4) a |(g) b$|c(h)"))


def test_gabc_written_before_strokes_were_escaped_loses_no_letter() -> None:
    written = "<nlba><i>Pa|Ma</i>[or](g)<b>ter|</b>ter<alt>a|b</alt></nlba>(h)"
    assert rows(written) == ["Pa-ter", "Ma-ter"]


def messages(body: str) -> list[tuple[int, str]]:
    with pytest.warns(chantsvg.ChantWarning):
        return [(each.column, each.message) for each in chantsvg.parse(f"(c4) {body}").diagnostics]


@pytest.mark.parametrize(
    ("body", "second"),
    [
        ("de| di(h)rum,|bus(g.) (,) Æ|Per(g)tér|í(h)", "di-bus Per-í"),
        ("a|sta,(h)b|pa(g)c|ter(g)", "sta, pa-ter"),
        ("a|te!»(h)b|sed(g)", "te!» sed"),
        ("a|DE(h)b|US(g)c|Rex(g)", "DE-US Rex"),
        ("a|te,(h)b|–(g)", "te,-–"),
    ],
)
def test_an_evident_word_needs_no_space(body: str, second: str) -> None:
    assert rows(body)[1] == second


@pytest.mark.parametrize(
    ("body", "column", "which"),
    [
        ("Te|Pro(h) lu|cul(h)cis|re(h) an|cé(h)te|dant(h) tér|sóm(g)mi|ni(h)num,|a,(h.)", 19, "verse 2 has"),
        ("O|All|Our(g) God|praise|help(g) our|to|in(g) help|thee|need(g)", 23, "verse 2 and 1 more have"),
    ],
)
def test_verses_without_word_spaces_give_one_diagnostic(body: str, column: int, which: str) -> None:
    ((found, message),) = messages(body)
    assert found == column and message.startswith(f"{which} no word spaces")


THREE = "a| b| c(g) "


@pytest.mark.parametrize(
    ("body", "columns", "start"),
    [
        (THREE + "d| e(g) " + THREE, [17], "2 verses here, 3 in the syllables round it"),
        ("d| e(g) " + THREE * 2, [6], "2 verses here, 3"),
        (THREE * 2 + "d| e(g) (::)", [28], "2 verses here, 3"),
        (THREE + "d| e| f| g(g) " + THREE, [17], "4 verses here, 3"),
        (THREE * 2 + "d| e(g) " + THREE + "d| e(g) " + THREE, [28, 47], "2 verses here, 3"),
    ],
)
def test_a_forgotten_syllable_is_reported(body: str, columns: list[int], start: str) -> None:
    found = messages(body)
    assert [column for column, _ in found] == columns
    assert all(message.startswith(start) for _, message in found)


@pytest.mark.parametrize(
    "body",
    [
        "in|mi(g) te|se(g) Dó|ri(g)mi|cór(g)ne|di(g) spes|a(g)",
        "O|天(g) God|主(g) our|是(g) help|爱(g)",
        THREE + "d|| e(g) " + THREE,
        THREE + "common(g) " + THREE,
        THREE + "*|*(,) " + THREE,
        THREE * 2 + "(::) d| e(g) (::) " + THREE * 2,
        THREE * 2 + "pro(g) d| e(g)",
    ],
)
def test_what_may_be_meant_is_not_reported(body: str) -> None:
    assert not chantsvg.parse(f"(c4) {body}").diagnostics


@pytest.mark.parametrize("blank", [" ", "  ", ""])
def test_a_blank_text_still_ends_the_reach_of_a_flat(blank: str) -> None:
    clef, flat, after = chantsvg.parse("(c4) a(ixi) b(i)").syllables
    built = chantsvg.Score((clef, flat, replace(after, text=(Run(blank),))))
    for score in built, chantsvg.parse(built.to_gabc()):
        assert [note.name for note in score.sung_notes()] == ["Bb4", "B4"]


def test_a_note_before_an_empty_ancient_neume_is_kept() -> None:
    assert [note.name for note in chantsvg.parse("nabc-lines: 1;\n%%\n(c4) a(g|)b(h|vi)").sung_notes()] == [
        "G4",
        "A4",
    ]
