"""What can go wrong in the setting of words, said once for each cause."""

from collections.abc import Iterable, Sequence

from ...model.diagnostics import Fault
from ...model.text import SPECIALS

_MOST_LETTERS_SHOWN = 12


class MissingLetter(str):
    """The message for a letter that no font has."""

    letter: str

    @classmethod
    def of(cls, letter: str) -> "MissingLetter":
        message = cls(_no_font([letter]))
        message.letter = letter
        return message


def faults_of_special(name: str) -> tuple[str, ...]:
    """Signs such as <sp>[</sp> stand for themselves, but a word is the name of something else."""
    if name in SPECIALS or "\\" in name or not any(map(str.isalpha, name)):
        return ()
    advice = f"check its spelling, or define it with specials={{{name[:20]!r}: …}}"
    return (f"<sp>{name[:20]}</sp> is not a known special character, so its name is printed; {advice}",)


def once_each(faults: Iterable[Fault]) -> list[Fault]:
    """A fault counts where it is first met, and one font would mend all the missing letters."""
    first: dict[str, int] = {}
    for offset, message in faults:
        first.setdefault(message, offset)
    missing = sorted(
        (first.pop(each), each.letter) for each in list(first) if isinstance(each, MissingLetter)
    )
    if missing:
        first[_no_font([letter for _, letter in missing])] = missing[0][0]
    return [(offset, message) for message, offset in first.items()]


def _no_font(letters: Sequence[str]) -> str:
    first, *others = letters
    named, them = f"{first} (U+{ord(first[0]):04X})", "them" if others else "it"
    if others:
        unnamed = len(others) - _MOST_LETTERS_SHOWN
        named += f" or {' '.join(others[:_MOST_LETTERS_SHOWN])}" + f" or {unnamed} more" * (unnamed > 0)
    advice = f"name a font that has {them} with fallback_fonts="
    return f"no font has {named}, so the viewer's own fonts must draw {them}; {advice}"
