"""Reads the lines of one tune in order: its fields, its music, and the words under each line of that."""

from collections import deque
from collections.abc import Iterable
from dataclasses import replace

from ...model.chant import Chant, Syllable
from ...model.diagnostics import Fault
from ...model.elements import Alteration
from ...model.pitch import sung_notes
from ...transform.respelling import respelled
from ..building import header
from ..headers import Header
from ..limits import check_header
from .lines import MUSIC, Line
from .music import QUARTER, AbcNote, MusicReader, StaffSign, is_prose
from .settings import ASSUMED_CLEF, CLEF_ADVICE, EIGHTH, Settings
from .text import unescape
from .underlay import Passage, Setter

HEADERS = {
    "T": "name",
    "C": "author",
    "A": "area",
    "B": "book",
    "D": "discography",
    "F": "file",
    "G": "group",
    "H": "history",
    "N": "user-notes",
    "O": "origin",
    "Q": "tempo",
    "R": "office-part",
    "S": "manuscript",
    "Z": "transcriber",
}
SILENT_FIELDS = "XIr"
"""The tune's number, instructions to other programs, and remarks."""


class _Staff:
    """A line of music, and the lines of each verse under it."""

    def __init__(self, music: MusicReader) -> None:
        self.music = music
        self.verses: list[list[Line]] = []
        self.continues = True


