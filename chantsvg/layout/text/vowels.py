"""Finds the sound of a syllable that stands under its first note."""

import re
from dataclasses import dataclass, field

from ...model.diagnostics import Source

_STATEMENT = re.compile(r"(?:\s|#[^\n]*+)*+(\w*+)((?:[^;#]|#[^\n]*+)*+)(;?)")
_NAME = r"\[([^\]]*)\]"


@dataclass(slots=True, eq=False)
class Language:
    vowels: set[str] = field(default_factory=set)
    prefixes: list[str] = field(default_factory=list)
    """These end in a vowel, which is no part of the sound if another follows."""
    suffixes: list[str] = field(default_factory=list)
    secondaries: list[str] = field(default_factory=list)
    """These carry a syllable that has no vowel."""

    def centre(self, text: str) -> tuple[int, int] | None:
        vowels, length = self.vowels, len(text)
        start = next((index for index in range(length) if text[index] in vowels), None)
        if start is None:
            found = [(text.find(each), -len(each)) for each in self.secondaries if each in text]
            return (min(found)[0], min(found)[0] - min(found)[1]) if found else None
        end = start + 1
        while end < length and (text[end] in vowels or "\u0300" <= text[end] <= "\u036f"):
            end += 1
        prefixes = tuple(self.prefixes)
        while start + 1 < end and text[start + 1] in vowels and text.endswith(prefixes, 0, start + 1):
            start += 1
        return start, end + max(
            [len(each) for each in self.suffixes if text.startswith(each, end)], default=0
        )


def _language(vowels: str, prefixes: str = "", suffixes: str = "", secondaries: str = "") -> Language:
    def cased(words: str) -> list[str]:
        return [form for word in words.split() for form in (word, word.upper(), word.title())]

    return Language(set(vowels + vowels.upper()), cased(prefixes), cased(suffixes), cased(secondaries))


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
    languages: dict[str, Language] = {}
    aliases: dict[str, str] = {}
    current = None
    for found in _STATEMENT.finditer(source.text):
        keyword, rest = found[1], re.sub("#.*", "", found[2]).strip()
        if not (keyword or rest):
            continue
        if not found[3]:
            raise source.error(found.start(1), "this statement is never ended; add ;")
        if keyword == "alias" and (alias := re.fullmatch(rf"{_NAME}\s*to\s*{_NAME}", rest)):
            aliases[alias[1]] = alias[2]
        elif keyword == "language" and (name := re.fullmatch(_NAME, rest)):
            languages.setdefault(name[1], current := Language())
        elif current and keyword == "vowel":
            current.vowels.update("".join(rest.split()))
        elif current and keyword in ("prefix", "suffix", "secondary"):
            lists = {"prefix": current.prefixes, "suffix": current.suffixes, "secondary": current.secondaries}
            lists[keyword].extend(rest.split())
        else:
            advice = "write language [Name]; and then vowel, prefix, suffix or secondary"
            raise source.error(found.start(1), f"this is not a statement of a vowel file; {advice}")
    return {alias: language_named(name, languages) for alias, name in aliases.items()} | languages
