"""The programs that people open our pictures with. Each gives a grey image, at `ZOOM` times the size."""

import os
import subprocess
from pathlib import Path

from tools import need_module, need_program

ZOOM = 3
DPI = 96 * ZOOM


def grey(path):
    """A transparent image is laid on white paper."""
    image = need_module("PIL.Image")
    with image.open(path) as opened:
        picture = opened.convert("RGBA")
    return image.alpha_composite(image.new("RGBA", picture.size, "white"), picture).convert("L")


def _run(program, *arguments, folder):
    # Inkscape keeps its preferences in the home folder.
    environment = {**os.environ, "HOME": str(folder)}
    command = [need_program(program), *map(str, arguments)]
    subprocess.run(command, check=True, capture_output=True, cwd=folder, env=environment, timeout=300)


def librsvg(path: Path):
    _run("rsvg-convert", "-z", ZOOM, "-o", "librsvg.png", path, folder=path.parent)
    return grey(path.with_name("librsvg.png"))


def inkscape(path: Path):
    _run("inkscape", "-d", DPI, "-o", "inkscape.png", path, folder=path.parent)
    return grey(path.with_name("inkscape.png"))


def cairosvg(path: Path):
    output = path.with_name("cairosvg.png")
    need_module("cairosvg").svg2png(path.read_bytes(), scale=ZOOM, write_to=str(output))
    return grey(output)


def resvg(path: Path):
    output = path.with_name("resvg.png")
    output.write_bytes(bytes(need_module("resvg_py").svg_to_bytes(path.read_text("utf-8"), zoom=ZOOM)))
    return grey(output)


def poppler(path: Path):
    """The PDF must have one page."""
    _run("pdftoppm", "-png", "-r", DPI, path, "poppler", folder=path.parent)
    (page,) = path.parent.glob("poppler*.png")
    return grey(page)


def text_of_pages(pdf: bytes) -> list[str]:
    """Poppler reads it, since older versions of pypdf put spaces inside words. A word joiner is not seen."""
    command = [need_program("pdftotext"), "-raw", "-enc", "UTF-8", "-", "-"]
    text = subprocess.run(command, input=pdf, check=True, capture_output=True).stdout.decode()
    return [" ".join(page.split()) for page in text.replace("\u2060", "").split("\f")[:-1]]


def weasyprint(path: Path, width: int, height: int):
    """Prints a web page on paper of this many pixels."""
    module = need_module("weasyprint")
    paper = module.CSS(string=f"@page{{size:{width}px {height}px;margin:0}}")
    module.HTML(path).write_pdf(path.with_suffix(".pdf"), stylesheets=[paper])
    return poppler(path.with_suffix(".pdf"))


def chromium(browser, path: Path, width: int, height: int):
    tab = browser.open(path, width=width, height=height, scale=ZOOM)
    tab.evaluate("document.fonts.ready")
    tab.screenshot(path=path.with_name("chromium.png"))
    tab.close()
    return grey(path.with_name("chromium.png"))


def stray_ink(first, second) -> int:
    """Counts the dark pixels of either image that have no ink within a pixel or two in the other."""
    image, chops, filters = (need_module(f"PIL.{name}") for name in ("Image", "ImageChops", "ImageFilter"))
    sheets = []
    for each in (first, second):
        sheets.append(image.new("L", (max(first.width, second.width), max(first.height, second.height)), 255))
        sheets[-1].paste(each)
    count = 0
    for one, other in (sheets, sheets[::-1]):
        dark = one.point(lambda value: 255 * (value < 128))
        near = other.point(lambda value: 255 * (value < 200)).filter(filters.MaxFilter(5))
        count += chops.subtract(dark, near).histogram()[255]
    return count
