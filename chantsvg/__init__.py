"""Engrave Gregorian chant as SVG.

>>> svg = chantsvg.render("(c4) A(g)men.(gh) (::)")

What is named in `__all__` is the public interface; all else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Unpack

    from .api.keywords import RenderKeywords
    from .api.loading import load, parse, parse_all
    from .api.psalm import Psalm, psalm
    from .api.recite import recite
    from .api.render import render
    from .api.rendering import Rendering
    from .api.score import Score
    from .booklets.book import Book, book
    from .languages.syllables import syllabify
    from .model.diagnostics import ChantError, ChantWarning, Diagnostic
    from .style import File, Style

__version__ = "0.3.0"
__all__ = [
    "Book",
    "ChantError",
    "ChantWarning",
    "Diagnostic",
    "Psalm",
    "Rendering",
    "Score",
    "Style",
    "book",
    "load",
    "parse",
    "parse_all",
    "psalm",
    "recite",
    "render",
    "syllabify",
]

# Each name is loaded on first use, so that a site generator pays nothing for pages with no chant.
_HOMES = {
    **dict.fromkeys(("ChantError", "ChantWarning", "Diagnostic"), "model.diagnostics"),
    **dict.fromkeys(("load", "parse", "parse_all"), "api.loading"),
    **dict.fromkeys(("Book", "book"), "booklets.book"),
    **dict.fromkeys(("Psalm", "psalm"), "api.psalm"),
    "Rendering": "api.rendering",
    "Score": "api.score",
    "Style": "style",
    "recite": "api.recite",
    "render": "api.render",
    "syllabify": "languages.syllables",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f".{_HOMES[name]}", __name__), name)
        return value


def makeExtension(base_path: "File | None" = None, **options: "Unpack[RenderKeywords]") -> object:
    """Python-Markdown calls this for `extensions=["chantsvg"]`."""
    from .integrations.markdown import ChantExtension

    return ChantExtension(base_path, **options)


def load_ipython_extension(shell: object) -> None:
    """IPython calls this for `%load_ext chantsvg`."""
    from .integrations.ipython import register

    register(shell)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
