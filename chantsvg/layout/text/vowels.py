"""Finds the sound of a syllable that stands under its first note."""

import re
from typing import NamedTuple

from ...model.diagnostics import Source

_STATEMENT = r"(?:\s|#[^\n]*+)*+(\w*+)((?:[^;#]|#[^\n]*+)*+)(;?)"
_KINDS = ("vowel", "prefix", "suffix", "secondary")
_NAME = r"\[([^\]]*)\]"


class Language(NamedTuple):
    vowels: frozenset[str] = frozenset()
    prefixes: tuple[str, ...] = ()
    """These end in a vowel, which is no part of the sound if another follows."""
    suffixes: tuple[str, ...] = ()
    secondaries: tuple[str, ...] = ()
    """These carry a syllable that has no vowel."""

    def vowel_of(self, text: str) -> range | None:
        vowels, length = self.vowels, len(text)
        start = next((index for index in range(length) if text[index] in vowels), None)
        if start is None:
            found = [(text.find(each), -len(each)) for each in self.secondaries if each in text]
            return range(min(found)[0], min(found)[0] - min(found)[1]) if found else None
        end = start + 1
        while end < length and (text[end] in vowels or "\u0300" <= text[end] <= "\u036f"):
            end += 1
        while start + 1 < end and text[start + 1] in vowels and text.endswith(self.prefixes, 0, start + 1):
            start += 1
        suffix = max([len(each) for each in self.suffixes if text.startswith(each, end)], default=0)
        return range(start, end + suffix)


def _language(vowels: str, prefixes: str = "", suffixes: str = "", secondaries: str = "") -> Language:
    def cased(words: str) -> tuple[str, ...]:
        return tuple(form for word in words.split() for form in (word, word.upper(), word.title()))

    return Language(frozenset(vowels + vowels.upper()), cased(prefixes), cased(suffixes), cased(secondaries))


# Gregorio's Latin vowels, and the marks of length that school editions add.
_LATIN_VOWELS = "aàáâăąåeèéêëęěiìíîoòóôøőuùúûůűæǽœ" + "āēĕīĭōŏūŭ"
_ACCENTED = _LATIN_VOWELS + "äãïöõü"
LATIN = _language(_LATIN_VOWELS + "yỳýȳ", "i u")
_ANY = _language(_ACCENTED + "yỳýŷȳÿ", "i u")
_BUILT_IN = {
    "latin la lat": LATIN,
    "english en eng": _language(_ACCENTED + "yỳý", "qu y", "w we", "w"),
    "hungarian magyar hu hun": _language(_ACCENTED),
    "czech cs ces cze polish pl pol slovak sk slk slo church_slavonic old_church_slavonic cu chu": _language(
        _ACCENTED + "yýаеёиоуыэюяіїєѣѡѧѫѵ", secondaries="l r m ĺ ŕ"
    ),
}
LANGUAGES = {
    name.replace("_", " "): language for names, language in _BUILT_IN.items() for name in names.split()
}


def language_named(name: str, own: dict[str, Language]) -> Language:
    """A language with no rules of its own takes Latin's, with every accented vowel."""
    return own.get(name) or LANGUAGES.get(name.lower().replace("-", " "), _ANY)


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
