"""What `psalm` and `recite` share: their options in commands, fences and magics."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any, Generic, Self, TypeVar

from .options import Option, options_of
from .request import Request
from .texts import TranslatedRequest

Setting = TypeVar("Setting")


@dataclass(frozen=True)
class ToneRequest(TranslatedRequest, Generic[Setting]):
    """How words are to be set to a tone, and drawn. `setting` is a dataclass of the options for the words."""

    suffixes = (".txt",)

    setting: Setting = None  # type: ignore[assignment]
    tone: Annotated[str | None, "the name of the tone, or a formula of your own"] = None

    @classmethod
    def declare(cls, setting: type) -> dict[str, Option]:
        """Gathers a subclass's options, and returns those that a chant does not take."""
        own = {
            name: each
            for name, each in (options_of(cls) | options_of(setting)).items()
            if name not in Request.options
        }
        cls.options = Request.options | own
        return own

    @classmethod
    def like(cls, request: Request) -> Self:
        return super().like(request).updated({"language": request.style.language})

    def updated(self, options: Mapping[str, Any]) -> Self:
        setting: Any = self.setting
        for_words = options_of(setting)
        of_words = {name: value for name, value in options.items() if name in for_words}
        rest = {
            name: value for name, value in options.items() if name in Request.options or name not in for_words
        }
        return replace(super().updated(rest), setting=replace(setting, **of_words))
