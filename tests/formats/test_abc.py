"""Reading chant in abc."""

import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import chantsvg
from chantsvg.formats.gabc.write.score import write_gabc
from chantsvg.formats.reading import detect, read, read_all
from chantsvg.model.chant import Chant
from chantsvg.model.diagnostics import ChantError
from chantsvg.model.pitch import sung_notes
from chantsvg.model.text import plain

HEAD = "X:1\nK:C Doh4\n"
CLEAN = "X:1\nT:Dómine\nM:none\nK:C Doh1\nc (ac') c3/ ||\nw:D\\'o-mi-*né\n"
BOOK = "C:Anon\nU:T = K\n\nX:1\nT:One\nK:C Doh4\nTG\n\nA remark.\n\nX:07\nT:Two\nC:Other\nK:C Doh3\nTA z\n"


def tune(body: str) -> Chant:
    return read(HEAD + body, "<chant>")


def gabc(score: Chant) -> str:
    return " ".join(write_gabc(score).partition("%%\n")[2].split()[1:])


def sung(score: Chant) -> str:
    return " ".join(note.name for note in sung_notes(score))


@pytest.mark.parametrize(
    ("notes", "expected"),
    [
        ("G", "g"),
        ("vG", "gv"),
        ("GA", "gh"),
        ("(AG)", "hg"),
        ("FGA", "fgh"),
        ("AGF", "hvGF"),
        ("GAG", "ghg"),
        ("AGA", "hgh"),
        ("FGAG", "fg!hg"),
        ("AFAG", "hfhg"),
        ("AGFG", "hvGFg"),
        ("GAGA", "ghgh"),
        ("GAGF", "ghGF"),
        ("cAGF", "jvHGF"),
        ("FGAc", "f!gh!jv"),
        ("AGAc", "hgh!jv"),
        ("FGAGF", "fg!hvGF"),
        ("FGAcd", "fg!hjk"),
        ("G{A}", "gh~"),
        ("A{G}", "hg~"),
        ("GA{F}", "ghf~"),
        ("AG{A}", "hgh~"),
        ("FG{A}", "fgh~"),
        ("AG{F}", "hgf~"),
        ("F{G}A", "f!gwh"),
        ("F{G}AG", "f!gwhg"),
        ("{G}A", "-gh"),
        ("(GA)(cA)", "gh/jh"),
        ("c-c-c", "jjj"),
        ("(G-)(GA)", "ggh"),
        ("G3/", "g."),
        ("(G/)(A//)(c3/2)", "g/h/j."),
        ("A>G", "h.g"),
        ("LG", "g'"),
        ("K(AG)(A)", "h_g_/h"),
        ("!tenuto!G", "g_"),
        ("A_BA_B", "ixhihi"),
        ("BA_B", "ih/ixi"),
        ("(GA)(SAG)", "gh,hg"),
        ("(A,)(f)", "a/m"),
    ],
)
def test_the_rise_and_fall_of_a_neume_give_its_figure(notes: str, expected: str) -> None:
    score = tune(notes)
    assert (gabc(score), score.diagnostics) == (f"({expected})", ())


@pytest.mark.parametrize(
    ("key", "clef", "pitches"),
    [
        ("C Doh4", "c4", "F4 B4"),
        ("DDor Doh3", "c3", "F4 B4"),
        ("G mixolydian clef=doh3", "c3", "F4 B4"),
        ("Am Fa2", "f2", "F4 B4"),
        ("Fa3", "f3", "F4 B4"),
        ("F Doh4", "cb4", "F4 Bb4"),
        ("Dm Fa3", "fb3", "F4 Bb4"),
    ],
)
def test_keys_and_clefs(key: str, clef: str, pitches: str) -> None:
    score = read(f"X:1\nK:{key}\nF B", "<chant>")
    assert (str(score.syllables[0].music[0]), sung(score), score.diagnostics) == (clef, pitches, ())


