"""PNG, drawn by resvg."""

import struct
from zlib import crc32

from resvg_py import svg_to_bytes

from ..model.diagnostics import ChantError
from ..page import Page
from . import CSS_DPI, Printing
from .colours import as_hex, for_print
from .svg.document import Options, reach, write

MOST_PIXELS = 150_000_000
_AFTER_HEADER = 33
_INCHES_IN_METRE = 1 / 0.0254


def write_png(page: Page, options: Options, printing: Printing) -> bytes:
    options, background = for_print(options), as_hex(printing.background)
    # Written at its final size, each staff falls on the pixels as every other does.
    options = options._replace(pixels=options.pixels * printing.dpi / CSS_DPI)
    _check_size(page, options.pixels)
    svg = write(page, options)
    # The system's fonts are slow to list, and needed only for letters that ours lack.
    png = bytes(svg_to_bytes(svg, background=background, skip_system_fonts="<text" not in svg))
    return png[:_AFTER_HEADER] + _resolution(printing.dpi) + png[_AFTER_HEADER:]


def _check_size(page: Page, pixels: float) -> None:
    left, right = reach(page)
    width, height = (right - left) * pixels, sum(band.top - band.bottom for band in page.systems) * pixels
    if width * height > MOST_PIXELS or min(width, height) < 1:
        advice = f"the limit is {MOST_PIXELS:,} in all; change dpi, or save each of systems(), or save a PDF"
        raise ChantError(f"the PNG would be {width:,.0f} by {height:,.0f} pixels, and {advice}")


def _resolution(dpi: float) -> bytes:
    """The pHYs chunk, from which a word processor learns the picture's size."""
    in_metre = round(dpi * _INCHES_IN_METRE)
    chunk = b"pHYs" + struct.pack(">IIB", in_metre, in_metre, 1)
    return struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", crc32(chunk))
