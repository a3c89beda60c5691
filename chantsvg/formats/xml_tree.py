"""Builds XML in which a user's text is always text."""

import re

from lxml import etree

Node = etree._Element

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def add(parent: Node, tag: str, text: object = None, /, **attributes: object) -> Node:
    """Adds a child in its parent's namespace. An attribute that is None is left out."""
    child = etree.SubElement(parent, etree.QName(parent.nsmap.get(None), tag))
    for name, value in attributes.items():
        if value is not None:
            child.set(name, cleaned(value))
    if text is not None:
        child.text = cleaned(text)
    return child


def cleaned(value: object) -> str:
    """A character that XML cannot hold becomes U+FFFD."""
    return _NOT_IN_XML.sub("\ufffd", str(value))


def document(root: Node, doctype: str | None = None) -> str:
    return _DECLARATION + etree.tostring(root, encoding="unicode", pretty_print=True, doctype=doctype)
