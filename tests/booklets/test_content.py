"""What a booklet makes of Markdown, options and faults."""

import pytest
from pages import AMEN, FAULTY, written

import chantsvg
from chantsvg.cli import main

SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><rect width="20" height="20"/></svg>'
TYPST = r'#read("/etc/passwd") $x$ @label \n <a> ]} // = -- ~'


def test_each_kind_of_block_is_printed_in_order(printed):
    book = printed(
        "## one\n\n*two* **three** [four](https://example.org) `five`\n\n> six\n\n- seven\n  1. eight\n\n"
        "![picture](a.svg)\n\n| nine | ten |\n|-|-|\n| eleven | twelve |\n\n    thirteen\n\n"
        "<!-- nothing -->\n\n```gabc initial=0\n(c4) four(g)teen(hgfghjhg)\n```",
        {"a.svg": SQUARE},
    )
    words = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen"
    assert ([word for word in book.text.split() if word.isalpha()], book.faults) == (words.split(), [])


@pytest.mark.parametrize("form", ["`@`", "## `@`", "> `@`", "| `@` | a |\n|-|-|", "---\ntitle: '@'\n---\nx"])
def test_text_never_reaches_typst_as_source(printed, form):
    assert TYPST.replace(" ", "") in printed(form.replace("@", TYPST)).text.replace(" ", "")


@pytest.mark.parametrize(
    "form", ["@", "## @", "> @", "***@***", "| @ | a |\n|-|-|", "```gabc\n(c4) @(g)\n```"]
)
def test_the_signs_of_the_office_print_everywhere(printed, form):
    book = printed(form.replace("@", "℣ ℟ † ✠"))
    assert ("℣℟†✠" in book.text.replace(" ", ""), book.faults) == (True, [])


def test_versicle_signs_can_be_typed_as_in_gabc(printed):
    assert printed("V/. Ave. R/. Amen. `R/.`").text == "℣. Ave. ℟. Amen. R/. 1"


