"""Reading and writing Volpiano."""

import warnings
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tools import ROOT, need_module

import chantsvg
from chantsvg import ChantError, ChantWarning
from chantsvg.formats.gabc.write.score import write_gabc
from chantsvg.formats.reading import detect, read
from chantsvg.formats.volpiano.writer import write_volpiano, write_volpiano_file
from chantsvg.model.chant import Chant
from chantsvg.model.pitch import sung_notes

AMEN = "1---g--gh---4"
ENDING = "h--h--g--f--gh--g"


def melody(text: str, words: str | None = None) -> Chant:
    return read(text, "<chant>", "volpiano", words=words)


def gabc(score: Chant) -> str:
    return " ".join(write_gabc(score).split()[1:])


def sung(score: Chant) -> str:
    return " ".join(note.name for note in sung_notes(score))


def faults(score: Chant) -> list[tuple[int, str]]:
    return [(each.column, each.message.partition(";")[0]) for each in score.diagnostics]


@pytest.mark.parametrize(
    ("notes", "expected"),
    [
        ("g", "g"),
        ("gh", "gh"),
        ("hg", "hg"),
        ("ghg", "ghg"),
        ("hgh", "hgh"),
        ("hgf", "hvGF"),
        ("ghgf", "ghGF"),
        ("gg", "gg"),
        ("gH", "gh~"),
        ("hG", "hg~"),
        ("ghF", "ghf~"),
        ("gh-hg", "gh/hg"),
        ("g7h", "gh"),
        ("hij", "ixhi"),
        ("hIj", "iyhi"),
        ("jijh", "i/!ixih"),
        ("g-3-h", "g:h"),
    ],
)
def test_figures(notes: str, expected: str) -> None:
    score = melody(f"1---d---{notes}---4")
    assert score.syllables[2].music == read(f"(c4) ({expected})", "<chant>").syllables[1].music
    assert not score.diagnostics


@pytest.mark.parametrize(
    ("text", "pitches"),
    [
        ("1---8-9-a-b-c-d-e-f-g", "F3 G3 A3 B3 C4 D4 E4 F4 G4"),
        ("1---h-j-k-l-m-n-o-p-q-r-s", "A4 B4 C5 D5 E5 F5 G5 A5 B5 C6 D6"),
        ("1---(-)-A-J", "F3 G3 A3 B4"),
        ("2---j-k-q---1---c", "D3 E3 D4 C4"),
        ("1---yb-we-ij-xm-zq", "Bb3 Eb4 Bb4 Eb5 Bb5"),
        ("1---ij---j---3---b---Ij--j--b", "Bb4 Bb4 Bb3 B4 B4 B3"),
        ("1-i--j--h---j", "Bb4 A4 Bb4"),
        ("1---8s8s--9---r", "F3 D6 F3 D6 G3 C6"),
    ],
)
@pytest.mark.parametrize("words", [None, "a a a a a"])
def test_pitches(text: str, pitches: str, words: str | None) -> None:
    assert sung(melody(text, words)) == pitches


@pytest.mark.parametrize(
    ("notes", "clef"), [("d-h-k", "c4"), ("g-k-m", "c3"), ("a-d-g", "f3"), ("j-l-o", "c2"), ("l-p-q", "c1")]
)
def test_the_clef_keeps_the_melody_on_the_staff(notes: str, clef: str) -> None:
    assert gabc(melody(f"1---{notes}")).startswith(f"({clef}) ")


def test_the_clef_changes_between_words_where_one_is_not_enough() -> None:
    assert gabc(melody("1---a--c---q--s", "ima summa")) == "(f4) i(e)ma(g) (c1) sum(j)ma(l)"


def test_a_flat_that_still_holds_is_drawn_again_in_parentheses() -> None:
    assert (
        gabc(melody("1---ij--j---j---Ij---d", "Deus et in te")) == "(c4) De(ixi)us(i) et(ix?i) in(iyi) te(d)"
    )


