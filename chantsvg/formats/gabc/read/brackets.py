"""The bracketed arguments among notes: braces, slurs, ledger lines, choral signs and TeX."""

import re

from ....model.diagnostics import Fault
from ....model.marks import (
    AboveText,
    ChoralSign,
    Curve,
    Edge,
    EpisemaTuning,
    LedgerHint,
    LedgerLine,
    Mark,
    Nabc,
    Side,
    Span,
    Stroke,
    Verbatim,
)
from ... import typography
from ...limits import MOST_TEXT_IN_SYLLABLE, LimitError
from ...macros import Macros
from ...typography import LENGTH
from .dialect import Dialect, NumberedMacros
from .text_tokens import unescape

BRACES = {
    "ob": (Curve.ROUND_BRACE, Side.ABOVE),
    "ub": (Curve.ROUND_BRACE, Side.BELOW),
    "ocb": (Curve.CURLY_BRACE, Side.ABOVE),
    "ocba": (Curve.ACCENTED_BRACE, Side.ABOVE),
    "oslur": (Curve.SLUR, Side.ABOVE),
    "uslur": (Curve.SLUR, Side.BELOW),
}
SHIFTS = {"0": 0.0, "1": 1.0, "2": 0.5}
EDGES = {None: Edge.WHOLE, "{": Edge.START, "}": Edge.END}

# Words may hold anything, but they end at the next such bracket and at the ) of their syllable.
# So an unclosed one hides no other syllable, and is not scanned twice.
_WORDED = r"\[(?:alt|cs|[nge]v):"
WORDED_BRACKET = rf"{_WORDED}(?:[^\[\]()$]++|\$(?s:.)|\([^()\[\]$]*+\)|\(|(?!{_WORDED})\[)*+\]"
BRACKET = rf"(?:{WORDED_BRACKET}|\[[^\[\]]*+\])"
UNCLOSED_BRACKET = rf"(?!{BRACKET})\[[a-z]{{2,5}}:(?s:.*)"
"""What follows is an argument, and must not be sung."""
UNDEFINED_MACRO = "there is no macro"

_NAME = re.compile(r"([a-z]+):?(.*)", re.S)
# Few chants need these, so `re` compiles them on first use.
_BRACE = rf"([012])(?:([{{}}])|;({LENGTH})(?:,({LENGTH}))?)"
_LEDGER = rf"([01]|{LENGTH})([;{{])([01]|{LENGTH})"
_TUNING = rf"(m|[ou]?[lh])?({LENGTH})?([{{}}])?"
_FORMS = {
    **{name: f"[{name}:1;6mm], or [{name}:1{{] … [{name}:1}}]" for name in BRACES},
    **{name: f"[{name}:1;5mm,2mm], or [{name}:1{{] … [{name}:1}}]" for name in ("oslur", "uslur")},
    **{name: f"[{name}:1], [{name}:1;5mm], or [{name}:1{{1] … [{name}:}}]" for name in ("oll", "ull")},
    **{name: f"[{name}:h], [{name}:+0.5mm], or [{name}{{] … [{name}}}]" for name in ("oh", "uh")},
    **{name: f"[{name}:0] or [{name}:1]" for name in ("ll", "hl")},
    "shape": "[shape:stroke]",
    "": "a space as /[2] or /[-0.5]",
}


def read_bracket(content: str, offset: int, dialect: Dialect, faults: list[Fault]) -> Mark | None:
    """The mark written between [ and ], of which the first is at `offset`."""
    if len(content) > MOST_TEXT_IN_SYLLABLE:
        raise LimitError(offset, f"this […] is over the limit of {MOST_TEXT_IN_SYLLABLE:,} characters")
    name, argument = found.groups() if (found := _NAME.match(content)) else ("", "")
    if name in ("nm", "gm", "em", "altm"):
        return _macro(name, argument, offset, dialect.numbered_macros, faults)
    if name in ("alt", "cs", "nv", "gv", "ev"):
        argument = unescape(argument)
        macros = dialect.macros or Macros()
        text = macros.read(argument, offset + len(name) + 2, faults, among_notes=name[-1] == "v")
        if name[-1] == "v":
            return Verbatim(name[0], argument, text)
        return AboveText(text) if name == "alt" else ChoralSign(text)
    if name == "cn":
        return Nabc(argument)
    if mark := _placed_mark(name, argument, offset):
        return mark
    advice = f"write {_FORMS[name]}" if name in _FORMS else "for words above the staff write [alt:…]"
    faults.append((offset, f"[{content[:30]}] is not understood and was left out; {advice}"))
    return None


def _macro(name: str, digit: str, offset: int, macros: NumberedMacros, faults: list[Fault]) -> Mark | None:
    for defined, code, text in macros:
        if defined == digit:
            return Verbatim("e" if name == "altm" else name[0], code, text)
    faults.append((offset, f"{UNDEFINED_MACRO} {digit[:9]}; add a header def-m{digit[:9]}: …;"))
    return None


def _placed_mark(name: str, argument: str, offset: int) -> Mark | None:
    side = Side.ABOVE if name.startswith(("o", "h")) else Side.BELOW

    def length(text: str | None) -> float:
        return typography.length(text, offset) if text else 0.0

    def overhang(text: str) -> float | None:
        return None if text == "1" else 0.0 if text == "0" else length(text)

    if name in BRACES and (found := re.fullmatch(_BRACE, argument)):
        return Span(*BRACES[name], EDGES[found[2]], SHIFTS[found[1]], length(found[3]), length(found[4]))
    if name in ("ll", "hl", "oll", "ull") and argument in ("0", "1"):
        return LedgerHint(side, argument == "1", drawn=len(name) == 3)
    if name in ("oll", "ull"):
        if argument == "}":
            return LedgerLine(side, Edge.END)
        if found := re.fullmatch(_LEDGER, argument):
            edge = Edge.WHOLE if found[2] == ";" else Edge.START
            return LedgerLine(side, edge, overhang(found[1]), overhang(found[3]))
    if name in ("oh", "uh") and argument and (found := re.fullmatch(_TUNING, argument)):
        return EpisemaTuning(side, EDGES[found[3]], found[1] or "", length(found[2]))
    if name == "shape" and "stroke" in argument.split(","):
        return Stroke()
    return None
