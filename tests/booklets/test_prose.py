"""A booklet prints every word of its Markdown, as a missal would set it."""

import multiprocessing
import re
import subprocess
import warnings
from importlib.util import find_spec
from itertools import count

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pages import AMEN, PSALM, written
from tools import ROOT, need, need_module, need_program, python

import chantsvg
from chantsvg.typefaces.family import garamond_file

LINES = [
    "@ @", "", "", "# @", "## @ {#name}", "> @", "- @", "1. @", "    @", "```", "---", "===", "[@]: @",
    "[^n]: @",
    "@[^n]", "<@ @>", "<div>@", "</div>", "<p align=right>@</p>", "<video>@</video>", '!!! note "@"', ": @",
    "| @ | @ |",
    "|-|-|", "| @ | @ | @ |", "*@* **@** `@`", "[@](#name){.page}", "![@](none.png)", "{: .rubric }",
    "@ {: .dropcap }",
    '<span class="red">@</span>', '<div class="columns" markdown>', "@<br>@", "~~@~~", "<b>@", "[@][@]",
]  # fmt: skip
SENTENCE = "The people answer with one voice, and the ministers go up to the altar. "


@settings(max_examples=120, deadline=None, suppress_health_check=list(HealthCheck), derandomize=True)
@given(st.lists(st.sampled_from(LINES), min_size=1, max_size=8))
def test_each_word_is_in_the_pdf_or_in_a_diagnostic(printed, lines):
    names = (f"w{chr(97 + at // 26)}{chr(97 + at % 26)}q" for at in count())
    text = "Start\n\n" + re.sub("@", lambda _: next(names), "\n".join(lines))
    with warnings.catch_warnings(action="always"):
        book = printed(text)
    told = "".join(message for *_, message in book.faults)
    shown = "".join(book.text.lower().split()) + told.lower()
    reported = {line for _, line, _ in book.faults}
    for number, line in enumerate(text.split("\n"), 1):
        assert number in reported or all(word in shown for word in re.findall(r"w\w\wq", line)), text


def boxes(book_path="a.pdf"):
    """The left, top and right of each word, in points."""
    page = subprocess.run(
        [need_program("pdftotext"), "-bbox", book_path, "-"], capture_output=True, encoding="utf-8"
    ).stdout
    found = re.findall(r'xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)" yMax="[\d.]+">([^<]*)', page)
    return {word: tuple(map(float, place)) for *place, word in found}


def test_what_looks_like_markup_is_printed(printed):
    book = printed(
        "[All]: Amen.\n\n<All kneel>\n\nWord[^1]\n\n[^1]: Noted.\n\n!!! note\n    Marked.\n\nTerm\n: Defined."
    )
    assert all(each in book.text for each in ("[All]: Amen.", "<All kneel>", "Noted.", "Marked.", "Defined."))
    assert ["a web page hides it" in message for *_, message in book.faults] == [
        True
    ] and "!!!" not in book.text


@pytest.mark.parametrize(
    "front",
    [
        "---\npaper: A4\ntitle: ~\n...\n",
        "--- \npaper: A4\n---\n",
        "Paper: A4\nDate: 2026-01-01\n\n",
        "\ufeff---\npaper: A4\n---\n",
    ],
)
def test_front_matter_is_read_as_sites_read_it(printed, front):
    book = printed(f"{front}Amen")
    assert (book.size(), book.text) == ((210, 297), "Amen 1")


@pytest.mark.parametrize(
    ("language", "quoted"), [("en", "“Amen” – so"), ("de", "„Amen“ – so"), ("fr", "«Amen» – so")]
)
def test_quotes_and_dashes_follow_the_language(printed, language, quoted):
    assert quoted in printed('"Amen" -- so', language=language).text


def test_a_line_is_set_right_or_centred_and_a_capital_drops(printed):
    printed(f"{SENTENCE * 3}\n{{: .dropcap }}\n\nLeft\n\nRight\n{{: .right }}\n\nMiddle\n{{: .center }}")
    place = boxes()
    assert (place["Left"][0] + place["Right"][2]) == pytest.approx(
        place["Middle"][0] + place["Middle"][2], abs=1
    )
    assert place["T"][2] - place["T"][0] > 14


def test_text_flows_in_two_columns(printed):
    printed(f'<div class="columns" markdown>\n\nFirst {SENTENCE * 12}\n\nLast\n\n</div>\n\nAfter')
    place = boxes()
    assert place["Last"][0] > 200 > place["After"][0] and place["Last"][1] < place["After"][1] < 320


def test_a_link_prints_its_page_counted_from_the_first(printed):
    book = printed(
        "See [it](#the-creed){.page} and [that](#crede){.page}.\n\n---\n\n## The Creed", first_page=12
    )
    assert "it (p. 13)" in book.text and book.pages[1].endswith("13")
    assert "no heading has the anchor #crede" in book.faults[0][2]


