"""Orders the pages two to a side, for sheets that are printed on both sides, folded and stapled."""

from io import BytesIO

from pypdf import PdfReader, PdfWriter, Transformation
from pypdf.generic import NameObject

PAGES_A_SHEET = 4


def sides(pages: int) -> list[tuple[int, int]]:
    """The left and the right page of each side, from 0. Those past the last page stay blank."""
    last = pages + -pages % PAGES_A_SHEET - 1
    return [(index, last - index) if index % 2 else (last - index, index) for index in range((last + 1) // 2)]


def imposed(pdf: bytes) -> bytes:
    reader, writer = PdfReader(BytesIO(pdf)), PdfWriter()
    width, height = float(reader.pages[0].mediabox.width), float(reader.pages[0].mediabox.height)
    for pair in sides(len(reader.pages)):
        side = writer.add_blank_page(2 * width, height)
        for place, number in enumerate(pair):
            if number < len(reader.pages):
                page = reader.pages[number]
                page.pop(NameObject("/Annots"), None)  # links lead to pages that are no longer there
                side.merge_transformed_page(page, Transformation().translate(place * width, 0))
        side.compress_content_streams()
    writer.add_metadata(dict(reader.metadata or {}))
    preferences = writer.create_viewer_preferences()
    edge = "Short" if 2 * width > height else "Long"
    preferences[NameObject("/Duplex")] = NameObject(f"/DuplexFlip{edge}Edge")
    preferences[NameObject("/PrintScaling")] = NameObject("/None")
    writer.write(result := BytesIO())
    return result.getvalue()
