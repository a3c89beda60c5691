"""Reading GCNT."""

import subprocess
import sys
import tomllib
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tools import ROOT

from chantsvg.formats.gabc.write.score import write_gabc
from chantsvg.formats.gcnt.toml import read_fields
from chantsvg.formats.reading import read, read_all
from chantsvg.model.chant import Chant
from chantsvg.model.diagnostics import ChantError, Fault
from chantsvg.model.elements import Group
from chantsvg.model.notes import Neume

HEAD = 'Name = "Test"\nClef = "7c"\n'
CLEAN = HEAD + 'Text = """\n  Dó(5\')mi(p[56])\\\n  ne(5d) \\\n  (||||)\n  """\n'


def chant(text: str) -> Chant:
    return read(f'{HEAD}Text = "{text}"\n', "<chant>")


def gabc(score: Chant) -> str:
    return " ".join(write_gabc(score).partition("%%\n")[2].split()[1:])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("`a©(5)", "$`a$©(h)"),
        ("a(0)b(1) c(9)", "a(c)b(d) c(l)"),
        ("a(5h)b(5r)c(6f)(6)d(6n)(6)", "a(hr)b(H)c(ixi)d(iyi)"),
        ("a(h5)b(r5d)c(f6)(6)", "a(hr)b(H.)c(ixi)"),
        ("a(5d)b(5')c(5\\\\')d(5v)e(5V)f(5e)g(5E)", "a(h.)b(hr1)c(hr1)d(hv)e(hV)f(h_)g(h')"),
        ("a(p[5e6d])(c[6'5E])b(o[656d])", "a(h_i./ir1h')b(ihi.)"),
        ("a(q[456])b(p[19])", "a(g!hwi)b(d!l)"),
        ("a(7v)(6r)(5r)", "a(jvIH)"),
        ("a((5v65))", "a(hv[ob:1{]/i/h[ob:0}])"),
        ("a({6f65h})", "a(ixi[ocb:1{]/hr[ocb:0}])"),
        ("a({{5}})", "a(h[ocba:1{][ocba:0}])"),
        ("a(5)(|) b(5)(||) c(5)(|||) d(5)(||||)", "a(h) (,) b(h) (;) c(h) (:) d(h) (::)"),
        ("a(5)(|)(6)b(5)(|)c(5)", "a(h,i)b(h)(,)c(h)"),
        ("a(5)(;;) b(5)(|||)(;;) c(5)", "a(hz) b(h) (:z) c(h)"),
        ("a(5) * b() +(|) l'a(5)", "a(h) *() b() $+(,) l’a(h)"),
    ],
)
def test_neumes_marks_and_bars(text: str, expected: str) -> None:
    score = chant(text)
    assert (gabc(score), score.diagnostics) == (expected, ())


@pytest.mark.parametrize(
    ("group", "figure"),
    [
        ("p[56]", "podatus"),
        ("c[65]", "clivis"),
        ("t[564]", "torculus"),
        ("o[645]", "porrectus"),
        ("s[457]", "scandicus"),
        ("l[457]", "salicus"),
    ],
)
def test_a_joined_group_is_the_figure_that_it_names(group: str, figure: str) -> None:
    (element,) = chant(f"a({group})").syllables[1].music
    assert isinstance(element, Group)
    assert [part.figure for part in element.parts if isinstance(part, Neume)] == [figure]


@pytest.mark.parametrize(("clef", "expected"), [("1c", "c1"), ("3c", "c2"), ("5f", "f3"), ("7f", "f4")])
def test_clefs_stand_on_the_odd_places(clef: str, expected: str) -> None:
    score = read(f'Name = "a"\nClef = "{clef}"\nText = "a(5)"', "<chant>")
    assert (str(score.syllables[0].music[0]), score.diagnostics) == (expected, ())


