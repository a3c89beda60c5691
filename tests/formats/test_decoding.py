import textwrap
import unicodedata

import pytest
from gabc_samples import lenient, pitches, sound, words

from chantsvg.formats.reading import read
from chantsvg.model.diagnostics import ChantError

CLEAN = """name: Cæli énarrant;
user-notes: two
lines;;
%%
(c4) Cæ(g')li(-gh) e(h_0)nár(ixhi% a remark
hg)%
rant(g. f
e) <v>a
b</v>(,') d'ó(f.) (::)
"""


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_unicode_files(encoding: str, mark: str, line_end: str) -> None:
    assert sound((mark + CLEAN.replace("\n", line_end)).encode(encoding)) == sound(CLEAN)


@pytest.mark.parametrize(
    "source",
    [
        CLEAN.encode("utf-32"),
        "\ufeff" + CLEAN,
        "ï»¿" + CLEAN,
        CLEAN + "\x1a",
        CLEAN.rstrip(),
        unicodedata.normalize("NFD", CLEAN),
        unicodedata.normalize("NFD", CLEAN + "% " + "─" * 70),
        *[CLEAN.replace("\n", end) for end in ("\r\r\n", "\x0b", "\x85", "\u2028")],
        *[CLEAN.replace(" ", space) for space in "\t\xa0\u2009\u202f\u3000"],
        *[CLEAN.replace("h", "h" + hidden) for hidden in "\xad\u200b\u200c\u200d\u202a\u2060\ufe0f\ufeff"],
        *[CLEAN.replace("g'", "g" + quote).replace(",'", "," + quote) for quote in "’‘′´"],
        CLEAN.replace("'", "’"),
        CLEAN.replace("-g", "–g"),
        *["\n" + textwrap.indent(CLEAN, margin) + margin for margin in ("    ", "\t\t")],
        textwrap.indent(CLEAN, "        ").lstrip(),
    ],
    ids=ascii,
)
def test_other_ways_of_saving_and_pasting(source: str | bytes) -> None:
    assert sound(source) == sound(CLEAN)


def test_joiners_stay_in_the_scripts_that_need_them() -> None:
    assert sound("name: می\u200cرود;\n%%\n(c4) a(g)").name == "می\u200cرود"


def test_a_guessed_encoding_is_reported() -> None:
    score = lenient(CLEAN.replace("'", "’").encode("cp1252"))
    (diagnostic,) = score.diagnostics
    assert score == sound(CLEAN)
    assert (diagnostic.line, diagnostic.column) == (1, 8)
    assert "Windows-1252" in diagnostic.message
    assert "encoding=" in diagnostic.message


def test_a_named_encoding_overrides_the_guess() -> None:
    score = read("(c4) Bó(g)że(h)".encode("cp1250"), "test.gabc", encoding="cp1250")
    assert (words(score), score.diagnostics) == (["Bó", "że"], ())


@pytest.mark.parametrize(
    ("encoding", "message"),
    [("ascii", "this is not ascii"), *[(name, "not a text encoding") for name in ("utf-9", "hex", "a\0")]],
)
def test_a_wrong_encoding_is_explained(encoding: str, message: str) -> None:
    with pytest.raises(ChantError, match=message):
        read(CLEAN.encode(), "test.gabc", encoding=encoding)


def test_one_bad_byte_does_not_spoil_the_other_accents() -> None:
    score = lenient("(c4) é(g) æ(g) ".encode() + b"\xe9(g)")
    assert words(score) == ["é", "æ", "\ufffd"]
    assert [diagnostic.column for diagnostic in score.diagnostics] == [16]


def test_text_that_the_caller_decoded_wrongly_is_reported() -> None:
    (diagnostic,) = lenient(CLEAN.encode().decode("cp1252")).diagnostics
    assert "UTF-8 that was read as Windows-1252" in diagnostic.message


@pytest.mark.parametrize("character", "\0\x1b\x7f\ud800\uffff", ids=ascii)
def test_control_characters_are_left_out(character: str) -> None:
    score = lenient(f"(c4) a{character}b(g{character}h)")
    assert (words(score), pitches(score)) == (["ab"], "gh")
    assert [diagnostic.column for diagnostic in score.diagnostics] == [7, 10]


def test_tex_in_an_ordinary_python_string_is_explained() -> None:
    (diagnostic,) = lenient("(c4) <v>\ae</v>(g)").diagnostics
    assert "raw string" in diagnostic.message


@pytest.mark.parametrize(
    ("source", "message"),
    [
        *[(source, "empty") for source in ("", b"", " \r\n", b"\xef\xbb\xbf", b"\xff\xfe")],
        (bytes(range(256)) * 4, "binary"),
        (b"{\\rtf1\\ansi (c4) a(g)}", "RTF"),
        (b"PK\x03\x04(g)", "Word"),
        (b"%PDF-1.7\n(c4) a(g)", "PDF"),
        *[(source, "no chant") for source in ("Amen", "name: Amen;\n%%\n", "% (g)", "a()")],
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_what_is_not_a_chant_is_refused(source: str | bytes, message: str) -> None:
    with pytest.raises(ChantError, match=message):
        lenient(source)
