"""The last step of every notation's reader, which makes a chant of syllables, headers and faults."""

from collections.abc import Iterator, Sequence

from ..model.chant import Chant, Syllable
from ..model.diagnostics import Fault, Source
from . import tex
from .headers import Header, TextReader, annotations_of, printed


def chant_of(
    syllables: list[Syllable],
    headers: list[Header],
    source: Source,
    faults: list[Fault],
    staff_lines: int = 4,
    read_text: TextReader = tex.read,
    said_once: tuple[str, ...] = (),
) -> Chant:
    """`said_once` has the starts of messages that have one cause, however often it shows."""
    last = {header.name: header for header in headers}
    return Chant(
        tuple(syllables),
        tuple((header.name, header.value) for header in headers),
        staff_lines,
        title=printed(last.get("name"), faults, read_text),
        commentary=printed(last.get("commentary"), faults, read_text),
        annotations=annotations_of(headers, faults, read_text),
        diagnostics=source.diagnose(_without_repeats(faults, (tex.NOT_RUN, *said_once))),
        source=source,
    )


def _without_repeats(faults: Sequence[Fault], said_once: tuple[str, ...]) -> Iterator[Fault]:
    said = set()
    for offset, message in faults:
        if message not in said:
            yield offset, message
        if message.startswith(said_once):
            said.add(message)
