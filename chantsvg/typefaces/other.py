"""Opens the chant font that a user asks for."""

from .chant import ChantFont
from .face import FontError, open_face
from .finding import find_font
from .gregorio import GregorioFont
from .smufl import SmuflFont


def other_font(name: str) -> ChantFont:
    if not (path := find_font(name)):
        raise FontError(
            f"the font {name!r:.200} was not found; give an installed font's file name, or a path"
        )
    face = open_face(path, "k")
    for kind in (GregorioFont, SmuflFont):
        if kind.reads(face):
            return kind(face)
    raise FontError(
        f"{path} has no chant glyphs; font takes one of Gregorio's square-note fonts, such as greciliae,"
        " or a SMuFL font with the plainchant ranges (the lyrics' option is text_font)"
    )
