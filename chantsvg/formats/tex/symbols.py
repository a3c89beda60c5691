"""The commands that print one character, and those that put an accent on one."""

from ...model.text import BARRED_A, UNSPACED_HYPHEN

_NAMES = {
    # The signs of the chant books
    "*": "GreStar greheightstar gresixstar ast star textasteriskcentered",
    "†": "GreDagger gredagger dag dagger textdagger", "‡": "ddag ddagger textdaggerdbl",
    "℣": "Vbar gothVbar versicle", "℟": "Rbar gothRbar response textrecipe", BARRED_A: "Abar",
    "✠": "grecross grealtcross maltese", "~": "gretilde textasciitilde sim texttildelow",
    "-": "GreHyph GreForceHyphen", UNSPACED_HYPHEN: "GreZeroHyph",
    # Letters
    "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ß": "ss", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L", "å": "aa",
    "Å": "AA", "ı": "i", "ȷ": "j", "ð": "dh", "Ð": "DH", "þ": "th", "Þ": "TH", "đ": "dj", "Đ": "DJ",
    "ŋ": "ng", "Ŋ": "NG", "ª": "textordfeminine", "º": "textordmasculine",
    # Punctuation
    "…": "dots ldots textellipsis cdots", "–": "textendash", "—": "textemdash",
    "«": "guillemotleft guillemetleft flqq", "»": "guillemotright guillemetright frqq",
    "‹": "guilsinglleft flq", "›": "guilsinglright frq", "„": "quotedblbase glqq", "‚": "quotesinglbase glq",
    "“": "textquotedblleft grqq", "”": "textquotedblright", "‘": "textquoteleft grq lq",
    "’": "textquoteright rq", "'": "textquotesingle", '"': "textquotedbl dq", "¡": "textexclamdown",
    "¿": "textquestiondown", "/": "slash textslash", "|": "textbar vert mid", "\\": "textbackslash backslash",
    "<": "textless", ">": "textgreater", "^": "textasciicircum", "{": "{ textbraceleft lbrace",
    "}": "} textbraceright rbrace", "[": "[ lbrack", "]": "] rbrack", "(": "(", ")": ")",
    "_": "_ textunderscore", "$": "$ textdollar", "&": "&", "#": "#", "%": "%",
    # Other signs
    "¶": "P textparagraph textpilcrow", "§": "S textsection", "©": "copyright textcopyright",
    "®": "textregistered", "°": "textdegree degre circ", "·": "textperiodcentered cdot",
    "•": "textbullet bullet", "×": "times texttimes", "£": "pounds", "№": "textnumero",
    "→": "rightarrow textrightarrow", "←": "leftarrow textleftarrow",
    "‿": "textundertie GreUnderTie", "⁀": "GreOverTie", "⁐": "GreDoubleTie",
    "♭": "flat", "♮": "natural", "♯": "sharp", "TeX": "TeX", "LaTeX": "LaTeX",
    # Spaces. A chant has no lines within a syllable, so a line break is a space too.
    "\u2009": "thinspace , : ; > medspace thickspace", "\xa0": "nobreakspace space",
    "\u2002": "enspace enskip", "\u2003": "quad", " ": "newline par",
}  # fmt: skip
SYMBOLS = {f"\\{name}": symbol for symbol, names in _NAMES.items() for name in names.split()} | {
    "\\ ": "\xa0"
}

ACCENTS = {
    r"\'": "\u0301", r"\`": "\u0300", r"\^": "\u0302", r"\"": "\u0308", r"\~": "\u0303", r"\=": "\u0304",
    r"\.": "\u0307", r"\u": "\u0306", r"\v": "\u030c", r"\H": "\u030b", r"\c": "\u0327", r"\k": "\u0328",
    r"\r": "\u030a", r"\d": "\u0323", r"\b": "\u0331",
}  # fmt: skip
