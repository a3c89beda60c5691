"""The commands of LaTeX, of its common packages and of Gregorio, by what they print.

A signature names the arguments that are settings, in the letters of `Tokens.arguments`.
"""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar

from ...model.text import Look
from .symbols import ACCENTS, SYMBOLS

_Value = TypeVar("_Value")


def _each(table: Mapping[str, _Value]) -> dict[str, _Value]:
    return {f"\\{name}": value for names, value in table.items() for name in names.split()}


class Change(NamedTuple):
    """What a command does to the look of the text."""

    on: Look = Look.PLAIN
    off: Look = Look.PLAIN

    def applied(self, look: Look) -> Look:
        return look & ~self.off | self.on


_SHAPE = Look.ITALIC | Look.SMALL_CAPS
_FONT = _SHAPE | Look.BOLD | Look.TELETYPE

SWITCHES = _each({
    "itshape it em slshape sl": Change(Look.ITALIC),
    "bfseries bf": Change(Look.BOLD),
    "scshape sc": Change(Look.SMALL_CAPS),
    "ttfamily tt": Change(Look.TELETYPE),
    "upshape": Change(off=_SHAPE),
    "mdseries": Change(off=Look.BOLD),
    "rmfamily sffamily sf": Change(off=Look.TELETYPE),
    "normalfont rm": Change(off=_FONT),
    "normalcolor": Change(off=Look.RUBRIC),
    "tiny scriptsize footnotesize small smaller": Change(Look.SMALL),
    "normalsize large Large LARGE huge Huge larger": Change(off=Look.SMALL),
})  # fmt: skip
"""These change the look up to the end of their group."""

STYLES = _each({
    "textit emph textsl mathit GreItalic greitalic GreElision": Change(Look.ITALIC),
    "textbf mathbf GreBold greboldfont": Change(Look.BOLD),
    "textsc GreSmallCaps gresmallcaps bsc": Change(Look.SMALL_CAPS),
    "texttt GreTypewriter grett": Change(Look.TELETYPE),
    "underline uline ul underbar GreUnderline greul": Change(Look.UNDERLINE),
    "GreColored grecolored": Change(Look.RUBRIC),
    "textsuperscript up fup": Change(Look.SUPERSCRIPT),
    "textsubscript textsmaller": Change(Look.SMALL),
    "textup": Change(off=_SHAPE),
    "textmd": Change(off=Look.BOLD),
    "textrm textsf mathrm": Change(off=Look.TELETYPE),
    "textnormal": Change(off=_FONT),
})  # fmt: skip
"""These change the look of their argument."""

CASES: dict[str, Callable[[str], str]] = _each({
    "MakeUppercase MakeTextUppercase uppercase": str.upper,
    "MakeLowercase MakeTextLowercase lowercase": str.lower,
})  # fmt: skip

