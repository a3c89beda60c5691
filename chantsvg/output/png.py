"""PNG, drawn by resvg."""

import struct
from typing import Any
from zlib import crc32

from resvg_py import svg_to_bytes

from ..page import Page
from ..typefaces.family import garamond_file
from .appearance import CSS_DPI, Appearance, OutputError
from .painter import frame_of
from .paper import as_hex, for_print
from .svg.document import write_svg

MOST_PIXELS = 150_000_000
_AFTER_HEADER = 33
_INCHES_IN_METRE = 1 / 0.0254


def write_png(page: Page, appearance: Appearance, dpi: float, background: str) -> bytes:
    # Written at its final size, each staff falls on the pixels as every other does.
    appearance = for_print(appearance)._replace(staff_size=appearance.staff_size * dpi / CSS_DPI)
    background = as_hex(background)
    _check_size(page, appearance.staff_size)
    svg = write_svg(page, appearance)
    png = bytes(svg_to_bytes(svg, background=background, **_fonts_for(svg)))
    return png[:_AFTER_HEADER] + _resolution(dpi) + png[_AFTER_HEADER:]


def _fonts_for(svg: str) -> dict[str, Any]:
    """The system's fonts are slow to list, and needed only for letters that ours lack.

    resvg looks among them only once it has found its serif font, which is by default Times New Roman.
    """
    if "<text" not in svg:
        return {"skip_system_fonts": True}
    return {"font_files": [str(garamond_file(italic=False))], "serif_family": "EB Garamond"}


def _check_size(page: Page, staff_size: float) -> None:
    frame = frame_of(page, staff_size)
    width, height = frame.width * staff_size, frame.height * staff_size
    if width * height > MOST_PIXELS or min(width, height) < 1:
        advice = f"the limit is {MOST_PIXELS:,} in all; change dpi, or save each of systems(), or save a PDF"
        raise OutputError(f"the PNG would be {width:,.0f} by {height:,.0f} pixels, and {advice}")


def _resolution(dpi: float) -> bytes:
    """Returns the pHYs chunk, from which a word processor learns the picture's size."""
    in_metre = round(dpi * _INCHES_IN_METRE)
    chunk = b"pHYs" + struct.pack(">IIB", in_metre, in_metre, 1)
    return struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", crc32(chunk))