@pytest.mark.parametrize(
    ("text", "words", "expected"),
    [
        ("1---d--f--g---3---h--g---4", "Dominus meus", "Do(d)mi(f)nus(g) (:) me(h)us(g) (::)"),
        ("1---d--f---g---5", "Deus * et", "De(d)us *(f) et(g) (::)"),
        ("1---d---f", "et : 2. in", "et :(d) 2. in(f)"),
        ("1---d--f", "-et~in--te~-", "et in(d)te(f)"),
        ("1---d--f--g", "Is-ra-el", "Is(d)ra(f)el(g)"),
        ("1---d--f", "et~in-te", "et in(d)te(f)"),
        ("1---d--f---g", None, "(d)(f) (g)"),
        ("1---d--f---g", " ", "(d)(f) (g)"),
        ("1---d---6------6---g", "et dominus in", "et(d) dominus([alt:$[…$]]/[12]) in(g)"),
    ],
)
def test_words(text: str, words: str | None, expected: str) -> None:
    score = melody(text, words)
    assert score.syllables == read(f"(c4) {expected}", "<chant>").syllables
    assert not score.diagnostics


@pytest.mark.parametrize(
    ("text", "expected", "fault"),
    [
        ("d---f--g---h--g---d", "et(d) do(f)minus(g) me(h)us(g) est(d)", "3 syllables and its melody has 2"),
        ("d---f--g--f--e---h--g---d", "et(d) do(f)mi(g)nus(f)(e) me(h)us(g) est(d)", "its melody has 4"),
        ("d--f--g--f---h--g---d", "et(d) do(f)mi(g)nus(f) me(h)us(g) est(d)", "1 word for et do-mi-nus"),
        ("d---f---g--f---h--g---d", "et(d) do(f)mi(g)nus(f) me(h)us(g) est(d)", "2 words for do-mi-nus"),
        ("d---h--g---d", "et(d) dominus() me(h)us(g) est(d)", "do-mi-nus has no notes"),
        ("d---f--g--f---h--g", "et(d) do(f)mi(g)nus(f) me(h)us(g) est()", "est has no notes"),
        (
            "d---f--g--f---h--g---d---e",
            "et(d) do(f)mi(g)nus(f) me(h)us(g) est(d) (e)",
            "the words end before",
        ),
    ],
)
def test_one_mismatch_is_reported_and_does_not_shift_the_rest(text: str, expected: str, fault: str) -> None:
    score = melody(f"1---{text}", "et dominus meus est")
    assert gabc(score) == f"(c4) {expected}"
    assert [fault in each.message for each in score.diagnostics] == [True]


@pytest.mark.parametrize(
    ("ending", "words", "has_euouae"),
    [
        (ENDING, "Amen", True),
        (ENDING, "Amen euouae", True),
        (ENDING, "Amen | E u o u a e", True),
        ("h--h--g---f--gh--g", "Amen", True),
        (f"f--g--h---h--h--h---3---{ENDING}", "Amen", True),
        ("h--g--f--gh--g", "Amen", False),
        (ENDING, None, False),
    ],
)
def test_the_psalm_ending(ending: str, words: str | None, has_euouae: bool) -> None:
    score = melody(f"{AMEN}---{ending}---3", words)
    assert gabc(score).endswith("E(h) u(h) o(g) u(f) a(gh) e(g) (:)") == has_euouae
    assert not score.diagnostics


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("1---g-t-h", 7, "t is not a sign of Volpiano and was left out"),
        ("g-h", 1, "the clef is missing, so the treble is assumed"),
        ("1---g-h-i", 9, "this accidental has no note and was left out"),
        ("1—g–h", 2, "a word processor has turned hyphens into dashes, so – is read as -- and — as ---"),
    ],
)
def test_faults(text: str, column: int, message: str) -> None:
    score = melody(text)
    assert (sung(score), faults(score)) == ("G4 A4", [(column, message)])


def test_a_melody_below_every_clef_is_raised() -> None:
    score = melody("2---c-d")
    assert (sung(score), len(score.diagnostics)) == ("E3 F3", 1)


