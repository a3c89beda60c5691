"""The syllables and the stress of English words.

`dictionary` knows how a word sounds, and `hyphens` finds those sounds in its spelling. A word that the
dictionary lacks is taken apart here into one that it has and an ending or a prefix; failing that, it is
guessed.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..naming import LIGHT, STRESSED, UNSTRESSED
from .dictionary import LIGHT_WORDS, OWN_WORDS, WEAK_WORDS, sounds_of
from .hyphens import Division, by_sound, by_spelling

_ENDINGS = "eth edst est ness less ment ful ing ly ed es er en st s".split()  # noqa: SIM905
_PREFIXES = "un re mis dis be for fore over under out up en in co".split()  # noqa: SIM905
# British and older spellings, and those of the dictionary.
_RESPELLINGS = (
    ("our", "or"), ("re$", "er"), ("ise$", "ize"), ("ence$", "ense"), ("ck$", "c"), ("ll$", "l"),
    ("ful", "full"), ("[ao]e", "e"), ("^in", "en"), ("^en", "in"), ("^shew", "show"),
)  # fmt: skip
_SUFFIXES = {
    "[st]ions?$": 2,
    "[^aeiou]i(?:ty|ties|fy|fied)$": 3,
    "[^o]ates?$": 3,
    "at(?:ors?|ed|ing|eth)$": 4,
}
"""Each fixes the stress, on the syllable that is so far from the end."""
_SHORTEST_PART = 4
"""Each word of a compound has at least so many letters."""
_LONGEST_WORD = 30
_MOST_AFFIXES = 3


class Spoken(NamedTuple):
    """A word as it is sung."""

    syllables: tuple[str, ...]
    stresses: tuple[int, ...]
    guessed: bool = False
    """Neither the dictionary nor a rule knows it."""


@lru_cache(maxsize=4096)
def spoken(word: str) -> Spoken:
    """Divides a word, which keeps its case and punctuation.

    >>> spoken("Delivereth,")[:2]
    (('De', 'liv', 'er', 'eth,'), (0, 2, 0, 0))
    """
    letters = list(_letters(word))
    spelling = "".join(letter for letter, _ in letters)
    found = _known(spelling, _MOST_AFFIXES) if 0 < len(spelling) <= _LONGEST_WORD else None
    starts, stresses = found or by_spelling(spelling)
    if spelling in WEAK_WORDS or spelling in LIGHT_WORDS:
        stresses = tuple(min(each, LIGHT if spelling in LIGHT_WORDS else UNSTRESSED) for each in stresses)
    cuts = [0, *(letters[start][1] for start in starts[1:]), len(word)]
    return Spoken(
        tuple(word[start:end] for start, end in pairwise(cuts)), stresses, not found and len(starts) > 1
    )


def _letters(word: str) -> Iterator[tuple[str, int]]:
    """Each letter, small and plain, with its place. An apostrophe inside the word counts, and so does è."""
    for found in re.finditer(r"[^\W\d_]|(?<=\w)['’](?=\w)", word):
        letter = found[0].lower().replace("’", "'")
        is_sounded_ending = letter == "è" and word[found.end() :].lower().startswith("d")
        plain = letter if is_sounded_ending else unicodedata.normalize("NFD", letter)[0]
        yield from ((each, found.start()) for each in {"æ": "ae", "œ": "oe"}.get(plain, plain))


def _known(word: str, depth: int) -> Division | None:
    if typed := OWN_WORDS.get(word):
        parts = typed.split("-")
        starts = accumulate((len(part.lstrip("'")) for part in parts[:-1]), initial=0)
        return Division(
            tuple(starts), tuple(STRESSED * (part[0] == "'" or len(parts) == 1) for part in parts)
        )
    derived = _derived(word, depth - 1) if depth else iter(())
    if not (sounds := sounds_of(word)) or word.endswith("eth"):
        found = next(derived, None)
        return found or (by_sound(word, sounds) if sounds else _respelt(word) or _by_suffix(word))
    whole = by_sound(word, sounds)
    # A hymnal keeps a stem whole, as in teach-ing.
    return next((whole._replace(starts=each.starts) for each in derived if _sound_alike(each, whole)), whole)


def _sound_alike(derived: Division, whole: Division) -> bool:
    return [each == STRESSED for each in derived.stresses] == [each == STRESSED for each in whole.stresses]


def _derived(word: str, depth: int) -> Iterator[Division]:
    """The ways in which a word may be made of others."""
    if word.endswith("èd") and (stem := _stem(word[:-2], "ed", depth)):
        yield Division((*stem.starts, len(word) - 2), (*stem.stresses, UNSTRESSED))
    for ending in ("'s", "'st", "'d", *_ENDINGS):
        letters = word.removesuffix(ending)
        if letters != word and _is_ending(letters, ending) and (stem := _stem(letters, ending, depth)):
            yield _with_ending(stem, letters, ending)
    if sounds_of(word):
        return
    for prefix in _PREFIXES:
        has_prefix = word.startswith(prefix) and len(word) >= len(prefix) + _SHORTEST_PART
        if has_prefix and (rest := _known(word[len(prefix) :], depth)):
            head = by_spelling(prefix)
            yield _joined(head._replace(stresses=(UNSTRESSED,) * len(head.starts)), rest, len(prefix))
    for cut in range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1):
        if (first := _known(word[:cut], 0)) and (rest := _known(word[cut:], min(depth, 1))):
            yield _joined(
                first, rest._replace(stresses=tuple(min(each, LIGHT) for each in rest.stresses)), cut
            )


def _is_ending(letters: str, ending: str) -> bool:
    """Tells keep-er and sweet-est from won-der and har-vest, by the other words that the stem makes."""
    if ending not in ("er", "en", "est", "es") or not sounds_of(letters + ending):
        return True
    is_stem = any(sounds_of(letters + other) for other in ("ing", "ness"))
    return is_stem and not (ending == "er" and sounds_of(f"{letters}ering"))


def _stem(letters: str, ending: str, depth: int) -> Division | None:
    """The word to which an ending was added. It may have lost an e, doubled a letter or changed its y."""
    forms = [letters]
    if ending[0] in "ei'":
        is_short = re.search("(?:^|[^aeiou])[aeiou][^aeiouwxy]$", letters) and len(letters) < 5
        forms = (
            [f"{letters}e", letters]
            if is_short or letters.endswith(tuple("cvu"))
            else [letters, f"{letters}e"]
        )
        forms += [letters[:-1]] * (letters[-2:-1] == letters[-1:])
    if letters.endswith("i"):
        forms = [f"{letters[:-1]}y", f"{letters}e"]
    if ending == "st" and not letters.endswith("d"):
        return None
    if not (
        re.search("[aeiouy]", letters)
        and (len(letters) > 2 or re.fullmatch("do|go|be|.[iy]|se|us|ow", letters))
    ):
        return None
    stems = (_known(form, depth) for form in forms)
    return next((stem for stem in stems if stem and stem.starts[-1] < len(letters)), None)


def _with_ending(stem: Division, letters: str, ending: str) -> Division:
    is_sounded = {
        "ed": letters.endswith(("t", "d")),
        "es": bool(re.search("(?:[csxzg]|[cs]h)$", letters)),
        "'s": False,
    }.get(ending, bool(re.search("[aeiouy]", ending)))
    if not is_sounded:
        return stem
    if ending[0] in "ei" and re.search("[bcdfgkptz]l$", letters):  # trem-bling
        return stem
    is_doubled = ending[0] in "ei" and letters[-2] == letters[-1] and letters[-1] not in "lsfzeo"
    return Division((*stem.starts, len(letters) - is_doubled), (*stem.stresses, UNSTRESSED))


def _joined(head: Division, rest: Division, cut: int) -> Division:
    return Division((*head.starts, *(cut + start for start in rest.starts)), head.stresses + rest.stresses)


def _respelt(word: str) -> Division | None:
    respelt = (sounds_of(re.sub(old, new, word)) for old, new in _RESPELLINGS)
    return by_sound(word, sounds) if (sounds := next(filter(None, respelt), None)) else None


def _by_suffix(word: str) -> Division | None:
    starts = by_spelling(word).starts
    for suffix, back in _SUFFIXES.items():
        if re.search(suffix, word) and back <= len(starts):
            return Division(starts, tuple(STRESSED * (at == len(starts) - back) for at in range(len(starts))))
    return None