class TuneReader:
    def __init__(self, faults: list[Fault], shared: "TuneReader | None" = None) -> None:
        """`shared` has read the fields that stand before the first tune."""
        self.faults = faults
        self.settings: Settings = shared.settings.copy() if shared else Settings()
        self.inherited: list[Header] = shared.headers if shared else []
        self.headers: list[Header] = []
        self.texts: dict[str, list[Line]] = {}
        self.staves: deque[_Staff] = deque()
        self.opening: StaffSign | None = None
        self.last_field = ""
        self.voice: str | None = None
        self.muted = False

    def read(self, lines: Iterable[Line]) -> None:
        for line in lines:
            if line.letter == MUSIC:
                self.music(line)
            else:
                self.field(line)
        own = [self.header(name, lines) for name, lines in self.texts.items()]
        self.headers = own + [other for other in self.inherited if other.name not in self.texts]

    def header(self, name: str, lines: list[Line]) -> Header:
        """gabc has each header once, so the lines of a field are joined."""
        check_header(sum(len(line.text) for line in lines), lines[0].offset)
        texts = [unescape(line.text, line.offset, self.faults) for line in lines]
        return header(name, " ".join(texts), lines[0].offset)

    def field(self, line: Line) -> None:
        letter, text, offset = line
        if letter == "+":
            self.continuation(line)
            return
        self.last_field = ""
        if letter == "V":
            self.choose_voice(line)
        elif self.muted or letter in SILENT_FIELDS:
            pass
        elif letter == "w":
            self.words(line)
        elif letter in HEADERS:
            self.last_field = "subtitle" if letter == "T" and "name" in self.texts else HEADERS[letter]
            self.texts.setdefault(self.last_field, []).append(line)
        elif letter == "K":
            self.key(line)
        elif letter == "L":
            self.settings.read_unit(text, offset, self.faults)
        elif letter == "M":
            self.settings.read_metre(text, offset)
        elif letter == "U":
            self.settings.read_symbol(text, offset, self.faults)
        else:
            advice = (
                "words go in a w: line under their notes" if letter == "W" else "remove it, or make it N:"
            )
            self.faults.append(
                (offset, f"the field {letter}: has no place in chant and was left out; {advice}")
            )

    def continuation(self, line: Line) -> None:
        if self.last_field == "w":
            self.staves[-1].verses[-1].append(line)
        elif self.last_field:
            self.texts[self.last_field].append(line)
        elif line.text and not self.muted:
            self.faults.append((line.offset, "this continues no text and was left out; join it to its field"))

    def choose_voice(self, line: Line) -> None:
        """The first voice named is the chant. Before the music, V: only declares one."""
        name = line.text.partition(" ")[0]
        self.voice = self.voice or name
        if name != self.voice:
            message = f"chant has one voice, so voice {name[:20]} was left out; make it a tune of its own"
            self.faults.append((line.offset, message))
        self.muted = name != self.voice and self.settings.clef is not None

    def key(self, line: Line) -> None:
        before = self.settings.clef
        self.settings.read_key(line.text, line.offset, self.faults)
        assert self.settings.clef
        if not self.staves or (len(self.staves) == 1 and not self.staves[0].music.items):
            self.opening = StaffSign(self.settings.clef, line.offset)
        elif self.settings.clef != before:
            self.staves[-1].music.add(self.settings.clef, line.offset)

    def words(self, line: Line) -> None:
        staff = self.staves[-1] if self.staves else None
        if staff is None:
            self.faults.append(
                (line.offset, "these words follow no music and were left out; put w: under its notes")
            )
            return
        if not (staff.verses and staff.verses[-1][-1].text.endswith("\\")):
            staff.verses.append([])
        staff.verses[-1].append(line)
        self.last_field = "w"

    def music(self, line: Line) -> None:
        self.last_field = ""
        if line.text.startswith("[V:") and (end := line.text.find("]")) > 0:
            self.choose_voice(Line("V", line.text[3:end].strip(), line.offset + 3))
            line = Line(MUSIC, line.text[end + 1 :], line.offset + end + 1)
        if self.muted:
            return
        if is_prose(line.text, self.settings):
            advice = "start words with w:, and a comment with %"
            self.faults.append((line.offset, f"this line is not music and was left out; {advice}"))
            return
        if self.settings.clef is None and not line.text.startswith("[K:"):
            self.faults.append((line.offset, f"the field K: is missing, so Doh4 is assumed; {CLEF_ADVICE}"))
            self.settings.clef, self.opening = ASSUMED_CLEF, StaffSign(ASSUMED_CLEF, line.offset)
        if not self.staves or self.staves[-1].verses or not self.staves[-1].continues:
            self.staves.append(_Staff(MusicReader(self.settings, self.inline_field, self.faults)))
        self.staves[-1].continues = line.text.endswith("\\")
        self.staves[-1].music.read(line)

    def inline_field(self, line: Line) -> None:
        if line.letter in "KLMUrIN":
            self.field(line)
        else:
            advice = "put it on a line of its own"
            self.faults.append(
                (line.offset, f"[{line.letter}:] cannot stand among notes and was left out; {advice}")
            )

    def syllables(self) -> list[Syllable]:
        setter = Setter(self.faults)
        if self.opening:
            setter.builder.add(*self.opening)
        last = max((index for index, staff in enumerate(self.staves) if staff.music.tones), default=0)
        tones = [tone for staff in self.staves for tone in staff.music.tones if tone.on_staff]
        self.drop_rhythm(tones)
        alterations = [tone.sung for tone in tones]
        del tones
        for index in range(len(self.staves)):
            staff = self.staves.popleft()  # so that a long tune is not held twice
            setter.add(Passage(staff.music.finish(is_last=index >= last), staff.verses, staff.music.measure))
        setter.finish()
        return _altered(setter.builder.syllables(), alterations)

    def drop_rhythm(self, tones: list[AbcNote]) -> None:
        """A tune that has a metre and long notes is no chant, and dots would misstate their lengths."""
        if self.settings.metre is not None and any(tone.length >= QUARTER for tone in tones):
            message = "chant has no metre, so the rhythm is not drawn and all notes look alike"
            self.faults.append((self.settings.metre, f"{message}; for chant, write M:none and L:1/8"))
            for tone in tones:
                tone.length = EIGHTH


def _altered(syllables: list[Syllable], alterations: list[Alteration | None]) -> list[Syllable]:
    """Writes the accidentals that a key asks for. Chant has no signature but a clef's flat."""
    if not any(alterations):
        return syllables
    notes = zip(sung_notes(Chant(tuple(syllables))), alterations, strict=True)
    return list(
        respelled(syllables, [replace(note, alteration=own or note.alteration) for note, own in notes])
    )
