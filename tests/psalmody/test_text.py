"""Texts as people have them."""

import re
import unicodedata

import pytest
from psalm_singing import faulty, sung

from chantsvg import ChantError, psalm

TEXT = """\
Beátus vir, qui timet Dóminum: * in mandátis eius volet nimis.
Iucúndus homo qui miserétur, † dispónet sermónes suos: * quia in ætérnum non commovébitur.
"""
FIRST, SECOND = TEXT.splitlines()

FORMS = {
    "numbers": f"1. {FIRST}\n2 {SECOND}",
    "numbers in brackets": f"(1) {FIRST}\n[2]{SECOND}",
    "chapter and verse": f"111:1 {FIRST}\n111:2 {SECOND}",
    "raised numbers": f"¹{FIRST}\n²{SECOND}",
    "numbers and dashes": f"1 - {FIRST}\n2 – {SECOND}",
    "numbers on their own lines": f"1\n{FIRST}\n2\n{SECOND}",
    "a plus for the dagger": TEXT.replace("†", "+"),
    "lines that end at the signs": TEXT.replace("* ", "*\n    ").replace("† ", "†\n"),
    "lines that start at the star": TEXT.replace(" *", "\n*"),
    "no blanks round the signs": TEXT.replace(" * ", "*").replace(" † ", "†"),
    "Markdown's star": TEXT.replace("*", r"\*"),
    "blank lines": "\n\n" + TEXT.replace("\n", "\n \n\n"),
    "tabs and no-break spaces": TEXT.replace(" *", "\xa0*").replace("vir, ", "vir,\t"),
    "Windows line ends and a mark": "\ufeff" + TEXT.replace("\n", "\r\n"),
    "combining accents": unicodedata.normalize("NFD", TEXT),
    "UTF-8 with a mark": TEXT.encode("utf-8-sig"),
    "UTF-16": TEXT.encode("utf-16"),
}


@pytest.mark.parametrize("form", FORMS)
def test_it_is_the_same_psalm(form):
    assert psalm(FORMS[form], "8G").to_score().to_gabc() == psalm(TEXT, "8G").to_score().to_gabc()


def test_a_file_in_a_legacy_encoding(tmp_path):
    (path := tmp_path / "111.txt").write_bytes(TEXT.encode("mac-roman"))
    assert psalm(path, "8G", encoding="mac-roman") == psalm(TEXT, "8G")
    guessed = faulty(TEXT.encode("cp1252"))
    assert guessed == psalm(TEXT, "8G")
    assert "Windows-1252" in guessed.diagnostics[0].message


def test_typed_numbers_are_kept_and_the_rest_count_on():
    text = psalm(f"9 {FIRST}\n10a {SECOND}\n{FIRST}", "8G").to_html()
    assert re.findall(r'"number">(.*?)<', text) == ["9.", "10a.", "11."]


def test_a_heading_is_the_name():
    headed = psalm(f"Psalmus 111\n\n{TEXT}", "8G")
    assert (headed.name, headed.to_score().name, len(sung(headed))) == ("Psalmus 111", "Psalmus 111", 2)


@pytest.mark.parametrize(
    ("verse", "column", "message", "singing"),
    [
        ("Potens in terra erit", 1, "no \\*", "Pot:C ens:C in:C ter:B ra:C e:A rit:G"),
        ("Potens * benedicetur", 10, "benedicetur has no accent", "Pot:D ens:C * be:C ne:B di:C ce:A tur:G"),
        ("Potens * erit * semen", 8, "more than one \\*", "Pot:C ens:A † e:D rit:C * se:A men:G"),
        ("Potens * erit † semen", 15, "† after the verse's \\*", "Pot:D ens:C * e:B rit:C se:A men:G"),
        ("Potens * 12 erit", 10, "the number 12", "Pot:D ens:C * e:A rit:G"),
    ],
)
def test_a_fault_is_placed_and_the_rest_is_set(verse, column, message, singing):
    result = faulty(f"{FIRST}\n\n{verse}\n{SECOND}")
    (fault,) = result.diagnostics
    assert (fault.line, fault.column) == (3, column)
    assert re.search(message, fault.message)
    first, second = sung(psalm(TEXT, "8G"))
    assert sung(result) == [first, singing, second]


def test_strict_refuses_a_fault():
    with pytest.raises(ChantError, match="<psalm>:1:1: this verse has no"):
        psalm("Amen", "8G", strict=True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" \n", "empty; a psalm has one verse a line"),
        ("* * *", "there is no verse"),
        ("psalm-116.txt", r"pass Path\('psalm-116.txt'\)"),
        ([FIRST], "not list"),
        (f"{FIRST}\n{'et ' * 2000}", ":2:1: this verse is over the limit"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_what_is_no_psalm_is_refused(text, message):
    with pytest.raises(ChantError, match=message):
        psalm(text, "8G")