def test_a_change_of_clef_or_key_keeps_the_pitches() -> None:
    score = tune("G |\nK:Doh3\nG [K:F] B =B")
    assert (gabc(score), sung(score)) == ("(g) (c3) (e) (cb3) (g) (gyg)", "G4 G4 Bb4 B4")


def test_a_flat_lasts_to_the_end_of_its_word() -> None:
    assert sung(tune("_B B B\nw:a-b c")) == "Bb4 Bb4 B4"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("G S A Q G | A ||", "(g) (,) (h) (;) (g) (:) (h) (::)"),
        ("G |\nA |", "(g) (h) (:)"),
        ("G ||\nA || |", "(g) (::) (h) (::)"),
        ("G | |\nA |]", "(g) (:) (h) (::)"),
        ("G |\\\nA\nw:a b", "a(g) (:) b(h)"),
        ("G x yA $ G", "(g) (hz) (g)"),
        ("L:1/16\nG2 G3", "(g) (g.)"),
        ("U:T = !accent!\nU:W=S\nTG WA", "(g') (,) (h)"),
        ("GA G A\nw:A-*men a", "A(gh)men(g) a(h)"),
        ("G A G A\nw:a_ b c", "a(g h) b(g) c(h)"),
        ("G A G A\nw:a--b c", "a(g h)b(g) c(h)"),
        ("G- G A\nw:a* b", "a(gg) b(h)"),
        ("G A | G\nw:a | b", "a(g h) (:) b(g)"),
        ("G |\nw:a-\nA G\nw:* b", "a(g h)b(g)"),
        ("G A G\nw:a \\\nw:b\n+:c", "a(g) b(h) c(g)"),
        ("G A\nw:a~b\\-c bonaÊvox", "a b-c(g) bona vox(h)"),
        ("G{A} G\nw:a-*b", "a(gh~)b(g)"),
        ("G{A} G\nw:a-b", "a(gh~)b(g)"),
        ("G % remark\n% remark\n\nw:a % remark", "a(g)"),
    ],
)
def test_bars_fields_and_words(body: str, expected: str) -> None:
    score = tune(body)
    assert (gabc(score), score.diagnostics) == (expected, ())


def test_tex_accents_and_other_escapes() -> None:
    score = tune("G\nw:" + r"\'e\`a\^o\"e\~n\cc\ae\'\ae{\oe}\'{\i}\u00fa&eacute;\%\*Ê")
    assert plain(score.syllables[1].text) == "éàôëñçæǽœíúé%*Ê"