@pytest.mark.parametrize("text", ["1---4", "---", "1---6------6---3"])
def test_a_melody_needs_notes(text: str) -> None:
    with pytest.raises(ChantError, match="no chant here"):
        melody(text)


@pytest.mark.parametrize(
    ("text", "format"),
    [
        *[(text, "volpiano") for text in (AMEN, f" {AMEN}\nAmen\n", f"Amen\n{AMEN}", "g--h---f", "2—k")],
        *[(text, "gabc") for text in ("1--(c4) A(g)", "1-- A(g)men(h)", "well--known", "a---b c", "1-2")],
        (f"X:1\nN:a\n{AMEN}\nK:C\nG", "abc"),
    ],
)
def test_recognition_by_content(text: str, format: str) -> None:
    assert detect(text, "<chant>") == format


def test_every_way_in(tmp_path: Path) -> None:
    (path := tmp_path / "amen.volpiano").write_text("1---g--\ngh---4\nAmen\n")
    score = chantsvg.parse(AMEN, format="volpiano", words="Amen")
    assert score == chantsvg.parse("(c4) A(g)men(gh) (::)") == chantsvg.load(path)
    assert chantsvg.parse_all(AMEN, words="Amen") == (score,)
    assert chantsvg.load(path, words="Deo") == chantsvg.parse("(c4) De(g)o(gh) (::)")


@pytest.mark.parametrize(("source", "words"), [("(c4) A(g)", "A"), (AMEN, 3), (AMEN, ["Amen"])])
def test_words_are_text_and_only_for_volpiano(source: str, words: str) -> None:
    with pytest.raises(ChantError, match="words"):
        chantsvg.parse(source, words=words)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("(c4) A(g)men.(gh) (::)", AMEN),
        ("(c3) De(e)us(fg/hvGF) (,) et(g.) (:) in(gf~)", "1---g--hj-kjh---j---3---jH---"),
        ("(c4) ia.(g) *(,) (hg) (:) (f) (::) (g)", "1---g-hg-3-f---4---g---"),
        ("(c4) Al(g)(,)le(h) (;)et(g)", "1---g--h---g---"),
        ("(c4) a(ixhi)b(i) c(i) d(ixi)", "1---hij--j---Ij---ij---"),
        ("(cb4) a(ii) b(hi) c(b)", "1---ijj---hij---yb---"),
        ("(c4) a(g) (z0::c3) b(e)", "1---g---4---g---"),
        ("(f4) a(a) b(j)", "2---j---s---"),
        ("(c4) a(g) (::) E(h) u(h) o(g) u(f) a(gh) e.(g) (::)", f"1---g---4---{ENDING}---4"),
    ],
)
def test_writing(source: str, expected: str) -> None:
    assert chantsvg.parse(source).to_volpiano() == expected


@pytest.mark.parametrize(
    ("notes", "expected", "loss"),
    [
        ("(c4) (f#f)", "f", "no F sharp"),
        ("(c4) (hxh)", "h", "no A flat"),
        ("(c4) ({f}h)", "h", "one voice"),
        ("(c1) (dm)", "cm", "an octave lower"),
    ],
)
def test_a_pitch_is_never_changed_in_silence(notes: str, expected: str, loss: str) -> None:
    with pytest.warns(ChantWarning, match=loss):
        assert chantsvg.parse(notes).to_volpiano().replace("-", "") == f"1{expected}"


@pytest.mark.parametrize(
    "text",
    [
        f"1---d--fg-hG--hij---j---3---6------6---kIjh--g---4---{ENDING}---3\nDominus et meus Deus Euouae\n",
        "1---d--f---g--h---4\nIs-rael et~in-te\n",
        "1---d--f---3---g---4\n",
    ],
)
def test_a_file_is_written_as_it_was_read(text: str) -> None:
    assert write_volpiano_file(melody(text)) == (text, ())