@pytest.mark.parametrize(
    ("text", "place", "words", "drawn"),
    [
        ("Al(565)", "565", "one neume, not 3", "Al(h/i/h)"),
        ("Al(t[5656])", "t[", "3 notes, not 4", "Al(h/i/h/i)"),
        ("Al(p[65])", "p[", "write c[…]", "Al(i/h)"),
        ("Al(s[556])", "s[", "rises twice", "Al(hh/i)"),
        ("Al(c[6V5])", "V", "cannot take V", "Al(iV/h)"),
        ("Al(p[56h])", "h", "cannot take h", "Al(h/ir)"),
        ("Al(o[6d56])", "d", "only the last note", "Al(i./h/i)"),
        ("Al(x[56])", "x", "not a group", "Al(h/i)"),
        ("Al(p[56)", "[", "never closed", "Al(hi)"),
        ("Al(5rv)", "v", "cannot take v", "Al(H)"),
        ("Al(6fd)(6)", "d", "only a sign", "Al(ixi)"),
        ("Al(5z)", "z", "not understood", "Al(h)"),
        ("Al(5|)", "|", "of its own", "Al(h)"),
        ("Al({56)", "{", "end the tie with }", "Al(h[ocb:1{]/i[ocb:0}])"),
        ("Al(5de(6)", "(5", "never closed", "Al(h)de(i)"),
        ("Al(5d le(6)", "(5", "never closed", "Al(h.) le(i)"),
        ("Al(5))le(6)", ")le", "closes nothing", "Al(h)le(i)"),
        ("Al (5)", " (", "remove it", "Al(h)"),
        ("Al(5) men", "men", "has no notes", "Al(h) men()"),
        ("A\\u0000l(5)", "\\", "not a character", "Al(h)"),
    ],
)
def test_one_fault_gives_one_message_at_its_place(text: str, place: str, words: str, drawn: str) -> None:
    score = chant(text)
    (fault,) = score.diagnostics
    assert (fault.line, fault.column) == (3, len('Text = "') + text.index(place) + 1)
    assert words in fault.message
    assert gabc(score) == drawn


def test_places_count_through_escapes_and_joined_lines() -> None:
    score = read(HEAD + 'Text = """\n  \\u00e9(565) \\\n     b(5) c(p[65])"""', "<chant>")
    assert [(fault.line, fault.column) for fault in score.diagnostics] == [(4, 10), (5, 13)]
    syllable = score.syllables[2]
    assert isinstance(group := syllable.music[0], Group)
    assert score.source.locate(syllable.origin(0) + next(group.notes()).offset) == (5, 8)


@pytest.mark.parametrize(
    ("source", "line", "words"),
    [
        ('Clef = "7c"\nText = "a(5)"', 1, "Name is missing"),
        ('Name = "a"\nText = "a(5)"', 1, "Clef is missing"),
        ('Name = "a"\nClef = "6c"\nText = "a(5)"', 2, "1, 3, 5 or 7"),
        ('Name = "a"\nClef = "c4"\nText = "a(5)"', 2, "7c is drawn"),
        ('Name = "a"\nClef = 7c\nText = "a(5)"', 2, "needs quotes"),
        ('Name = "a\nClef = "7c"\nText = "a(5)"', 1, "never closed"),
        ('Name = "a "b" c"\nClef = "7c"\nText = "a(5)"', 1, "too early"),
        (HEAD + 'Text = "a(5)\n"', 3, "several lines"),
        (HEAD + 'Text = """a(5)', 3, "never closed"),
        (HEAD + 'Text = "a(5)"\nAutor = "b"', 4, "write Author"),
        (HEAD + 'Text = "a(5)"\nText = "b(6)"', 4, "twice"),
        (HEAD + '[chant]\nText = "a(5)"', 3, "not a field"),
    ],
)
def test_faults_in_the_fields(source: str, line: int, words: str) -> None:
    score = read(source, "<chant>")
    (fault,) = score.diagnostics
    assert (fault.line, gabc(score)) == (line, "a(h)")
    assert words in fault.message