@pytest.mark.parametrize(
    ("body", "line", "column", "words", "drawn"),
    [
        ("GAG A G\nw:a* b c", 2, 6, "add 1 *", "a(ghg) b(h) c(g)"),
        ("G GAG A\nw:a* b* c", 2, 6, "remove 1 *", "a(g) b(ghg) c(h)"),
        ("G GA A\nw:a* b* c", 2, 6, "remove 1 *", "a(g) b(gh) c(h)"),
        ("GA G\nw:a b* c", 2, 5, "join them with ~", "a b(gh) c(g)"),
        ("G\nw:a b c", 2, 5, "no notes left", "a(g) b() c()"),
        ("G\nA\nw:a", 3, 3, "abc 2.1 starts them", "(g) a(h)"),
        ("G\n%%begintext\nA bad cab\nw:a", 2, 1, "%%endtext", "a(g)"),
        ("G\nw:a\\q", 2, 4, "not an accent", "aq(g)"),
        ("G\nGloria in excelsis", 2, 1, "not music", "(g)"),
        ("G\nW:more words", 2, 3, "w: line", "(g)"),
        ("G\n\nA", 3, 1, "blank line", "(g) (h)"),
        ("V:1\nG\nV:2\nA", 3, 3, "one voice", "(g)"),
        ("G [GBd]", 1, 3, "no chords", "(g) (g)"),
        ("(3GAG", 1, 1, "no tuplets", "(ghg)"),
        ("G :| A", 1, 3, "no repeats", "(g) (::) (h)"),
        ("G z A", 1, 3, "no rests", "(g) (h)"),
        ("“Am”G", 1, 1, "chord symbols", "(g)"),
        ("G & A", 1, 3, "one voice", "(g)"),
        ("A G2", 1, 3, "quarter or more", "(h) (g.)"),
        ("G/0", 1, 1, "not possible", "(g)"),
        ("G-A", 1, 2, "one pitch", "(gh)"),
        ("(GA", 1, 1, "never closed", "(gh)"),
        ("GA)", 1, 3, "closes nothing", "(gh)"),
        ("G{A", 1, 2, "never closed", "(gh~)"),
        ("TG", 1, 1, "not a note or a sign", "(g)"),
        ("G L", 1, 3, "has no note", "(g)"),
        ("G c'' A\nw:a b c", 1, 3, "too far from the staff", "a(g) b() c(h)"),
        ("K:C Doh5\nG", 1, 5, "lines 1 to 4", "(g)"),
        ("K:C treble\nG", 1, 5, "Doh1 to Doh4", "(g)"),
    ],
)
def test_one_fault_gives_one_message_at_its_place(
    body: str, line: int, column: int, words: str, drawn: str
) -> None:
    score = tune(body)
    (fault,) = score.diagnostics
    assert (fault.line - 2, fault.column, gabc(score)) == (line, column, drawn)
    assert words in fault.message


@pytest.mark.parametrize("source", ["X:1\nK:C %Doh3\nG", "X:1\nT:a\nG"])
def test_a_missing_clef_is_assumed(source: str) -> None:
    score = read(source, "<chant>")
    (fault,) = score.diagnostics
    assert "Doh4 is assumed" in fault.message
    assert sung(score) == "G4"


def test_fields_become_headers() -> None:
    score = read("X:1\nT:One\nT:Two\nN:a long\nremark\nN:another\nC:A\n+:B\nK:C Doh4\nG", "<chant>")
    expected = {"name": "One", "subtitle": "Two", "user-notes": "a long remark another", "author": "A B"}
    assert (dict(score.headers), score.diagnostics) == (expected, ())


def test_every_tune_has_the_fields_of_the_file_and_its_own_faults() -> None:
    one, two = read_all(BOOK, "<chant>")
    assert (one.name, one.header("author"), gabc(one), one.diagnostics) == ("One", "Anon", "(g_)", ())
    assert (two.name, two.header("author"), gabc(two)) == ("Two", "Other", "(f_)")
    assert [fault.line for fault in two.diagnostics] == [15]


def test_a_tune_is_chosen_by_its_number() -> None:
    assert (read(BOOK, "<chant>", tune=7).name, read(BOOK, "<chant>", tune=1).diagnostics) == ("Two", ())
    first = read(BOOK, "<chant>")
    assert first.name == "One"
    assert "tune= or --tune (1, 7)" in first.diagnostics[0].message
    with pytest.raises(ChantError, match=r"no tune 2.*\(1, 7\)"):
        read(BOOK, "<chant>", tune=2)


def test_a_tune_without_notes_does_not_spoil_the_others() -> None:
    (score,) = read_all(CLEAN + "X:2\nK:C Doh4\n", "<chant>")
    assert "no chant here" in score.diagnostics[0].message
    with pytest.raises(ChantError, match="no chant here"):
        read(HEAD, "<chant>")


