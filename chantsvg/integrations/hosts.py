"""Python-Markdown does not tell an extension which file it converts, so the site generator is asked."""

import inspect
import logging
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from ..model.diagnostics import ChantError, ChantWarning


def _warn(message: str) -> None:
    warnings.warn(message, ChantWarning, stacklevel=2)


class Host(NamedTuple):
    page: Path | None = None
    root: Path | None = None
    warn: Callable[[str], None] = _warn
    error: Callable[[str], Exception] = ChantError


def host_of(markdown: Any) -> Host:
    return _mkdocs(markdown) or _pelican(markdown) or Host()


def _mkdocs(markdown: Any) -> Host | None:
    links = markdown.treeprocessors["relpath"] if "relpath" in markdown.treeprocessors else None  # noqa: SIM401
    if not (links and hasattr(links, "file") and hasattr(links, "config")):
        return None
    from mkdocs.exceptions import PluginError

    root = Path(links.config["docs_dir"])
    # Only warnings under its own logger count for mkdocs build --strict.
    return Host(
        root / links.file.src_uri, root, logging.getLogger("mkdocs.plugins.chantsvg").warning, PluginError
    )


def _pelican(markdown: Any) -> Host | None:
    """Its reader, which is among our callers, has all that is known."""
    frame = inspect.currentframe()
    while frame := frame and frame.f_back:
        if frame.f_globals.get("__name__") == "pelican.readers":
            reader: Any = frame.f_locals.get("self")
            if getattr(reader, "_md", None) is markdown and getattr(reader, "_source_path", None):
                logger = logging.getLogger("pelican.plugins.chantsvg")
                return Host(Path(reader._source_path), Path(reader.settings["PATH"]), logger.warning)
    return None