# What comes after the settings is read as usual, so a box prints its content.
SETTINGS = _each({
    # Boxes
    "mbox fbox llap rlap clap centerline leftline rightline text ensuremath textlarger oldstylenums so"
    " textlatin textgreek GreUnstyled": "",
    "hbox vbox vtop raise lower moveleft moveright": "q",
    "makebox framebox": "oo", "smash shortstack textls": "o", "raisebox": "moo", "parbox": "ooom",
    "scalebox": "mo", "resizebox": "smm", "rotatebox colorbox foreignlanguage": "om", "adjustbox href": "m",
    "hyperref": "o", "hyperlink hypertarget": "m",
    # Breaks, and spaces that only TeX could measure
    "relax protect noindent indent leavevmode unskip ignorespaces null empty strut nobreak allowbreak break"
    " hfil hfill hss vfil vfill vss dotfill hrulefill smallskip medskip bigskip newpage clearpage eject"
    " centering raggedright raggedleft sloppy negthinspace ! / - @ fi global long protected expandafter"
    " noexpand makeatletter makeatother selectfont frenchspacing nonfrenchspacing phantomsection"
    " nointerlineskip textcompwordmark boldmath displaystyle scriptstyle NoAutoSpacing": "",
    "linebreak nolinebreak pagebreak nopagebreak": "o",
    "vspace addvspace enlargethispage needspace Needspace": "sm", "rule": "omm",
    "phantom hphantom vphantom vadjust": "m", "discretionary": "mm",
    # Registers
    "vskip mskip mkern penalty vrule hrule parindent parskip baselineskip lineskip looseness tolerance"
    " hyphenpenalty exhyphenpenalty emergencystretch spaceskip leftskip rightskip hsize fboxsep": "q",
    "setlength addtolength settowidth settoheight setcounter addtocounter": "mm",
    "stepcounter refstepcounter linespread setstretch": "m", "newcounter": "mo",
    # Fonts and languages
    "fontsize": "mm", "usefont": "mmmm", "fontspec": "omo", "selectlanguage": "om",
    "fontfamily fontseries fontshape fontencoding addfontfeature addfontfeatures relsize": "m",
    # References: a lone score has no pages to refer to
    "label markright thispagestyle pagestyle": "m", "pageref ref nameref autoref vpageref": "sm",
    "index sindex": "om", "markboth": "mm", "addcontentsline": "mmm",
    # Gregorio's own, where `_GREGORIO_SETTING` does not find them
    "GreNewLine GreNewParLine GreForceBreak GreNoBreak GreLastOfLine GreSuppressEolCustos"
    " GreResetEolCustos grenewline grenewparline": "",
    "greannotation grecommentary": "om",
    "greillumination grebeforeheaders greafterheaders commentary setspaceafterinitial"
    " setspacebeforeinitial setgrefactor": "m",
})  # fmt: skip
"""These print nothing of their own."""

ABBREVIATIONS = _each({
    "qquad": r"\quad\quad", "og": r"«\kern.7mm", "fg": r"\kern.7mm»", "frquote": r"\og#1\fg",
    "enquote": "“#1”", "texorpdfstring": r"#1\hphantom{#2}", "reflectbox": "#1", "symbol": r"\char#1 ",
    "ier": r"\up{er}", "iere": r"\up{re}", "ieme": r"\up{e}", "no": r"n\up{o}", "No": r"N\up{o}",
    "begingroup bgroup": "{", "endgroup egroup": "}", "lettrine": r"#1\textsc{#2}",
    "ifstrempty ifblank IfNoValueTF": r"\ifx\relax#1\relax#2\else#3\fi",
    "IfValueTF": r"\ifblank{#1}{#3}{#2}", "IfValueT": r"\ifblank{#1}{}{#2}",
})  # fmt: skip
"""These are macros like a book's own."""

NOT_WORDS = re.compile(
    r"\\(?:[Gg]re(?!e[nk]|y|at|c$)|set|new|input$|include|usepackage|font|write|directlua|luaexec|special$"
    r"|catcode|lily|tikz|pgf|pdf|footnote|marginpar|if|If)"
)
"""Of the commands that are not known, these are sure to have no words to print in their arguments."""

GREGORIO_DRAWING = re.compile(
    r"(?i)\\gre(?:glyph|cp.|punctum|augmentum|[hv]episem|flat|natural|sharp|custos?$|(?:in)?divisio|virgula"
    r"|separator|ornamentation|barredsymbol|(?:over|under).*brace)"
)
"""These put a glyph of Gregorio's on the page."""

_GREGORIO_SETTING = re.compile(
    r"\\gre(?:set|unset|reset|change|scaledim|(?:simple)?def|load|local|bolshift|printsigns|(?:un)?colou?redlines"
    r"|remove|noclef|normal|blockcustos|endof)|\\GreEndOf"
)


def is_gregorio_setting(command: str) -> bool:
    """Each takes as many arguments as follow it. The options of chantsvg do their work."""
    return bool(_GREGORIO_SETTING.match(command))


def is_built_in(command: str) -> bool:
    tables = SYMBOLS, ACCENTS, SWITCHES, STYLES, CASES, SETTINGS, ABBREVIATIONS
    return any(command in table for table in tables)