def test_check_reads_a_booklet_and_render_points_to_book(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(
        written(tmp_path, {"a.md": f"# A\n```gabc\n{AMEN}\n```", "b.md": f"```gabc\n{FAULTY}\n```"})
    )
    assert (main(["check", "a.md"]), main(["check", "b.md"]), main(["render", "a.md"])) == (0, 1, 2)
    messages = capsys.readouterr().err
    assert messages.startswith("b.md:2:") and messages.endswith("use chantsvg book\n")


def test_latin_keeps_its_u(tmp_path):
    def pages(language):
        return chantsvg.book(written(tmp_path, {"a.md": "unus vult"}) / "a.md", language=language)._pages()

    assert pages("la") == pages("en")


@pytest.mark.parametrize("paper", ["A5", "A4"])
@pytest.mark.parametrize("options", ["", "width=300 responsive", "notation=modern"])
def test_chant_is_engraved_at_the_width_of_the_column(tmp_path, paper, options):
    path = written(tmp_path, {"a.md": f"```gabc {options}\n{AMEN}\n```"}) / "a.md"
    assembled = chantsvg.book(path, paper=paper)._assembled
    (system,) = assembled.content["blocks"]
    assert system["width"] == pytest.approx(assembled.press.design.column(), abs=0.5)


def test_the_caller_stands_over_the_front_matter_and_a_fence_over_both(printed):
    text = "---\npaper: A4\ntone: 9\ndoxology: true\ntags: [a, b]\n---\n"
    psalm = "```psalm @\nLaudáte Dóminum, * omnes gentes.\n```\n"
    book = printed(
        text + psalm.replace("@", "") + psalm.replace("@", "doxology=false"), paper="A5", tone="8G"
    )
    assert (book.size(), book.text.count("Glória"), book.faults) == ((148, 210), 1, [])


@pytest.mark.parametrize(
    ("markdown", "place", "cause"),
    [
        (f"x\n\n```gabc\n\n{FAULTY}\n```", ("a.md", 5), "u"),
        ("x\n\n```gabc file=k.gabc\n```", ("k.gabc", 2), "u"),
        (f"x\n\n```gabc widht=3\n{AMEN}\n```", ("a.md", 3), "did you mean width?"),
        ("x\n\n```psalm tone=8G\nLaudáte Deum, * omnes gentes.\nLaudáte eum.\n```", ("a.md", 5), "*"),
        ("x\n\n```psalm\nLaudáte Deum, * omnes gentes.\n```", ("a.md", 3), "tone"),
        ("x\n\n```gabc file=../secret.gabc\n```", ("a.md", 3), "outside the book's folder"),
        ("x\n![a](../secret.svg)", ("a.md", 2), "outside the book's folder"),
        ("---\ntext_font: ../secret.ttf\n---", ("a.md", 2), "outside the book's folder"),
        ("![a](https://example.org/a.png)", ("a.md", 1), "not a file"),
        ("![a](none.png)", ("a.md", 1), "cannot be read"),
        ("![a](broken.png)", ("a.md", 1), "is left out"),
        ("---\ntitle: a\npaper: A9\n---", ("a.md", 3), "paper='A9'"),
        ("---\npapre: A4\n---", ("a.md", 2), "did you mean paper?"),
        ("---\nlang: en\ntitle: a: b\n---", ("a.md", 3), "quotation marks"),
        (f"x\n\n```gabc\n(c4) {'|'.join('a' * 60)}(g)\n```", ("a.md", 3), "taller than the page"),
        (f"x\n\n```gabc\n(c4) {'a' * 90}(g)\n```", ("a.md", 3), "wider than the column"),
        ("```psalm tone=VIII G\nAmen * amen\n```", ("a.md", 1), 'tone="VIII G"'),
        ("```gabc file=none.gabc\n```", ("a.md", 1), "a path starts in book/"),
        ("```psalm 8G\nAmen * amen\n```", ("a.md", 1), "tone=8G"),
        (f"```chant\n{AMEN}\n```", ("a.md", 1), "```gabc"),
        ("| a | b |\n| c | d |", ("a.md", 1), "|---|---|"),
        ("---\npapersize: A9\n---", ("a.md", 2), "paper='A9'"),
        ("x\n\n天", ("a.md", 3), "fallback_fonts"),
        ("| a | b |\n|-|-|\n| c | d | e |", ("a.md", 3), "over 2 cells"),
        ("x\n\n<video>y</video>", ("a.md", 3), "HTML"),
    ],
)
def test_a_fault_is_told_at_its_line_and_the_rest_is_set(printed, tmp_path, markdown, place, cause):
    written(tmp_path, {"secret.gabc": "(c4) hidden(g)", "secret.svg": SQUARE})
    book = printed(f"{markdown}\n\nThe rest", {"k.gabc": f"\n{FAULTY}", "broken.png": "no picture"})
    ((*found, message),) = book.faults
    assert tuple(found) == place and cause in message
    assert "The rest" in book.text and "hidden" not in book.text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_from_windows(tmp_path, encoding):
    text = f"---\ntitle: Vêpres\n---\n\n> Tous\n\n```gabc\n{AMEN}\n```\n"
    (tmp_path / "a.md").write_text(text, encoding="utf-8")
    (tmp_path / "b.md").write_text(text, encoding=encoding, newline="\r\n")
    assert chantsvg.book(tmp_path / "b.md")._pages() == chantsvg.book(tmp_path / "a.md")._pages()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"papr": "A4"}, "did you mean paper?"),
        ({"margins": "60mm"}, "more room"),
        ({"font_size": 0}, "6 to 36"),
    ],
)
def test_a_wrong_option_is_refused(printed, options, message):
    with pytest.raises(chantsvg.ChantError, match=message):
        printed("Amen", **options)


def test_the_command_writes_the_pdf_whole_or_not_at_all(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(written(tmp_path, {"a.md": f"```gabc\n{FAULTY}\n```", "a.pdf": "old"}))
    assert main(["book", "a.md", "--strict"]) == 1
    assert (tmp_path / "a.pdf").read_text() == "old"
    assert main(["book", "a.md", "--impose", "--paper", "A4"]) == 0
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    assert capsys.readouterr().err.count("a.md:2:") == 2
    assert main(["book", "a.md", "-o", "a.md"]) == main(["book", "a.md", "--paper", "A9"]) == 2
