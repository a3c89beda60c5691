"""The languages that a fence, a directive or a magic can name."""

from collections.abc import Mapping
from typing import Any

from ..api.request import Request

LANGUAGES = ("gabc", "psalm")


def request_for(language: str, request: Request, psalm_defaults: Mapping[str, Any] | None = None) -> Request:
    """Psalmody is loaded only for a page that has a psalm."""
    if language == "gabc":
        return request
    from ..api.psalm import PsalmRequest

    return PsalmRequest.like(request).updated(psalm_defaults or {})
