"""A whole web page round a picture."""

from .svg.escapes import escape

_STYLE = "body{margin:1rem}body>*{display:block;margin-inline:auto}"


def html_page(title: str, body: str, head: str = "") -> str:
    """`body` and `head` are markup. The page follows the reader's light or dark theme."""
    return (
        '<!doctype html>\n<html>\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<meta name="color-scheme" content="light dark">\n'
        f"<title>{escape(title)}</title>\n<style>{_STYLE}</style>\n{head}</head>\n<body>\n{body}</body>\n</html>\n"
    )
