"""Writes a score as gabc. Reading the result gives an equal score."""

from collections.abc import Iterator, Sequence

from ....model.chant import Chant, Directions, Syllable
from ....model.elements import Bar, LineBreak, Pause
from ....model.marks import Nabc
from ...headers import one_header
from ..read.dialect import nabc_lines_in
from .music import write_music
from .text import write_above, write_translation, write_verses

LINE_LENGTH = 100

_PLAIN = Directions()


def write_gabc(score: Chant) -> str:
    headers = list(_headers(score))
    nabc_lines = nabc_lines_in(dict(headers).get("nabc-lines", "0"))
    lines = _lines(_words(score.syllables, nabc_lines))
    return "\n".join([*(_header(name, value) for name, value in headers), "%%", *lines, ""])


def _headers(score: Chant) -> Iterator[tuple[str, str]]:
    """Gives the score's own, and those without which its music would be misread."""
    elements = (element for syllable in score.syllables for element in syllable.music)
    nabc_lines = max((element.line for element in elements if isinstance(element, Nabc)), default=0)
    if nabc_lines > nabc_lines_in(score.header("nabc-lines") or "0"):
        yield from (header for header in score.headers if header[0] != "nabc-lines")
        yield "nabc-lines", str(nabc_lines)
    else:
        yield from score.headers
    if score.staff_lines != 4 and score.header("staff-lines") is None:
        yield "staff-lines", str(score.staff_lines)


def _header(name: str, value: str) -> str:
    end = ";;" if "\n" in value else ";"
    return f"{name}: {one_header(value)}{' ' * value.endswith(';')}{end}"


def _lines(words: Iterator[tuple[str, bool]]) -> Iterator[str]:
    line = ""
    for word, ends_phrase in words:
        if line and len(line) + len(word) >= LINE_LENGTH:
            yield line
            line = ""
        line = f"{line} {word}" if line else word
        if ends_phrase:
            yield line
            line = ""
    if line:
        yield line


def _words(syllables: Sequence[Syllable], nabc_lines: int) -> Iterator[tuple[str, bool]]:
    """Each word with its music, and whether a new line of the file should follow it."""
    word: list[str] = []
    for index, (opening, closing) in enumerate(_running_tags(syllables)):
        syllable = syllables[index]
        word.append(f"{opening}{_lyric(syllable)}{closing}({write_music(syllable.music, nabc_lines)})")
        if index + 1 == len(syllables) or syllables[index + 1].starts_word:
            yield "".join(word), _ends_phrase(syllable)
            word = []


def _ends_phrase(syllable: Syllable) -> bool:
    return any(
        isinstance(element, LineBreak) or (isinstance(element, Bar) and element.division.pause >= Pause.FULL)
        for element in syllable.music
    )


def _lyric(syllable: Syllable) -> str:
    text = write_verses(syllable)
    if not (directions := syllable.directions):
        return text
    after = write_above(directions.above) + write_translation(directions.translation)
    return f"{'<clear>' * directions.clear}{text}{after}{'[/]' * directions.ends_translation}"


def _running_tags(syllables: Sequence[Syllable]) -> Iterator[tuple[str, str]]:
    """What goes before and after each syllable's text, of the tags that run over several syllables."""
    all_directions = [syllable.directions or _PLAIN for syllable in syllables]
    in_euouae = kept = False
    for syllable, directions, following in zip(
        syllables, all_directions, [*all_directions[1:], _PLAIN], strict=False
    ):
        opening = closing = ""
        if directions.euouae != in_euouae:
            opening, in_euouae = "<eu>" if directions.euouae else "</eu>", directions.euouae
        elif in_euouae and syllable.text and not following.euouae:
            closing, in_euouae = "</eu>", False
        if following.kept and not kept:
            opening += "<nlba>"
        elif kept and not following.kept:
            closing += "</nlba>"
        kept = following.kept
        yield opening, closing
