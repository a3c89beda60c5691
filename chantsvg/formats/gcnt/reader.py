"""Reads GCNT. Each rule goes on after a fault, so one pass finds them all.

text     = { syllable }
syllable = lyric { "(" annotation ")" }
"""

import re
from collections.abc import Iterator
from difflib import get_close_matches

from ...model.chant import Syllable
from ...model.diagnostics import ChantError, Fault, Source
from ...model.elements import DEFAULT_CLEF, Clef
from ..building import Builder, header
from ..headers import Transcript
from ..limits import (
    MOST_NOTES,
    MOST_TEXT_IN_SYLLABLE,
    SHORT_SOURCE,
    LimitError,
    check_notes,
    check_text,
    count_notes,
)
from .annotations import read_annotation
from .toml import Field, read_fields

HEADERS = {
    "Name": "name",
    "GCNT_License": "gabc-copyright",
    "Score_License": "score-copyright",
    "Office_Part": "office-part",
    "Occasion": "occasion",
    "Meter": "meter",
    "Commentary": "commentary",
    "Transcriber": "transcriber",
    "Arranger": "arranger",
    "Author": "author",
    "Compose_Date": "date",
    "Arrange_Date": "arrangement-date",
    "Transcribe_Date": "transcription-date",
    "Manuscript": "manuscript",
    "Language": "language",
    "Mode": "mode",
    "Notes": "user-notes",
}
NO_CHANT = 'there is no chant here; write it as in Text = "A(5)men.(p[56]) (||||)"'
MOST_SUGGESTIONS = 20

_KEYS = {key.lower(): key for key in (*HEADERS, "Clef", "Text")}
# A tie's own parentheses come first in the annotation, so no other ( can belong to it.
_INSIDE = r"(?:\s*+\([^()]*+\))?[^()]*+"
_CLOSED = re.compile(rf"\(({_INSIDE})\)")
# With no ) the notes end at a space, or else after their last sure sign: a doubtful letter is never sung.
_UNCLOSED = r"\((\([^()]*+\)|[^\s()]*+(?=\s|\Z)|(?:[^\s()]*[0-9\]}|])?)"
_ANNOTATION = re.compile(f"{_CLOSED.pattern}|{_UNCLOSED}")
_DIGITS = re.compile(r"\(([^()0-9]*+[0-9][^()]*+)")
_SYLLABLE = re.compile(
    rf"(?P<space>\s*+)(?P<lyric>[^\s(]*+)(?P<stray>\s++(?=\())?(?P<music>(?:{_ANNOTATION.pattern})*+)"
)


def read_gcnt(source: Source, faults: list[Fault]) -> Transcript:
    if len(source.text) >= SHORT_SOURCE and not _may_have_chant(source.text):
        raise LimitError(0, NO_CHANT)
    fields = _known_fields(read_fields(source.text, faults), faults)
    headers = [header(HEADERS[key], f.value, f.place()) for key, f in fields.items() if key in HEADERS]
    if "Name" not in fields:
        faults.append((0, 'the field Name is missing; add a line such as Name = "Gloria"'))
    text = fields.get("Text")
    syllables = _Reader(text, faults).syllables(fields.get("Clef")) if text else []
    if not any(syllable.music for syllable in syllables[1:]):
        faults.append((text.offset if text else 0, NO_CHANT))
        raise ChantError.of(source.diagnose(faults))
    return Transcript(syllables, headers, faults)


def _may_have_chant(text: str) -> bool:
    """The field Text is there, and after it a note or a bar in parentheses."""
    key = re.search(r"(?i)text\W? *+=", text)
    return bool(key and re.search(r"\([^()0-9|;]*+[0-9|;]", text[key.end() :]))