@pytest.mark.parametrize("example", ["kyrie", "puer-natus", "salve-regina", "veni-creator"])
def test_the_words_of_a_file_fit_its_melody(example: str) -> None:
    score = chantsvg.load(ROOT / f"examples/{example}.gabc")
    again = chantsvg.parse(write_volpiano_file(score)[0], strict=True)
    assert [word.text for word in again.words()] == [word.text for word in score.words()]


def test_what_a_file_cannot_hold_has_its_place() -> None:
    _, losses = write_volpiano_file(chantsvg.parse("(c4) a|b(g) c|d(f#f)"))
    assert [(each.column, each.message[:21]) for each in losses] == [
        (6, "Volpiano has one line"),
        (13, "Volpiano has no F sha"),
    ]


@given(
    st.text("--------1134567abcdefghjklmnGHJiIyw", max_size=40), st.sampled_from([None, "et Deus * in te"])
)
@settings(max_examples=150, deadline=None)
def test_any_melody_has_the_pitches_that_music21_finds(text: str, words: str | None) -> None:
    volpiano = need_module("music21.volpiano")
    text = f"1---g{text}".replace("7777", "")
    expected = [note.pitch.midi for note in volpiano.toPart(text).recurse().notes]
    score = melody(text, words)
    for each in score, read(write_gabc(score), "<chant>"), melody(write_volpiano(score)):
        assert [note.midi for note in sung_notes(each)] == expected


@given(st.text("-–12346789()adgsSiIxz \n?", max_size=30), st.none() | st.text("ae mn-~*|1", max_size=20))
@settings(max_examples=150, deadline=None)
def test_any_input_is_engraved_or_refused(text: str, words: str | None) -> None:
    try:
        with warnings.catch_warnings(action="ignore"):
            svg = chantsvg.render(chantsvg.parse(text, format="volpiano", words=words))
    except ChantError as error:
        assert str(error).startswith("<chant>:")
    else:
        assert 'class="note' in svg


def test_a_file_keeps_an_elided_syllable_in_its_word() -> None:
    score = chantsvg.parse("(c4) e(g)le(h)i()son(g) (::)")
    assert write_volpiano_file(score) == ("1---g--h--g---4\ne-lei-son\n", ())


@pytest.mark.parametrize(("melody", "name"), [("yb", "Bb3"), ("we", "Eb4"), ("ij", "Bb4"), ("xm", "Eb5")])
def test_each_flat_is_sung_and_written_again(melody, name):
    score = chantsvg.parse(f"1---{melody}---4", format="volpiano")
    assert [note.name for note in score.sung_notes()] == [name]
    assert score.to_volpiano() == f"1---{melody}---4"


def underlaid(melody, words):
    score = chantsvg.parse(melody, format="volpiano", words=words, strict=True)
    return [(each.plain, len(list(each.notes()))) for each in score.syllables if each.plain]


def test_an_incipit_stands_whole_at_the_start_of_its_section():
    found = underlaid("1---g--h---3---g--h--j---h--g---3---f--g---4", "Deus | ~Gloria patri | amen")
    assert found == [("De", 1), ("us", 1), ("Gloria patri", found[2][1]), ("a", 1), ("men", 1)]


def test_words_whose_notes_are_lost_take_none_of_the_next():
    assert underlaid("1---g--h---6------6---fg--g---4", "Deus {in caelo} amen")[-2:] == [("a", 2), ("men", 1)]


def test_a_lost_word_keeps_its_notes():
    assert underlaid("1---g--h---j--j--j---fg--g---4", "Deus # amen")[-2:] == [("a", 2), ("men", 1)]


def test_a_tilde_inside_a_word_still_joins_two():
    assert underlaid("1---gh---f--g---4", "et~in Deo")[0][1] == 2


def test_a_row_of_cantus_is_read_and_an_export_gets_advice():
    assert [
        each.plain for each in chantsvg.parse("Deus\t1---g--h---4", format="volpiano").syllables if each.plain
    ] == ["De", "us"]
    with pytest.raises(chantsvg.ChantError, match="one row"):
        chantsvg.parse("id,full_text,volpiano\n1,Deus,1---g--h---4\n2,Amen,1---g--h---4\n")