def test_fields_become_headers() -> None:
    fields = (
        'Mode = 8\nCompose_Date = 1901-02-03\nAuthor = ["A", "B"] # both\nCommentary = "$5 {a}; mode: b"\n'
    )
    score = read(fields + CLEAN, "<chant>")
    assert score.headers[:3] == (("mode", "8"), ("date", "1901-02-03"), ("author", "A, B"))
    assert "".join(run.text for run in score.commentary) == "$5 {a}; mode: b"
    assert (score.name, score.annotations[0][0].text, score.diagnostics) == ("Test", "VIII", ())
    assert read(write_gabc(score), "<chant>") == score


@pytest.mark.parametrize(
    "value",
    [
        r'"a\"b\\ \u00e9\U0001F600 # c"',
        r"'a\b'",
        '"""a "b" ""c"""""',
        "'''a'b\nc''''",
        '"""a\\  \n\n b"""',
        '""',
    ],
)
def test_strings_are_read_as_tomllib_reads_them(value: str) -> None:
    faults: list[Fault] = []
    source = f"'Name' = {value} # comment\n"
    assert [field.value for field in read_fields(source, faults)] == [tomllib.loads(source)["Name"]]
    assert not faults


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(" ", "\xa0"),
        unicodedata.normalize("NFD", CLEAN),
        "\n\t" + CLEAN.replace("\n", "\n\t"),
        CLEAN.replace('= """', "= “””").replace('= "', "= “").replace('"', "”").replace("'", "’"),
    ],
)
def test_however_it_was_saved_it_is_the_same_chant(saved: str | bytes) -> None:
    score = read(saved, "<chant>")
    assert score == read(CLEAN, "<chant>")
    assert all("Windows-1252" in fault.message for fault in score.diagnostics)


def test_the_suffix_or_the_option_settles_the_format() -> None:
    assert read_all(CLEAN, "a.TOML") == (read(CLEAN, "a.gabc", format="gcnt"),)
    with pytest.raises(ChantError, match="no chant here"):
        read("(c4) a(g)", "a.gcnt")
    with pytest.raises(ChantError, match="gabc, gcnt, abc"):
        read(CLEAN, "<chant>", format="toml")
    with pytest.raises(ChantError, match="holds one chant"):
        read(CLEAN, "<chant>", tune=2)


def test_reading_gabc_imports_no_other_reader() -> None:
    code = "import sys, chantsvg.formats.reading as r; r.read('(c4) a(g)', ''); print(*sys.modules)"
    root = ROOT
    loaded = subprocess.run(
        [sys.executable, "-c", code], cwd=root, capture_output=True, text=True, check=True
    )
    assert not {"chantsvg.formats.gcnt", "chantsvg.formats.abc", "mido"} & set(loaded.stdout.split())


@pytest.mark.parametrize(
    "fields",
    [
        f'Text = "a{"(5)" * 50_001}"',
        f'Text = "{"a" * 10_001}(5)"',
        f'Text = "a(5)"\nNotes = "{"a" * 10_001}"',
    ],
    ids=["notes", "text", "field"],
)
def test_limits(fields: str) -> None:
    with pytest.raises(ChantError, match="over the limit"):
        read(HEAD + fields, "<chant>")


PIECES = [*"ab ()()[]{}|;456789pctoslqhrfndvVeE'\"\\\n#=", "(5)", "(p[56])", "((", "))", "(|)", '"""']


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from(["", HEAD + 'Text = """a(5)']), st.text() | st.lists(st.sampled_from(PIECES)).map("".join)
)
def test_any_text_gives_a_score_that_gabc_can_hold_or_an_error(start: str, rest: str) -> None:
    try:
        score = read(start + rest, "a.gcnt")
    except ChantError:
        return
    assert read(write_gabc(score), "a.gabc") == score
