"""`plugins: [chantsvg]` draws the fences of a MkDocs site.

A page's content holds only the words of each chant, since the search index parses every element of it.
The pictures go in once the page is whole, and so can share their outlines.
"""

import re
from typing import Any

from mkdocs.config.base import ConfigErrors, ConfigWarnings, LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, event_priority

from .integrations.embedder import DrawnBlock
from .integrations.markdown import ChantExtension
from .model.diagnostics import ChantError
from .output.html import WebPage, style_element

__all__ = ["ChantPlugin"]

_WORDS = re.compile(r'(?s)<div class="chant-block" data-chant="(\d+)">.*?</div>')
_PROSE = re.compile(r'class="(?:[^"]* )?(?:rubric|red|small|smallcaps|right|center|dropcap|columns)[" ]')
_BEFORE_MINIFYING = 75


class _WordsFirst(ChantExtension):
    """Leaves the words of each chant in its place, and keeps the picture."""

    def __init__(self, shared_outlines: bool = True, **options: Any) -> None:
        super().__init__(**options)
        self._shares_outlines = shared_outlines
        self.pictures: list[str] = []

    def _placed(self, drawn: DrawnBlock, page: WebPage) -> str:
        if not drawn.chant:
            return drawn.html
        self.pictures.append(drawn.html)
        return f'<div class="chant-block" data-chant="{len(self.pictures) - 1}"> {drawn.searched} </div>'


class ChantPlugin(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    """Its settings are those of the Markdown extension, and `shared_outlines`."""

    def load_config(
        self, options: dict[str, Any], config_file_path: str | None = None
    ) -> tuple[ConfigErrors, ConfigWarnings]:
        self._options = options
        return super().load_config({}, config_file_path)

    def on_config(self, config: MkDocsConfig) -> None:
        try:
            self._extension = _WordsFirst(**config.mdx_configs.get("chantsvg", {}) | self._options)
        except ChantError as error:
            raise PluginError(f"the settings of the plug-in chantsvg: {error}") from None
        extensions: list[Any] = config.markdown_extensions
        extensions.append(self._extension)  # It replaces the plain extension, if that is listed too.

    @event_priority(_BEFORE_MINIFYING)
    def on_post_page(self, output: str, /, *, page: Any, config: MkDocsConfig) -> str:
        if _PROSE.search(page.content or ""):
            output = output.replace("</head>", f"{style_element('prose.css')}</head>", 1)
        return self._with_pictures(output)

    @event_priority(_BEFORE_MINIFYING)
    def on_post_template(self, output_content: str, /, *, template_name: str, config: MkDocsConfig) -> str:
        return self._with_pictures(output_content)

    def _with_pictures(self, html: str) -> str:
        page = WebPage()
        return _WORDS.sub(lambda words: page.add(self._extension.pictures[int(words[1])]), html)
