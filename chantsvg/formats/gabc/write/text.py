"""Writes styled text with gabc's tags, or as TeX."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from ....model.chant import Directions, Syllable
from ....model.marks import MILLIMETRES_PER_SPACE, Verbatim
from ....model.text import BARRED_A, Look, Run, Text, plain
from ...limits import LimitError
from ...macros import Macros
from ..read.lyrics import read_lyric
from ..read.text_tokens import DEFAULT_PROTRUSION, STYLES, TIE

_COMMANDS = {
    Look.ITALIC: "textit",
    Look.BOLD: "textbf",
    Look.SMALL_CAPS: "textsc",
    Look.UNDERLINE: "underline",
    Look.TELETYPE: "texttt",
    Look.RUBRIC: "textcolor{gregoriocolor}",
    Look.SUPERSCRIPT: "textsuperscript",
}
_SYMBOLS = {
    "✠": r"\grecross{}", "℣": r"\Vbar{}", "℟": r"\Rbar{}", BARRED_A: r"\Abar{}", "†": r"\GreDagger{}",
    "*": r"\GreStar{}", "^": r"\textasciicircum{}", **{character: f"\\{character}" for character in "&#_%"},
}  # fmt: skip
_TEX_CHARACTERS = str.maketrans({
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "'": r"\textquotesingle{}", "\xa0": "~",
    "\u2009": r"\thinspace{}", "\u2002": r"\enspace{}", "\u2003": r"\quad{}",
    **{character: f"\\{character}" for character in "{}$"},
})  # fmt: skip
# Syntax, and what the reader would change, merge, or take for an autocorrected note.
_NOT_LITERAL = re.compile(r"[$%(){}\[\]<+~'`©€|\\]|(?<= ) |(?<=[VR])/")
_ONLY_IN_TEX = Look.SMALL | Look.SUPERSCRIPT
_TYPED = str.maketrans({"†": "+", "\xa0": "~"})


def write_verses(syllable: Syllable) -> str:
    """A later verse has a space before each of its words, as the first has."""
    later = [
        " " * (each.starts_word and bool(each.text)) + _sung(each.text) for each in syllable.later_verses
    ]
    return "|".join([_sung(syllable.text), *later])


def _sung(text: Text) -> str:
    """Blanks alone would be read as no text, and so would no longer end the reach of an accidental."""
    written = write_text(text)
    return "~" if text and not plain(text).strip() and not read_lyric(written).text else written


def write_text(text: Text) -> str:
    """Every tag is closed again, so each syllable stands by itself."""
    if len(text) == 1 and text[0].text.isalpha() and text[0] == Run(text[0].text):
        return text[0].text
    pieces: list[str] = []
    protrusion, after_space = None, True
    for centred, runs in groupby(text, lambda run: bool(run.look & Look.CENTRE)):
        pieces.append("{" * centred)
        for tags, alike in groupby(runs, _tags):
            pieces += [f"<{tag}>" for tag in tags]
            for run in alike:
                if run.protrusion not in (None, protrusion):
                    protrusion = run.protrusion
                    pieces.append(
                        "<pr>" if protrusion == DEFAULT_PROTRUSION else f"<pr:{number(protrusion)}>"
                    )
                pieces.append(_run(run, after_space))
                after_space = run.text.endswith(" ")
            pieces += [f"</{tag}>" for tag in reversed(tags)]
        pieces.append("}" * centred)
    # Between two vowels a ~ would be read as a tie.
    return re.sub(TIE, lambda tie: tie[0][:-1] + "<v>~</v>", _with_styled_empty_centre(pieces, text))


def _with_styled_empty_centre(pieces: list[str], text: Text) -> str:
    """An empty centre takes its look from the tags round it, not from those inside."""
    written = "".join(pieces)
    if all(run.text for run in text):
        return written
    return re.sub(r"(?<!\$)\{((?:<[a-z][^<>]*>)+)((?:</[a-z]+>)*)\}", r"\1{}\2", written, count=1)


def _tags(run: Run) -> list[str]:
    return [tag for tag, look in STYLES.items() if run.look & look]


def _run(run: Run, after_space: bool) -> str:
    if run.special is not None:
        return f"<sp>{run.special.replace('$', '$$')}</sp>"
    if run.look & (Look.VERBATIM | _ONLY_IN_TEX) or run.space:
        return f"<v>{write_tex((replace(run, look=run.look & _ONLY_IN_TEX),))}</v>"
    escaped = _NOT_LITERAL.sub(r"$\g<0>", run.text).translate(_TYPED)
    return f"${escaped}" if after_space and escaped.startswith(" ") else escaped


def write_tex(text: Text) -> str:
    pieces: list[str] = []
    for run in text:
        tex = _SYMBOLS.get(run.text) or run.text.translate(_TEX_CHARACTERS)
        if run.space or not tex:
            tex = f"\\hspace{{{length(run.space)}}}{tex}"
        if run.look & Look.SMALL:
            tex = f"{{\\small{{}}{tex}}}"
        for look, command in _COMMANDS.items():
            if run.look & look:
                tex = f"\\{command}{{{tex}}}"
        # Braces keep two runs of plain words from being read as one.
        touches = pieces and not pieces[-1].endswith("}") and not tex.startswith(("\\", "{"))
        pieces.append(f"{{{tex}}}" if touches else tex)
    return "".join(pieces)


def write_verbatim(mark: Verbatim) -> str:
    """TeX whose words depend on a macro is written out, as the macro's definition is not."""
    try:
        stands_alone = not mark.text or Macros().read(mark.tex, 0, [], among_notes=True) == mark.text
    except LimitError:
        stands_alone = False
    return f"[{mark.level}v:{escape_argument(mark.tex if stands_alone else write_tex(mark.text))}]"


