"""Finds a font by its path, or by its file's name among installed fonts and in TeX trees."""

import os
import shutil
from collections.abc import Iterator
from glob import glob
from pathlib import Path

SUFFIXES = (".ttf", ".otf")

FONT_FOLDERS = (
    "$XDG_DATA_HOME/fonts",
    "~/.local/share/fonts",
    "~/.fonts",
    "~/Library/Fonts",
    "$LOCALAPPDATA/Microsoft/Windows/Fonts",
    "/usr/local/share/fonts",
    "/usr/share/fonts",
    "/Library/Fonts",
    "$WINDIR/Fonts",
)
TEX_TREES = (
    "~/texmf",
    "~/Library/texmf",
    "~/.TinyTeX/texmf-dist",
    "~/Library/TinyTeX/texmf-dist",
    "$APPDATA/TinyTeX/texmf-dist",
    "/usr/local/share/texmf",
    "/usr/local/texlive/texmf-local",
    "/usr/local/texlive/*/texmf-dist",
    "/opt/texlive/*/texmf-dist",
    "/usr/share/texlive/texmf-dist",
    "/usr/share/texmf-dist",
    "/usr/share/texmf",
    "$SYSTEMDRIVE/texlive/*/texmf-dist",
    "$LOCALAPPDATA/Programs/MiKTeX",
    "$PROGRAMFILES/MiKTeX",
)
TEX_VARIABLES = ("TEXMFHOME", "TEXMFLOCAL", "TEXMFDIST")
# A full TeX tree holds many thousands of fonts, so only Gregorio's folder is searched.
IN_A_TEX_TREE = "fonts/truetype/public/gregoriotex"


def find_font(name: str) -> Path | None:
    """A name is a file's, in any case, with or without its suffix."""
    if os.path.isfile(name):  # noqa: PTH113 (Path raises for a name that is too long)
        return Path(name).absolute()
    if Path(name).name != name:
        return None
    wanted = {name.lower() + suffix for suffix in ("", *SUFFIXES)}
    for folder in _folders():
        for parent, children, files in os.walk(folder):
            children.sort()  # so that the same file wins each time
            if found := [file for file in files if file.lower() in wanted]:
                return Path(parent, min(found))
    return None


def _folders() -> Iterator[str | Path]:
    yield from _listed("OSFONTDIR")
    yield from _existing(FONT_FOLDERS)
    for tree in _tex_trees():
        yield Path(tree, IN_A_TEX_TREE)


def _tex_trees() -> Iterator[str | Path]:
    for variable in TEX_VARIABLES:
        yield from _listed(variable)
    if program := shutil.which("kpsewhich"):  # TeX Live keeps it in bin/PLATFORM, beside its tree
        yield Path(program).resolve().parent.parent.parent / "texmf-dist"
    yield from _existing(TEX_TREES)


def _listed(variable: str) -> list[str]:
    return [folder for folder in os.environ.get(variable, "").split(os.pathsep) if folder]


def _existing(patterns: tuple[str, ...]) -> Iterator[str]:
    """Of several releases, the latest comes first."""
    for pattern in patterns:
        # Unlike Path's, these functions bear with a missing home and take absolute patterns.
        folder = os.path.expanduser(os.path.expandvars(pattern))  # noqa: PTH111
        yield from sorted(glob(folder), reverse=True) if "*" in pattern else [folder]  # noqa: PTH207