@pytest.mark.parametrize(
    ("text", "file", "expected"),
    [
        (CLEAN, "<chant>", "abc"),
        ("My chants\n\n" + CLEAN, "a.txt", "abc"),
        ("K:C Doh4\nG", "<chant>", "abc"),
        ("G A", "a.ABC", "abc"),
        ("name: a;\n%%\n(c4) a(g)\nX: 1\n", "<chant>", "gabc"),
        ("V: (c4) a(g)\nK: Amen(g=)", "abc", "gabc"),
    ],
)
def test_the_format_is_told_from_the_suffix_or_the_content(text: str, file: str, expected: str) -> None:
    assert detect(text, file) == expected


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(" ", "\xa0"),
        CLEAN.replace("'", "’"),
        unicodedata.normalize("NFD", CLEAN),
        "\n    " + CLEAN.replace("\n", "\n    "),
    ],
)
def test_however_it_was_saved_it_is_the_same_chant(saved: str | bytes) -> None:
    score = read(saved, "<chant>")
    assert score == read(CLEAN, "<chant>")
    assert all("Windows-1252" in fault.message for fault in score.diagnostics)


@pytest.mark.parametrize(
    "body",
    [
        "G" * 50_001,
        "G " * 50_009 + "\nw:a",
        "G\nw:" + "a" * 10_001,
        "N:" + "a" * 10_001 + "\nG",
        "(" * 51 + "G",
    ],
    ids=["notes", "melisma", "text", "field", "slurs"],
)
def test_limits(body: str) -> None:
    with pytest.raises(ChantError, match="the limit"):
        tune(body)


PIECES = [*"FGABcd  (){}[]|:-_=^,'3/<vLKSQxz*~\\\n%\"!", "\nw:", "\nK:", "\nX:", "\nT:", "Fa3", "[K:F]"]


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(["", HEAD + "G"]), st.text() | st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_text_gives_scores_that_gabc_can_hold_or_an_error(start: str, rest: str) -> None:
    try:
        scores = read_all(start + rest, "a.abc")
    except ChantError:
        return
    for score in scores:
        later = "".join(plain(verse.text) for each in score.syllables for verse in each.later_verses)
        if not later or any(map(str.isalpha, later)):  # without letters, gabc's strokes are only text
            assert read(write_gabc(score), "a.gabc") == score


@pytest.mark.parametrize(
    "block",
    [
        "%%begintext\nA bad cab faced Ed\n%%endtext",
        "%%begintext justify\nface\n\nX:2\nK:F\nw:bed\n%%endtext ",
        " %%BeginText\n%% cafe\n %%EndText",
        "%%beginps\n/a {b c} def\n%%endps",
        "I:begintext\nAGE\nI:endtext",
    ],
)
@pytest.mark.parametrize(
    "form", ["@\nX:1\nK:C Doh4\nG A", "X:1\n@\nK:C Doh4\nG A", HEAD + "G\n@\nA", HEAD + "G A\n@"]
)
def test_a_block_of_text_is_not_sung(block: str, form: str) -> None:
    (score,) = read_all(form.replace("@", block), "a.abc")
    assert (sung(score), score.diagnostics) == ("G4 A4", ())


