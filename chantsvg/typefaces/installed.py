"""Finds a font by its path, or by its name among installed fonts and in TeX trees."""

import os
import shutil
from collections.abc import Iterable, Iterator
from functools import lru_cache
from glob import glob
from pathlib import Path

from fontTools.ttLib import TTFont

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


def font_files(names: Iterable[str | os.PathLike[str]]) -> list[Path]:
    """The files of fonts that are given by their paths or their names.

    What is not found stays, to be refused.
    """
    paths = [Path(name) for name in names]
    return [
        file for path in paths for file in ([] if os.path.lexists(path) else find_family(str(path))) or [path]
    ]


@lru_cache(maxsize=32)
def find_family(name: str) -> tuple[Path, ...]:
    """Every cut of the installed family of this name; or else the one font that has it as its own or
    its file's.
    """
    if Path(name).name != name or not (wanted := _plain(name)):
        return ()
    if name.lower().endswith(SUFFIXES):
        return tuple(filter(None, [find_font(name)]))
    files = sorted(
        {
            path
            for folder in _folders()
            for path in Path(folder).rglob("*")
            if path.suffix.lower() in (*SUFFIXES, ".ttc")
        }
    )
    # Most files are named after their family, and to open all of a machine's fonts takes seconds.
    for candidates in [path for path in files if _plain(path.stem).startswith(wanted[:4])], files:
        names = {path: _names_of(path) for path in candidates}
        for kind in range(2):
            if found := tuple(path for path in candidates if names[path][kind] == wanted):
                return found
    return tuple(filter(None, [find_font(name)]))


def _names_of(path: Path) -> tuple[str, str]:
    """A font's family and its full name."""
    try:
        with TTFont(path, lazy=True, fontNumber=0) as font:
            return _plain(font["name"].getBestFamilyName()), _plain(font["name"].getBestFullName())
    except Exception:  # a damaged file can make fontTools raise anything
        return "", ""


def _plain(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower()))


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