def write_above(text: Text) -> str:
    """Gregorio hands <alt> to TeX as it stands, so TeX is tried before tags."""
    if not text:
        return ""
    forms = (write_tex(text).replace("$", "$$"), _forced_tex(text), write_text(text))
    return _faithful(
        [*(f"<alt>{form}</alt>" for form in forms), "".join(f"<alt>{p}</alt>" for p in _pieces(text))],
        Directions(above=text),
    )


def write_translation(text: Text) -> str:
    if not text:
        return ""
    forms = (write_text(text), f"${write_text(text)}", escape_argument(_forced_tex(text)))
    return _faithful(
        [*(f"[{form}]" for form in forms), "".join(f"[{piece}]" for piece in _pieces(text))],
        Directions(translation=text),
    )


def _forced_tex(text: Text) -> str:
    """Only a backslash tells the reader that this is TeX."""
    tex = write_tex(text)
    return tex if "\\" in tex else f"\\relax{{}}{tex}"


def _pieces(text: Text) -> Iterator[str]:
    """Several texts on one syllable were read as one, with a space between them."""
    for is_space, runs in groupby(text, Run(" ").__eq__):
        if not is_space:
            yield write_text(tuple(runs))


def _faithful(forms: Iterable[str], directions: Directions) -> str:
    """The score does not record whether tags or TeX were used, and neither can say all that the other can."""
    candidates = sorted(forms, key=lambda form: not form.isprintable())  # decoding flattens odd spaces
    return next((form for form in candidates if read_lyric(form).directions == directions), candidates[0])


def escape_argument(text: str) -> str:
    return re.sub(r"[$\[\]()|%]", r"$\g<0>", text)


def number(value: float | None) -> str:
    """With no exponent, which gabc lacks."""
    shortest = repr(value)
    return (f"{value:.30f}".rstrip("0") if "e" in shortest else shortest).removesuffix(".0")


def length(spaces: float) -> str:
    """The fewest digits of millimetres that are read as this many staff spaces."""
    roundings = [round(spaces * MILLIMETRES_PER_SPACE, digits) for digits in range(6)]
    exact = (mm for mm in roundings if round(mm / MILLIMETRES_PER_SPACE, 4) == spaces)
    return f"{number(next(exact, roundings[-1]))}mm"
