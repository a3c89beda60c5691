"""Cuts what stands between a syllable's parentheses into tokens, for the rules of `music` and `runs`."""

import re

from ....model.diagnostics import Fault
from ....model.marks import EpisemaTuning, LedgerLine, Span
from ...decoding import APOSTROPHES
from .brackets import BRACKET, UNCLOSED_BRACKET
from .dialect import Dialect
from .notes import BAR_SIGNS, NOTE

SCALED_SPACE = r"/\[[-+]?(?:\d++\.?\d*+|\.\d++)\]"

Paired = tuple[int, Span | LedgerLine | EpisemaTuning]
"""A mark that needs a partner, and its offset."""

# C1 and C2 are leaning inclinata; with a higher number the capital can only be a mistyped clef.
CLEF = r"(?:[cf]b?\d++|[CF]b?[3-5])"
CUSTOS = r"[a-np]\+"
# A mistyped note takes its signs with it, so that it is one fault.
_MISTYPED = rf".(?:(?![-–][a-np]|</?nlba>)[^a-npA-NP@!/\[\]%\s{BAR_SIGNS}zZ{{}}|&])*+"

# Where two kinds of token start alike, the first in this table wins.
_KINDS = {
    "clef": rf"{CLEF}(?:@{CLEF})?",
    "custos": rf"z0|{CUSTOS}",
    "note": rf"(?![-–](?:{CLEF}|{CUSTOS})){NOTE}",
    "control": r"\[nocustos\]|</?nlba>",
    "blanks": r"[ \n][ \n]++|\n",
    "space": rf"!?(?:{SCALED_SPACE}|/(?!{SCALED_SPACE})/(?!0)|/(?![0!])| )",
    "bar": rf"(?:[,;][1-8]|[`^,](?:0\??|\?0?)?|::|:\??|[{BAR_SIGNS}])[_{APOSTROPHES}]*+",
    "line_break": r"[zZ][-+]?",
    "nabc": r"\|",
    "fusion": r"@\[",
    "overlay": r"\{",
    "inner_space": r"!|/[0!]",
    "square_bracket": r"\[\[|\]\]",
    "mark": BRACKET,
    "fuse": "@",
    "fusion_end": r"\]",
    "overlay_end": r"\}",
    "voice": r"&[^|]*+",
    "comment": r"%[^\n]*+\n? *",
    "stray": rf"{UNCLOSED_BRACKET}|\[[-+.\d]*+|{_MISTYPED}",
    "end": r"\Z",
}
TOKEN = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _KINDS.items()), re.S)


class Scanner:
    """Stands at one token, and gathers what the rules report. It passes over comments."""

    __slots__ = ("dialect", "faults", "kind", "paired", "text", "token")

    kind: str | None
    token: re.Match[str]

    def __init__(self, text: str, dialect: Dialect) -> None:
        self.text = text
        self.dialect = dialect
        self.faults: list[Fault] = []
        self.paired: list[Paired] = []
        self.seek(0)

    def seek(self, position: int) -> None:
        while token := TOKEN.match(self.text, position):
            self.token, self.kind = token, token.lastgroup
            if self.kind != "comment":
                return
            position = token.end()

    def take(self) -> re.Match[str]:
        """Returns the token, and moves on to the next."""
        token = self.token
        self.seek(token.end())
        return token

    def fault(self, token: re.Match[str], message: str) -> None:
        self.faults.append((token.start(), message))