@pytest.mark.parametrize(
    ("declared", "saved", "word"),
    [
        ("%%abc-charset iso-8859-2", "iso-8859-2", "Święty"),
        ("I:abc-charset ISO-8859-5", "iso-8859-5", "Святый"),
        ("%%abc-charset\tiso-8859-1 % old", "latin-1", "Dó"),
        ("%%abc-charset windows-1250", "cp1250", "Święty"),
        ("%%abc-charset iso-8859-2", "utf-8", "Święty"),
        ("%%abc-charset iso-8859-2", "utf-16", "Święty"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_the_declared_charset(declared: str, saved: str, word: str, line_end: str) -> None:
    score = read(f"%abc-2.1\n{declared}\n{HEAD}G\nw:{word}\n".replace("\n", line_end).encode(saved), "a.abc")
    assert (gabc(score), score.diagnostics) == (f"{word}(g)", ())


@pytest.mark.parametrize("charset", ["iso-8859-99", "punycode", "utf-8"])
def test_a_charset_that_does_not_fit_leaves_a_guess_that_is_reported(charset: str) -> None:
    score = read(f"%%abc-charset {charset}\n{HEAD}G\nw:Dó".encode("cp1252"), "a.abc")
    assert (gabc(score), len(score.diagnostics)) == ("Dó(g)", 1)


def test_the_callers_encoding_comes_before_the_declared_one() -> None:
    data = f"%%abc-charset iso-8859-1\n{HEAD}G\nw:Święty".encode("cp1250")
    assert gabc(read(data, "a.abc", encoding="cp1250")) == "Święty(g)"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("G A |\nB c\nw:a-b c d", "a(g)b(h) c(i) d(j)"),
        ("F\nw:a\nG\nA\nB\nw:b c d", "a(f) b(g) c(h) d(i)"),
        ("G A |\nB | c\nw:a | b | c", "a(g h) b(i) (:) c(j)"),
        ("G A\nw:\nB c\nw:c d", "(g) (h) c(i) d(j)"),
    ],
)
def test_words_start_at_the_first_note_that_has_none(body: str, expected: str) -> None:
    score = tune(body)
    assert (gabc(score), score.diagnostics) == (expected, ())


def verses(score: Chant) -> list[str]:
    """The text of each verse at each syllable, with a space before those that start a word."""
    return [
        "|".join(" " * bool(each.text and each.starts_word) + plain(each.text) for each in syllable.verses)
        for syllable in score.syllables[1:]
    ]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("G A B\nw:a-b c\nw:d e-f", [" a| d", "b| e", " c|f"]),
        ("G A B\nw:a-*b\nw:c d e\nw:f**", [" a| c| f", "| d|", "b| e|"]),
        ("G\nw:a-\nw:b\nA\nw:c\nw:d", [" a| b", "c| d"]),
        ("G A\nw:a \\\nw:b\nw:c\n+:d", [" a| c", " b| d"]),
        ("G\nw:a\nw:b\nA\nw:Amen", [" a| b", " Amen"]),
        ("G A\nw:1.~a b\nw:2. c d", [" 1.| 2.", " a| c", " b| d"]),
        ("G\nw:a\nw:", [" a"]),
    ],
)
def test_several_lines_of_words_are_verses(body: str, expected: list[str]) -> None:
    score = tune(body)
    assert (verses(score), score.diagnostics) == (expected, ())
    assert read(write_gabc(score), "a.gabc") == score


def test_a_verse_keeps_the_syllables_that_have_no_notes() -> None:
    score = tune("G\nw:a\nw:b c")
    assert verses(score) == [" a| b", "| c"]
    assert [(each.line, each.column) for each in score.diagnostics] == [(5, 5)]


def test_verses_cannot_multiply_a_short_source() -> None:
    with pytest.raises(ChantError, match="verses go over the limit"):
        tune("G " * 2000 + "\nw:a" * 1001)


@pytest.mark.parametrize(
    ("key", "music", "names"),
    [
        ("D", "F c =F | F ^G G | G", "F#4 C#5 F4 F#4 G#4 G#4 G4"),
        ("Eb", "B E A =A- | A A", "Bb4 Eb4 Ab4 A4 A4 Ab4"),
    ],
)
def test_a_metrical_tune_has_its_pitches_and_one_diagnostic(key, music, names):
    with pytest.warns(chantsvg.ChantWarning):
        score = chantsvg.parse(f"X:1\nM:4/4\nL:1/4\nK:{key}\n{music} |]\n")
    assert [note.name for note in score.sung_notes()] == names.split()
    assert not any(note.morae for note in score.notes())
    assert ["rhythm is not drawn" in each.message for each in score.diagnostics] == [True]
    assert chantsvg.parse(score.to_gabc()) == score


def test_a_message_at_many_places_is_one_diagnostic():
    with pytest.warns(chantsvg.ChantWarning):
        score = chantsvg.parse("X:1\nK:C Doh4\nG z A z G z A z G z |]\n")
    assert [each.message.endswith("(here and at 4 more places)") for each in score.diagnostics] == [True]
