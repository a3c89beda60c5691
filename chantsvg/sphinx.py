"""`extensions = ["chantsvg.sphinx"]` gives the directives `gabc`, `psalm` and `recite`."""

import re
from collections.abc import Iterator
from hashlib import sha256
from os.path import lexists
from pathlib import Path
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import ExtensionMetadata

from . import __version__
from .api.files import write_whole
from .api.options import Pairs, pairs_in, shell_words
from .api.psalm import PsalmRequest
from .api.recite import RecitationRequest
from .api.request import Request
from .api.texts import TranslatedRequest
from .integrations.embedder import Embedded, Embedder, Image, lines_of, shown
from .model.diagnostics import ChantError
from .output.html import WebPage

__all__ = ["setup"]

_logger = logging.getLogger(__name__)
_KINDS = {"image/svg+xml": "svg", "application/pdf": "pdf", "image/png": "png"}


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_config_value("chantsvg_options", {}, "env", dict)
    app.add_config_value("chantsvg_shared_outlines", True, "env", bool)
    app.add_directive("gabc", _Gabc)
    app.add_directive("psalm", _Psalm)
    app.add_directive("recite", _Recite)
    app.connect("doctree-resolved", _place_pictures)
    app.connect("config-inited", _check_config)
    # Doctrees hold finished pictures, so another release must read them again.
    release = int(sha256(__version__.encode()).hexdigest()[:6], 16)
    return {
        "version": __version__,
        "env_version": release,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }


def _check_config(app: Sphinx, config: Config) -> None:
    try:
        Request().updated(config.chantsvg_options)
    except ChantError as error:
        raise ConfigError(f"chantsvg_options: {error}") from None


class _ChantNode(nodes.General, nodes.Element):
    """A chant in the doctree, which all builders share."""


def _option_spec(request: type[Request]) -> dict[str, Any]:
    names = *request.options, "file"
    return {each: directives.unchanged for name in names for each in (name, name.replace("_", "-"))}


class _Gabc(SphinxDirective):
    language = "gabc"
    has_content = True
    optional_arguments = 1
    final_argument_whitespace = True
    option_spec: ClassVar[dict[str, Any]] = _option_spec(TranslatedRequest)

    def run(self) -> list[nodes.Node]:
        embedder, heading = self._embedder(), self.get_source_info()[1] or 1
        text = "\n".join(self.content)
        drawn = embedder.draw(self.language, text, self._options, heading, heading + len(self.options) + 2)
        for file in (*embedder.files, *map(Path, embedder.request.files())):
            self.env.note_dependency(file.absolute())
        log = _logger.error if drawn.refused else _logger.warning
        for fault in drawn.faults:
            place = f"{fault.file}:{fault.line}:{fault.column}"
            log("%s", str(fault).removeprefix(f"{place}: "), location=place, type="chantsvg")
        if drawn.chant is None:
            message = "\n".join(map(str, drawn.faults))
            return [nodes.literal_block(message, message, language="none", classes=["chant-error"])]
        node = _ChantNode(html=drawn.html, chant=drawn.chant)
        self.set_source_info(node)
        return [node]

    def _embedder(self) -> Embedder:
        """Its page may be an included file or a docstring. Paths start at the document, as an image's do."""
        page = Path(self.get_source_info()[0] or self.env.doc2path(self.env.docname))
        return Embedder(
            Request().updated(self.config.chantsvg_options),
            shown(page),
            lines_of(page),
            self.env.docname,
            Path(self.env.srcdir),
            Path(self.env.doc2path(self.env.docname)).parent,
            count=self.env.new_serialno("chantsvg"),
            shares_outlines=self.config.chantsvg_shared_outlines,
        )

    def _options(self) -> Pairs:
        if self.arguments and re.search(r"\n|\([cf]b?\d\)", self.arguments[0]):
            raise ChantError("this chant was taken for a file's name; put an empty line before it")
        return [*self._pairs(), *(pair for argument in self.arguments for pair in self._first_line(argument))]

    def _first_line(self, argument: str) -> Pairs:
        """It names a file; or else it has options, as a Markdown fence has."""
        is_file = lexists(self.env.relfn2path(argument)[1])
        has_options = "=" in argument or argument.split()[0] in self.option_spec
        return pairs_in(argument) if has_options and not is_file else [("file", argument)]

    def _pairs(self) -> Iterator[tuple[str, str]]:
        """A directive cannot repeat an option, so such a one takes several words."""
        for name, text in self.options.items():
            option = Request.options.get(name.replace("-", "_"))
            yield from ((name, word) for word in (shell_words(text) if option and option.repeats else [text]))


class _Psalm(_Gabc):
    language = "psalm"
    option_spec: ClassVar[dict[str, Any]] = _option_spec(PsalmRequest)


class _Recite(_Gabc):
    language = "recite"
    option_spec: ClassVar[dict[str, Any]] = _option_spec(RecitationRequest)


def _place_pictures(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    inline = app.builder.format == "html" and not app.builder.name.startswith("epub")
    page = WebPage()
    for node in list(doctree.findall(_ChantNode)):
        node.replace_self(
            nodes.raw("", page.add(node["html"]), format="html") if inline else _images(app, docname, node)
        )


def _images(app: Sphinx, docname: str, node: _ChantNode) -> list[nodes.Node]:
    """A builder that has no images shows the words."""
    chant: Embedded = node["chant"]
    try:
        if kind := next((_KINDS[type] for type in _KINDS if type in app.builder.supported_image_types), ""):
            return [nodes.paragraph("", "", _image(app, docname, each)) for each in chant.images(kind)]
    except ChantError as error:
        _logger.warning("%s", error, location=node, type="chantsvg")
    return [nodes.paragraph(text=chant.render()._page().words)]


def _image(app: Sphinx, docname: str, image: Image) -> nodes.image:
    path = Path(app.doctreedir, "chantsvg", image.name)
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, image.content)
    app.env.images.add_file(docname, str(path))
    return nodes.image(uri=str(path), candidates={"*": str(path)}, alt=image.words)
