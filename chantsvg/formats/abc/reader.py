"""Reads the tunes of an abc file. Each rule goes on after a fault, so one pass finds them all."""

from bisect import bisect_right

from ...model.chant import Syllable
from ...model.diagnostics import ChantError, Fault, Source
from ...model.elements import Group
from ..headers import Header, Transcript
from .lines import Tune, file_header, plain_number, split_tunes, tune_lines, without_blocks
from .screening import NO_CHANT, screen
from .tune import TuneReader

MOST_LISTED = 10


def read_abc(source: Source, faults: list[Fault], number: int | str | None = None) -> Transcript:
    """The tune with this X: number, or the first."""
    text = without_blocks(source.text, faults)
    tunes = split_tunes(text)
    chosen = tunes[0] if number is None else _numbered(tunes, number, source.file)
    if number is None and len(tunes) > 1:
        advice = f"choose one by its X: number with tune= or --tune ({_numbers(tunes)})"
        faults.append(
            (tunes[1].start, f"the file has {len(tunes)} tunes and only the first was read; {advice}")
        )
    screen(text, chosen.start, chosen.end)
    syllables, headers = _tune(text, chosen, _shared(text, tunes, faults), faults)
    if not syllables:
        raise ChantError.of(source.diagnose(faults))
    return Transcript(syllables, headers, faults)


def read_all_abc(source: Source, faults: list[Fault]) -> list[Transcript]:
    """A fault outside every tune that has notes goes to the one before it, or to the first."""
    text = without_blocks(source.text, faults)
    tunes = split_tunes(text)
    screen(text, tunes[0].start, len(text))
    shared = _shared(text, tunes, faults)
    read = [(tune.start, Transcript(*_tune(text, tune, shared, faults), [])) for tune in tunes]
    if not (sung := [(start, transcript) for start, transcript in read if transcript.syllables]):
        raise ChantError.of(source.diagnose(faults))
    for fault in faults:
        index = bisect_right(sung, fault[0], key=lambda tune: tune[0]) - 1
        sung[max(index, 0)][1].faults.append(fault)
    return [transcript for _, transcript in sung]


def _numbered(tunes: list[Tune], number: int | str, file: str) -> Tune:
    wanted = plain_number(str(number).strip())
    if tune := next((tune for tune in tunes if tune.number == wanted), None):
        return tune
    raise ChantError(f"{file}: there is no tune {number!r}; give one of its X: numbers ({_numbers(tunes)})")


def _numbers(tunes: list[Tune]) -> str:
    return ", ".join([tune.number[:20] for tune in tunes[:MOST_LISTED]] + ["…"] * (len(tunes) > MOST_LISTED))


def _shared(text: str, tunes: list[Tune], faults: list[Fault]) -> TuneReader:
    reader = TuneReader(faults)
    reader.read(file_header(text, tunes[0].start, faults))
    return reader


def _tune(
    text: str, tune: Tune, shared: TuneReader, faults: list[Fault]
) -> tuple[list[Syllable], list[Header]]:
    """It has no syllables if it has no notes."""
    reader = TuneReader(faults, shared)
    reader.read(tune_lines(text, tune, faults))
    syllables = reader.syllables()
    if not any(isinstance(element, Group) for syllable in syllables for element in syllable.music):
        faults.append((tune.start, NO_CHANT))
        return [], []
    return syllables, reader.headers
