"""The fields that say how notes are read: K: for key and clef, L: and M: for lengths, U: for symbols."""

import re
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from fractions import Fraction

from ...model.diagnostics import Fault
from ...model.elements import Clef

EIGHTH = Fraction(1, 8)
ASSUMED_CLEF = Clef("c", 4)
CLEF_ADVICE = "write Doh1 to Doh4 or Fa1 to Fa4 after the key, as in K:C Doh4"


class Symbol(Enum):
    VIRGA = auto()
    ICTUS = auto()
    EPISEMA = auto()
    QUARTER_BAR = auto()
    HALF_BAR = auto()
    NOTHING = auto()


LETTERS = {
    "v": Symbol.VIRGA,
    "L": Symbol.ICTUS,
    "K": Symbol.EPISEMA,
    "S": Symbol.QUARTER_BAR,
    "Q": Symbol.HALF_BAR,
}
NAMES = {
    **dict.fromkeys(("downbow", "virga"), Symbol.VIRGA),
    **dict.fromkeys(("accent", "emphasis", ">", "ictus", "verticalepisema"), Symbol.ICTUS),
    **dict.fromkeys(("tenuto", "episema", "horizontalepisema"), Symbol.EPISEMA),
    "shortphrase": Symbol.QUARTER_BAR,
    **dict.fromkeys(("mediumphrase", "longphrase"), Symbol.HALF_BAR),
    **dict.fromkeys(("nil", "none"), Symbol.NOTHING),
}
SYMBOL_LETTER = "[H-WYh-w~]"

# Sharps in the signature: of each major key, and what a mode adds.
_TONICS = dict(zip("FCGDAEB", range(-1, 6), strict=True))
_MODES = {
    "lyd": 1,
    "maj": 0,
    "ion": 0,
    "mix": -1,
    "dor": -2,
    "min": -3,
    "aeo": -3,
    "m": -3,
    "phr": -4,
    "loc": -5,
}
_MODE = rf"(?i:(?:{'|'.join(mode for mode in _MODES if mode != 'm')})[a-z]*+|m)"
_KEY_TOKEN = re.compile(
    r"(?P<clef>(?i:(?:clef=)?(?P<name>doh?|fa) ?(?P<line>[0-9]{1,9})\b))|(?P<none>none\b)|(?P<flat>_[Bb]\b)"
    rf"|(?P<key>(?P<tonic>[A-G])(?P<sign>[#b]?)(?: *+(?P<mode>{_MODE}))?(?!\S))|\S++"
)
_RATIO = re.compile(r"([1-9][0-9]{0,3})(?: ?/ ?([1-9][0-9]{0,3}))?")
_DEFINITION = re.compile(rf"({SYMBOL_LETTER}) *+= *+[!+]?([^!+]++)[!+]?")


def symbol_named(name: str) -> Symbol | None:
    return LETTERS.get(name) or NAMES.get(re.sub("[ _-]", "", name).lower())


@dataclass(slots=True)
class Settings:
    clef: Clef | None = None
    unit: Fraction | None = None
    """None until an L: or M: field."""
    symbols: dict[str, Symbol] = field(default_factory=LETTERS.copy)
    key: int = 0
    """The number of sharps in the signature. Flats count as less than none."""
    metre: int | None = None
    """Where the tune's metre is given, if it has one."""

    def copy(self) -> "Settings":
        return replace(self, symbols=self.symbols.copy())

    def read_key(self, text: str, offset: int, faults: list[Fault]) -> None:
        """A later K: may change the key or the clef alone."""
        clef = self.clef or ASSUMED_CLEF
        # A tune with a metre comes from a hymnal, where the treble clef goes without saying.
        letter, line, has_clef = clef.letter, clef.line, self.clef is not None or self.metre is not None
        for token in _KEY_TOKEN.finditer(text):
            if token["clef"]:
                letter, line, has_clef = *_clef(token, offset, faults), True
            elif token["key"]:
                self.key = _sharps(token)
            elif token["none"] or token["flat"]:
                self.key = -bool(token["flat"])
            elif not (self.metre is not None and token[0].endswith("treble")):
                message = f"{token[0][:20]} is not a key or a clef of chant and has no effect; {CLEF_ADVICE}"
                faults.append((offset + token.start(), message))
                has_clef = True  # one message is enough
        if not has_clef:
            faults.append((offset, f"the clef is missing, so Doh4 is assumed; {CLEF_ADVICE}"))
        self.clef = Clef(letter, line, self.key < 0)

    def read_unit(self, text: str, offset: int, faults: list[Fault]) -> None:
        if ratio := _RATIO.fullmatch(text):
            self.unit = Fraction(int(ratio[1]), int(ratio[2] or 1))
        else:
            faults.append((offset, f"L:{text[:20]} is not a length and has no effect; write L:1/8"))

    def read_metre(self, text: str, offset: int) -> None:
        """Chant has none. In abc a short metre halves the unit."""
        self.metre = offset if text in ("C", "C|") or _RATIO.fullmatch(text) else None
        if (
            self.unit is None
            and (ratio := _RATIO.fullmatch(text))
            and 4 * int(ratio[1]) < 3 * int(ratio[2] or 1)
        ):
            self.unit = EIGHTH / 2

    def read_symbol(self, text: str, offset: int, faults: list[Fault]) -> None:
        if not (found := _DEFINITION.fullmatch(text)):
            faults.append((offset, "this does not define a symbol; give a letter from H to W, as in U:T = K"))
            return
        symbol = symbol_named(found[2].strip())
        if symbol is None:
            advice = "write L, K, S, Q or v, or !accent!, !tenuto!, !shortphrase! or !mediumphrase!"
            message = f"chant has no sign {found[2][:20]}, so {found[1]} draws nothing; {advice}"
            faults.append((offset + found.start(2), message))
        self.symbols[found[1]] = symbol or Symbol.NOTHING


def _clef(token: re.Match[str], offset: int, faults: list[Fault]) -> tuple[str, int]:
    line = min(max(int(token["line"]), 1), 4)
    if line != int(token["line"]):
        message = f"there is no clef {token[0]}: the staff has lines 1 to 4; {token['name']}{line} is drawn"
        faults.append((offset + token.start(), f"{message}, so correct its number"))
    return "f" if token["name"].lower() == "fa" else "c", line


def _sharps(token: re.Match[str]) -> int:
    """The number of sharps in a key's signature. Flats count as less than none."""
    mode = (token["mode"] or "maj")[:3].lower()
    return _TONICS[token["tonic"]] + {"#": 7, "b": -7, "": 0}[token["sign"]] + _MODES[mode]
