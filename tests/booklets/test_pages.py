"""The pages of a booklet: their size, their order, and where they break."""

import re
import subprocess

import pytest
from pages import EXAMPLES
from tools import need_module
from viewers import text_of_pages

import chantsvg
from chantsvg.booklets.design import Design

FILLER = "A line.\n\n"


def chant(*words):
    """One system for each word."""
    return "```gabc initial=0\n(c4) " + " (:z) ".join(f"{word}(g)" for word in words) + " (::)\n```\n\n"


@pytest.mark.parametrize(
    ("paper", "size"),
    [
        ("A4", (210, 297)),
        ("a5", (148, 210)),
        ("Letter", (216, 279)),
        ("half Letter", (140, 216)),
        ("140x200mm", (140, 200)),
        ("6 × 9 in", (152, 229)),
        ((120, 180), (120, 180)),
    ],
)
def test_paper(printed, paper, size):
    assert printed("Amen", paper=paper).size() == size


def test_margins_mirror(printed):
    lefts = []

    def note(text, matrix, text_matrix, *_):
        if text.strip() == "Amen":
            lefts.append(round((matrix[4] + text_matrix[4]) * 25.4 / 72))

    for page in printed("Amen\n\n---\n\nAmen", margins="20 12 20 30mm").pdf.pages:
        page.extract_text(visitor_text=note)
    assert lefts == [30, 12]


def test_a_rule_breaks_the_page_and_a_second_leaves_one_blank(printed):
    assert printed("one\n\n---\n\ntwo\n\n***\n\n***\n\nfour\n\n---\n").pages == [
        "one 1",
        "two 2",
        "3",
        "four 4",
    ]


def test_running_heads_name_the_book_and_the_section(printed):
    book = printed(f"# Vespers\n\n## Psalms\n\n{FILLER * 80}")
    assert [page.split()[0] for page in book.pages[:3]] == ["Vespers", "Vespers", "Psalms"]
    assert book.pages[0].count("Vespers") == 1


def test_title_page_contents_and_bookmarks(printed):
    book = printed("# Vespers\n\n## Psalms\n\nx\n\n---\n\n## Hymn\n\ny", title_page=True, contents=True)
    assert book.pages[0] == book.pdf.metadata.title == "Vespers"
    assert book.pages[1].replace(".", "").split() == ["Contents", "Psalms", "3", "Hymn", "4", "2"]
    title, sections = book.pdf.outline
    assert [each.title for each in (title, *sections)] == ["Vespers", "Psalms", "Hymn"]
    assert [book.pdf.get_destination_page_number(each) for each in sections] == [2, 3]


def test_nothing_is_left_alone_wherever_the_page_ends(printed):
    """Each part starts a line lower than the last, so the page ends at every place in turn."""
    fills = range(10, 30)
    book = printed(
        "---\n\n".join(
            f"{FILLER * n}### Head{n}x\n\n> Rubric{n}x\n\n"
            + chant(*(f"{word}{n}x" for word in ("ab", "eb", "ib", "ob", "ub")))
            for n in fills
        )
    )
    splits = set()
    for n in fills:
        head, rubric, *systems = (
            book.page_of(f"{word}{n}x") for word in ("Head", "Rubric", "ab", "eb", "ib", "ob", "ub")
        )
        assert head == rubric == systems[0] == systems[1] and systems[3] == systems[4]
        splits.add(systems.count(head))
    assert splits == {2, 3, 5}


def test_a_rubric_that_ends_a_section_stays_in_it(printed):
    places = set()
    for count in range(23, 33):
        book = printed(f"{FILLER * count}Last.\n\n> Repeated.\n\n## Next\n\n{chant('ab', 'eb')}")
        assert book.page_of("Last") == book.page_of("Repeated")
        places.add((book.page_of("Repeated"), book.page_of("Next")))
    assert (1, 2) in places


def test_a_tall_picture_stays_with_its_heading(printed):
    tall = '<svg xmlns="http://www.w3.org/2000/svg" width="100" height="4000"><circle r="50"/></svg>'
    assert len(printed("## Head\n\n![tall](a.svg)", {"a.svg": tall}).pages) == 1


def test_a_table_and_pointed_verses_run_over_pages(printed):
    rows = "".join(f"| left{n}x | right{n}x |\n" for n in range(60))
    verses = "".join(
        f"Laudáte Dóminum, * omnes gentes {chr(97 + n // 20) + chr(97 + n % 20)}ux.\n" for n in range(60)
    )
    book = printed(f"| a | b |\n|---|---|\n{rows}\n```psalm tone=8G\n{verses}```")
    assert all(book.page_of(f"left{n}x") == book.page_of(f"right{n}x") for n in range(60))
    assert (
        book.page_of("left0x")
        < book.page_of("left59x")
        <= book.page_of(" 2. Laud")
        < book.page_of("60. Laud")
    )


@pytest.mark.parametrize(
    ("count", "sides"),
    [
        (1, [[1], []]),
        (4, [[4, 1], [2, 3]]),
        (6, [[1], [2], [6, 3], [4, 5]]),
        (8, [[8, 1], [2, 7], [6, 3], [4, 5]]),
    ],
)
def test_imposed_pages_are_in_order_once_folded(printed, count, sides):
    book = printed("\n\n---\n\n".join(f"page{n}" for n in range(1, count + 1)), impose=True)
    assert book.size() == (296, 210)
    assert [
        [int(word[4]) for word in side.split() if word.startswith("page")] for side in book.pages
    ] == sides


