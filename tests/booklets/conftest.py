from io import BytesIO

import pytest
from pages import written
from tools import need_module
from viewers import text_of_pages

import chantsvg


@pytest.fixture(autouse=True)
def extra():
    for name in ("typst", "markdown_it", "pypdf", "yaml"):
        need_module(name)


class Printed:
    """A book, and what a reader of PDF finds in it."""

    def __init__(self, book, data):
        self.faults = [(fault.file, fault.line, fault.message) for fault in book.diagnostics]
        self.pdf = need_module("pypdf").PdfReader(BytesIO(data))
        self.pages = text_of_pages(data)
        self.text = " ".join(self.pages)

    def size(self):
        """In millimetres."""
        box = self.pdf.pages[0].mediabox
        return round(box.width * 25.4 / 72), round(box.height * 25.4 / 72)

    def page_of(self, words):
        (number,) = (number for number, page in enumerate(self.pages, 1) if words in page)
        return number


@pytest.fixture
def printed(tmp_path, monkeypatch, recwarn):
    """Sets Markdown as book/a.md, among any other files, and then any `more` of those."""

    def printed(markdown, files=None, more=(), **options):
        monkeypatch.chdir(written(tmp_path / "book", {"a.md": markdown, **(files or {})}))
        recwarn.clear()
        book = chantsvg.book("a.md", *more, **options)
        assert sum(each.category is chantsvg.ChantWarning for each in recwarn) == len(book.diagnostics)
        book.save("a.pdf")
        return Printed(book, (tmp_path / "book/a.pdf").read_bytes())

    return printed
