"""The kinds of file that a picture can be saved as, and the options for them."""

import os
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from ..model.diagnostics import ChantError
from ..output.appearance import CSS_DPI
from ..style import File

PICTURES = {".svg": "svg", ".html": "html", ".htm": "html", ".png": "png", ".pdf": "pdf"}
"""The kind of file for each suffix."""
PAPERS = ("a4", "letter", "fit")
LEAST_DPI, MOST_DPI = 10, 2400
_PACKAGES = {
    "png": ("resvg_py", "coloraide"),
    "pdf": ("reportlab", "coloraide"),
    "book": ("typst", "markdown_it", "mdit_py_plugins", "pypdf", "yaml", "coloraide"),
}


@dataclass(frozen=True)
class Printing:
    """These are the options of `Rendering.save`: two for PNG, and the paper for PDF."""

    dpi: float = 2 * CSS_DPI
    background: str = "white"
    paper: str = "A4"

    def __post_init__(self) -> None:
        if not (isinstance(self.dpi, int | float) and LEAST_DPI <= self.dpi <= MOST_DPI):
            raise ChantError(
                f"dpi={self.dpi!r} is not possible; give a number from {LEAST_DPI} to {MOST_DPI}"
            )
        if not isinstance(self.background, str):
            raise ChantError(
                f"background={self.background!r} is not possible; give a CSS colour or 'transparent'"
            )
        if str(self.paper).lower() not in PAPERS:
            raise ChantError(f"paper={self.paper!r} is not possible; give 'A4' or 'Letter' or 'fit'")


def kind_of(path: File) -> str:
    """A name with no suffix, such as /dev/stdout, gets SVG."""
    suffix = Path(path).suffix.lower() or ".svg"
    if suffix not in PICTURES:
        raise ChantError(f"{os.fspath(path)}: {suffix} cannot be written; use .svg, .html, .png or .pdf")
    return PICTURES[suffix]


def require_extra(kind: str) -> None:
    for package in _PACKAGES.get(kind, ()):
        if not find_spec(package):
            advice = f'install the {kind} extra: run pip install ".[{kind}]" in your clone of chantsvg'
            what = "a booklet" if kind == "book" else kind.upper()
            raise ChantError(f"writing {what} needs the package {package}; {advice}")
