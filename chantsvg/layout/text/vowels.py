"""Finds the sound of a syllable that stands under its first note."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ...model.diagnostics import Source

_STATEMENT = r"(?:\s|#[^\n]*+)*+(\w*+)((?:[^;#]|#[^\n]*+)*+)(;?)"
_LATIN_VOWEL = r"LATIN (?:SMALL|CAPITAL) LETTER (?:OPEN |DOTLESS )?([AEIOUY])(?: WITH| BAR|$)"
_KINDS = ("vowel", "prefix", "suffix", "secondary")
_NAME = r"\[([^\]]*)\]"


class Language(NamedTuple):
    vowels: frozenset[str] = frozenset()
    prefixes: tuple[str, ...] = ()
    """These end in a vowel, which is no part of the sound if another follows."""
    suffixes: tuple[str, ...] = ()
    secondaries: tuple[str, ...] = ()
    """These carry a syllable that has no vowel."""
    by_base_letter: bool = False
    """A letter is a vowel if it is made from one. A vowel file lists each letter instead."""

    def vowel_of(self, text: str) -> range | None:
        vowels, length = self.vowels, len(text)
        letters = "".join(map(base_letter, text)) if self.by_base_letter and not text.isascii() else text
        start = next((index for index in range(length) if letters[index] in vowels), None)
        if start is None:
            found = [(text.find(each), -len(each)) for each in self.secondaries if each in text]
            return range(min(found)[0], min(found)[0] - min(found)[1]) if found else None
        end = start + 1
        while end < length and (letters[end] in vowels or "\u0300" <= text[end] <= "\u036f"):
            end += 1
        while start + 1 < end and letters[start + 1] in vowels and text.endswith(self.prefixes, 0, start + 1):
            start += 1
        if end - start > 2 and text[start] in "ưƯ":  # the i of Vietnamese ươi is a glide
            end = start + 2
        suffix = max([len(each) for each in self.suffixes if text.startswith(each, end)], default=0)
        return range(start, end + suffix)


@lru_cache(maxsize=1024)
def base_letter(letter: str) -> str:
    """Takes off the accents, and the strokes and hooks that Unicode records only in a letter's name."""
    name = unicodedata.name(letter, "")
    if " LETTER SHORT " in name:  # й and ў are consonants
        return letter
    base = unicodedata.normalize("NFD", letter)[0]
    found = re.match(_LATIN_VOWEL, unicodedata.name(base, ""))
    return found[1].lower() if found else base


def _language(vowels: str, prefixes: str = "", suffixes: str = "", secondaries: str = "") -> Language:
    def cased(words: str) -> tuple[str, ...]:
        return tuple(form for word in words.split() for form in (word, word.upper(), word.title()))

    letters = frozenset(vowels + vowels.upper())
    return Language(letters, cased(prefixes), cased(suffixes), cased(secondaries), by_base_letter=True)


# The base letters of Latin, Greek, Cyrillic with Church Slavonic, Armenian and Georgian.
_VOWELS = "aeiouæœə" + "αεηιουω" + "аеиоуыэюяієѣѡѿѻѹꙋꙗѥѧѩѫѭѵәөү" + "աեէըիոօ" + "აეიოუ"
LATIN = _language(_VOWELS + "y", "i u", secondaries="ъ")
_BUILT_IN = {
    "latin la lat": LATIN,
    "english en eng": _language(_VOWELS + "y", "qu y", "w we", "w"),
    "hungarian magyar hu hun": _language(_VOWELS),
    "czech cs ces cze polish pl pol slovak sk slk slo church_slavonic old_church_slavonic cu chu": _language(
        _VOWELS + "y", secondaries="l r m ĺ ŕ"
    ),
}
LANGUAGES = {
    name.replace("_", " "): language for names, language in _BUILT_IN.items() for name in names.split()
}


def language_named(name: str, own: dict[str, Language]) -> Language:
    """A language with no rules of its own takes Latin's."""
    return own.get(name) or LANGUAGES.get(name.lower().replace("-", " "), LATIN)


def read_vowel_file(source: Source) -> dict[str, Language]:
    """The languages of a file in the form of gregorio-vowels.dat."""
    languages: dict[str, dict[str, list[str]]] = {}
    aliases: dict[str, str] = {}
    current = None
    for found in re.finditer(_STATEMENT, source.text):
        keyword, rest = found[1], re.sub("#.*", "", found[2]).strip()
        if not (keyword or rest):
            continue
        if not found[3]:
            raise source.error(found.start(1), "this statement is never ended; add ;")
        if keyword == "alias" and (alias := re.fullmatch(rf"{_NAME}\s*to\s*{_NAME}", rest)):
            aliases[alias[1]] = alias[2]
        elif keyword == "language" and (name := re.fullmatch(_NAME, rest)):
            languages.setdefault(name[1], current := {kind: list[str]() for kind in _KINDS})
        elif current and keyword in _KINDS:
            current[keyword] += rest.split()
        else:
            advice = "write language [Name]; and then vowel, prefix, suffix or secondary"
            raise source.error(found.start(1), f"this is not a statement of a vowel file; {advice}")
    own = {name: _declared(**words) for name, words in languages.items()}
    return {alias: language_named(name, own) for alias, name in aliases.items()} | own


def _declared(vowel: list[str], prefix: list[str], suffix: list[str], secondary: list[str]) -> Language:
    return Language(frozenset("".join(vowel)), tuple(prefix), tuple(suffix), tuple(secondary))