def test_latin_is_hyphenated_and_still_searchable(printed):
    book = printed(f"| {{: lang=la }} | |\n|-|-|\n| {'omnipoténtia misericórdiæ ' * 9} | {SENTENCE} |")
    assert "omnipoténtia" in book.text and re.search(r"\w[-\xad] ", book.text)


def test_a_psalm_stands_beside_its_translation(printed):
    files = {"en.txt": "Opening * words.\nSecond * verse."}
    printed(f"```psalm tone=8G translation=en.txt\n{PSALM}\n```", files)
    place = boxes()
    smaller = 0.1 * 11  # so its top is lower, on the same baseline
    assert (
        place["Second"][1] == pytest.approx(place["Lauda,"][1] + smaller, abs=0.5)
        and place["Second"][0] > 200
    )
    assert place["Opening"][1] < place["Second"][1] and place["Opening"][0] < 100


def test_spoken_words_are_set_in_parallel_columns_with_their_cues_written_out(printed):
    files = {"en.txt": "Grant us the peace of thy house.\n$Qui vivis"}
    book = printed("```recite tone=spoken translation=en.txt\nDa nobis pacem.\n$Qui vivis\n```", files)
    place = boxes()
    assert place["Grant"][1] == pytest.approx(place["Da"][1], abs=0.5) and place["Grant"][0] > 200
    assert "regnas" in book.text and "livest" in book.text and not book.faults


@pytest.mark.parametrize("flavor", [None, "woff", "woff2"])
def test_a_font_of_one_file_keeps_the_pointing(printed, tmp_path, flavor):
    font = need_module("fontTools.ttLib").TTFont(garamond_file(italic=False))
    for record in font["name"].names:
        record.string = record.toUnicode().replace("Garamond", "Own")
    font.flavor = flavor
    font.save(tmp_path / "own.font")
    book = printed(f"Plain\n\n```psalm tone=8G\n{PSALM}\n{PSALM}\n```", text_font=tmp_path / "own.font")
    names = " ".join(each["/BaseFont"] for each in book.pdf.pages[0]["/Resources"]["/Font"].values())
    assert "Own" in names and "Italic" in names and "Garamond" not in names


def test_the_words_of_an_image_are_drawn(printed):
    image = '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="40"><text y="30">Amen</text></svg>'
    book = printed(f"![a](a.svg)\n\n---\n\n```gabc\n{AMEN}\n```", {"a.svg": image})
    command = [need_program("pdffonts"), "-l", "1", "a.pdf"]
    assert (
        "Amen" in book.pages[0]
        and "Chantsvg" not in subprocess.run(command, capture_output=True, text=True).stdout
    )


def test_a_child_that_is_forked_after_a_booklet_saves_one_too(printed):
    need("fork" in multiprocessing.get_all_start_methods(), "this system cannot fork")
    printed("Amen")
    child = multiprocessing.get_context("fork").Process(target=lambda: chantsvg.book("a.md").save("b.pdf"))
    child.start()
    child.join(60)
    child.kill()
    assert child.exitcode == 0


def test_a_full_disk_is_named(tmp_path):
    """A limit on the size of files stands in for it."""
    need(find_spec("resource"), "this system has no such limit")
    script = (
        "import resource, sys; from chantsvg.cli import main;"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000)); sys.exit(main(['book', 'a.md']))"
    )
    ran = python("-B", "-c", script, cwd=written(tmp_path, {"a.md": "Amen"}))
    assert ran.returncode == 1 and "File too large" in ran.stderr and "font" not in ran.stderr.lower()


@pytest.mark.parametrize("source", ["mass.md", "sites/mkdocs/docs/compline.md"])
@pytest.mark.parametrize("paper", ["A5", "half-Letter"])
def test_no_page_of_the_examples_has_a_hole(tmp_path, source, paper):
    book = chantsvg.book(ROOT / "examples" / source, paper=paper, strict=True, title_page=False)
    book.save(tmp_path / "a.pdf")
    command = [need_program("pdftotext"), "-bbox", tmp_path / "a.pdf", "-"]
    pages = subprocess.run(command, capture_output=True, encoding="utf-8").stdout.split("<page ")[1:]
    for page in pages:
        *_, lowest, number = sorted(set(map(float, re.findall(r'yMax="([\d.]+)"', page))))
        assert lowest / number > (0.2 if page is pages[-1] else 0.75)
    assert book._repr_html_().count("<img") == len(pages)


@pytest.mark.parametrize(("columns", "rows", "is_over"), [(32, 2, False), (33, 2, True), (30, 80, True)])
def test_a_table_past_its_limits_is_reported_and_its_words_are_printed(printed, columns, rows, is_over):
    book = printed(
        "Before\n" + "|a" * columns + "|\n" + "|-" * columns + "|\n" + "|z|\n" * rows, paper="900x300mm"
    )
    assert ["over the limit" in message for *_, message in book.faults] == [True] * is_over
    assert (book.text.count("z"), book.text.lower().count("a")) == (rows, columns)