def _known_fields(written: list[Field], faults: list[Fault]) -> dict[str, Field]:
    fields: dict[str, Field] = {}
    for field in written:
        key = _KEYS.get(field.key.lower())
        if key is None:
            near = (
                get_close_matches(field.key[:30].lower(), _KEYS, 1) if len(faults) < MOST_SUGGESTIONS else []
            )
            advice = f"write {_KEYS[near[0]]}" if near else "put remarks in Notes"
            faults.append(
                (field.offset, f"{field.key[:30]} is not a field of GCNT and was left out; {advice}")
            )
        elif fields.setdefault(key, field) is not field:
            faults.append((field.offset, f"{key} is given twice, so this one was left out; keep one"))
    return fields


def _clef(field: Field | None, faults: list[Fault]) -> Clef:
    """Places 1, 3, 5 and 7 are the lines."""
    advice = 'write its line (1, 3, 5 or 7) and c or f, as in Clef = "7c"'
    if field is None:
        faults.append((0, f"the field Clef is missing, so 5c is assumed; {advice}"))
        return DEFAULT_CLEF
    written = field.value.strip().lower()
    if re.fullmatch("[0-9][cf]", written):
        clef = Clef(written[1], min(max((int(written[0]) + 1) // 2, 1), 4))
    elif re.fullmatch("[cf][1-4]", written):  # as in gabc
        clef = Clef(written[0], int(written[1]))
    else:
        clef = DEFAULT_CLEF
    if written != (drawn := f"{clef.pitch + 1}{clef.letter}"):
        message = f'there is no clef "{written[:9]}", so {drawn} is drawn and the pitches may be wrong'
        faults.append((field.place(), f"{message}; {advice}"))
    return clef


class _Reader:
    def __init__(self, field: Field, faults: list[Fault]) -> None:
        self.field = field
        self.faults = faults
        self.builder = Builder()

    def fault(self, index: int, message: str) -> None:
        self.faults.append((self.field.place(index), message))

    def syllables(self, clef: Field | None) -> list[Syllable]:
        # Limits are checked first, so that a long source is refused before the slow work.
        self.check_note_count()
        for found in self.matches():
            self.check_size(found)
        self.builder.add(_clef(clef, self.faults), clef.place() if clef else 0)
        for found in self.matches():
            self.syllable(found)
        return self.builder.syllables()

    def matches(self) -> Iterator[re.Match[str]]:
        return (found for found in _SYLLABLE.finditer(self.field.value) if found["lyric"] or found["music"])

    def check_note_count(self) -> None:
        text = self.field.value
        try:
            if len(text) > MOST_NOTES:
                count_notes(_DIGITS, text, lambda notes: sum(map(str.isdigit, notes)), 0, len(text))
        except LimitError as error:
            raise LimitError(self.field.place(error.offset), error.message) from None

    def check_size(self, found: re.Match[str]) -> None:
        if found.end() - found.start() > MOST_TEXT_IN_SYLLABLE:
            offset = self.field.place(found.start("lyric"))
            check_text(len(found["lyric"]), offset)
            check_notes(len(re.findall("[0-9]", found["music"])), offset)

    def syllable(self, found: re.Match[str]) -> None:
        lyric, start = found["lyric"], found.start("lyric")
        is_word = any(map(str.isalpha, lyric))
        if ")" in lyric:
            self.fault(start + lyric.index(")"), "this ) closes nothing; remove it")
        elif is_word and not found["music"]:
            self.fault(start, f"{lyric[:30]} has no notes; add them in parentheses, or () for none")
        elif is_word and found["stray"]:
            self.fault(found.start("stray"), f"a space parts {lyric[:30]} from its notes; remove it")
        self.builder.begin(lyric.replace(")", ""), bool(found["space"]) or not start, self.field.place(start))
        for annotation in _ANNOTATION.finditer(self.field.value, found.start("music")):
            if annotation.start() >= found.end():
                break
            self.annotation(annotation)

    def annotation(self, found: re.Match[str]) -> None:
        inside = found.lastindex or 1
        if inside == 2:
            self.fault(found.start(), "this ( is never closed; end the notes with )")
        start = found.start(inside)
        music = read_annotation(found[inside], lambda index: self.field.place(start + index), self.faults)
        if isinstance(music, list):
            self.builder.sing(music, self.field.place(start))
        else:
            self.builder.add(music, self.field.place(start))
