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
    "a double dagger": TEXT.replace("†", "‡"),
    "versicles' signs": f"V. {FIRST}\n℟. {SECOND}",
    "entities": TEXT.replace(" *", "&nbsp;*").replace("á", "&aacute;").replace("†", "&#8224;"),
    "tags": f"<p><sup>1</sup>{FIRST}<br>\n{SECOND}</p>".replace("Dó", "<b>Dó</b>"),
    "the Prayer Book's colon": TEXT.replace("*", ":"),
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
        ("Potens + * erit", 8, "just before the \\*", "Pot:D ens:C * e:A rit:G"),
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


GLORIA = "V. Glória Patri, et Fílio, * et Spirítui Sancto.\n"
SICUT = "R. Sicut erat in princípio, et nunc, et semper, * et in sǽcula sæculórum. Amen."


@pytest.mark.parametrize("end", [GLORIA + SICUT, GLORIA, f"(fit reverentia) {GLORIA}{SICUT}"])
def test_the_doxology_is_sung_once(end):
    assert sung(psalm(TEXT + end, "8G", doxology=True)) == sung(psalm(TEXT, "8G", doxology=True))


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        (f"{FIRST}\n2 (fit reverentia) {SECOND}", '<span class="rubric">(fit reverentia)</span> Iucúndus'),
        (f"{FIRST}\n[All bow]\n{SECOND}", '<span class="rubric">[All bow]</span> Iucúndus'),
        (f"{FIRST}\n{SECOND.replace('homo', 'homo (bow),')}", 'homo <span class="rubric">(bow),</span> qui'),
        (f"{FIRST} (Selah)\n{SECOND}", 'mis. <span class="rubric">(Selah)</span></p>'),
    ],
)
def test_a_rubric_is_printed_and_not_sung(text, printed):
    result = psalm(text, "8G")
    assert sung(result) == sung(psalm(TEXT, "8G"))
    assert printed in result.to_html()
    for stacked in False, True:
        assert re.search("rever|bow|Selah", result.to_score(stacked=stacked).to_gabc())


@pytest.mark.parametrize(
    "text",
    [
        "1 O praise the Lord, all ye heathen : praise him, all ye nations.",
        "Have mercy upon me, O God, after thy great goodness * do away mine offences.",
        "Alabad al Señor, todas las naciones, * aclamadlo, todos los pueblos.",
        "Louez le Seigneur, tous les peuples ; * chantez, tous les pays !",
        "Lobet den Herrn, alle Völker, * preist ihn, alle Nationen!",
        "Genti tutte, lodate il Signore, * popoli tutti, cantate la sua lode.",
    ],
)
def test_another_language_without_hyphens_gives_one_diagnostic(text, without_dictionary):
    (fault,) = faulty(text).diagnostics
    assert "not Latin" in fault.message and "'na-tions" in fault.message


def test_latin_without_accents_gives_one_diagnostic():
    text = "Laudate Dominum, omnes gentes: * laudate eum, omnes populi."
    (guessed,), (told,) = faulty(text).diagnostics, faulty(text, language="Latin").diagnostics
    assert "Laudate and 3 more" in guessed.message and "language=" in guessed.message
    assert "language=" not in told.message


@pytest.mark.parametrize("verse", ["Laudáte eum * ómnia ópera eius\n", "a * a\n", "w * z\n"])
def test_a_psalm_past_the_note_limit_is_refused_before_its_verses_are_read(verse, monkeypatch):
    monkeypatch.delattr("chantsvg.psalmody.text._line")
    with pytest.raises(ChantError, match=r"<psalm>:\d{5,}:\d+: .*limit of 600,000 notes"):
        psalm(verse * (1_900_000 // len(verse)), "8G")
