SITENAME = "Hymns"
PATH = "content"
TIMEZONE = "UTC"
THEME = "simple"
RELATIVE_URLS = True
FEED_ALL_ATOM = CATEGORY_FEED_ATOM = TRANSLATION_FEED_ATOM = AUTHOR_FEED_ATOM = AUTHOR_FEED_RSS = None
MARKDOWN = {
    "extension_configs": {
        "markdown.extensions.extra": {},
        "chantsvg": {"responsive": True},
    },
    "output_format": "html5",
}