def test_several_files_make_one_book(printed):
    files = {
        "parts/b.md": "---\ntitle: Compline\npaper: A4\n---\n```gabc file=../k.gabc\n```",
        "k.gabc": "(c4) Nunc(g)",
    }
    book = printed("---\ntitle: Hours\n---\nFirst", files, more=["parts/b.md"])
    assert (book.size(), book.page_of("First"), book.page_of("Compline"), book.page_of("unc")) == (
        (148, 210),
        1,
        2,
        2,
    )
    assert [fault[:2] for fault in book.faults] == [("parts/b.md", 3)]


def test_the_example_is_whole_and_its_fonts_are_embedded(tmp_path):
    import pypdf

    chantsvg.book(EXAMPLES / "sites/mkdocs/docs/compline.md", strict=True).save(tmp_path / "a.pdf")
    pdf = pypdf.PdfReader(tmp_path / "a.pdf")
    text = " ".join(text_of_pages((tmp_path / "a.pdf").read_bytes()))
    places = [
        text.find(words) for words in ("Noctem quiétam", "Brethren", "invocárem", "términum", "in silence.")
    ]
    assert -1 not in places and places == sorted(places)
    for page in pdf.pages:
        for font in page["/Resources"]["/Font"].values():
            assert "/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"]


@pytest.mark.parametrize("margins", ["1in 1 1 1", "1 1in 1 1", "1 1 1 1in", "72pt 1in 1 1"])
def test_a_bare_number_takes_the_last_unit_given(margins):
    assert Design(margins=margins).page_margins() == (72, 72, 72, 72)


@pytest.mark.parametrize(("paper", "edge"), [("A5", "Short"), ("80x200mm", "Long")])
def test_a_sheet_is_turned_over_the_edge_that_stands_upright(tmp_path, paper, edge):
    (source := tmp_path / "a.md").write_text("Amen.")
    chantsvg.book(source, paper=paper, impose=True).save(tmp_path / "a.pdf")
    reader = need_module("pypdf").PdfReader(tmp_path / "a.pdf")
    assert reader.viewer_preferences["/Duplex"] == f"/DuplexFlip{edge}Edge"


def test_a_heading_and_its_rubric_stay_with_the_subheading_after_them(printed):
    long = "All sit, and sing by turns. " * 9
    for count in range(20, 30, 2):
        book = printed(f"{FILLER * count}## Psalms\n\n> {long}Last.\n\n### First\n\n{chant('ab', 'eb')}")
        assert book.page_of("Last") == book.page_of("First")


def test_an_imposed_sheet_has_its_pages_side_by_side_and_prints_at_its_size(printed):
    book = printed("[one](https://example.org)\n\n---\n\ntwo\n\n---\n\nthree", impose=True, title="Hours")
    words = subprocess.run(["pdftotext", "-bbox", "a.pdf", "-"], capture_output=True, text=True).stdout
    two, three = (float(re.search(rf'xMin="([\d.]+)".*>{word}<', words)[1]) for word in ("two", "three"))
    assert two < 50 and 420 < three < 470  # a page is 420 points wide
    assert book.pdf.viewer_preferences["/PrintScaling"] == "/None" and book.pdf.metadata.title == "Hours"
    assert not any(page.get("/Annots") for page in book.pdf.pages)


@pytest.mark.parametrize("verses", range(6, 12))
def test_a_gloria_patri_is_not_parted_by_a_page(printed, verses):
    files = {"en.txt": "Praise him, all the people: * praise him for ever.\n" * verses}
    latin = "Laudáte Dóminum, omnes gentes: * laudáte eum, omnes pópuli.\n" * verses
    book = printed(f"```psalm tone=8G doxology translation=en.txt\n{latin}```\n\n{FILLER * 12}", files)
    assert book.page_of("Glória") == book.page_of("Sicut")


def test_the_end_of_a_section_does_not_stand_alone_above_the_next(printed):
    fills = range(18, 30)
    book = printed(
        "---\n\n".join(f"{FILLER * n}But{n}x\n\nLast{n}x\n\n### Head{n}x\n\n{FILLER * 8}" for n in fills)
    )
    assert all(book.page_of(f"But{n}x") == book.page_of(f"Last{n}x") for n in fills)


def test_an_antiphon_keeps_its_translation_when_a_psalm_follows(printed):
    psalm = "```psalm tone=8G\n" + "Laudáte Dóminum, * omnes gentes.\n" * 6 + "```"
    for fill in range(14, 24, 2):
        book = printed(f"{FILLER * fill}{chant('ab', 'eb', 'ib')}*Translation*\n\n{psalm}")
        assert book.page_of("ib") == book.page_of("Translation")


def test_the_leaf_is_not_turned_after_a_sections_first_system(printed):
    for fill in range(21, 27):
        book = printed(
            f"{FILLER * fill}### Collect\n\n{chant('ab')}\n{chant('eb', 'ib', 'ob')}\n{FILLER * 9}"
        )
        assert book.page_of("ab") == book.page_of("eb")


@pytest.mark.parametrize("fill", (6, 9, 12))
def test_the_leaf_is_not_turned_inside_a_word(printed, fill):
    systems = "".join(f" {letter}a(g) {letter}o(gz){letter}u,(g) {letter}i(gz)" for letter in "bcdfg")
    book = printed(f"{FILLER * fill}```gabc initial=0\n(c4){systems}\n```")
    assert re.search(r"\b[bcdf]i 1$", book.pages[0])
