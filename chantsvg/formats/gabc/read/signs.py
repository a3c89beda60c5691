"""The rules for what stands between runs of notes and is one token: clefs, bars, spaces and the like."""

from ....model.elements import Bar, Clef, Control, Custos, Division, Gap, LineBreak, Space
from ....model.notes import pitch_of
from ....transform.grouping import CUT
from ...decoding import APOSTROPHES
from ...limits import LARGEST_SPACE_FACTOR, LimitError
from .notes import DIVISIONS, off_staff
from .scanner import Scanner

GAPS = {"/": Gap.CUT, "//": Gap.DOUBLE_CUT, " ": Gap.LARGE}
CONTROLS = {"[nocustos]": Control.NO_CUSTOS, "<nlba>": Control.KEEP_START, "</nlba>": Control.KEEP_END}
PLAIN_SPACES = {sign: Space(gap) for sign, gap in GAPS.items()} | {"/": CUT}


def space(scanner: Scanner) -> Space:
    token = scanner.take()
    if token[0] in PLAIN_SPACES:
        return PLAIN_SPACES[token[0]]
    written = token[0].removeprefix("!")
    if written in GAPS:
        return Space(GAPS[written], breakable=False)
    if abs(factor := float(written[2:-1])) > LARGEST_SPACE_FACTOR:
        raise LimitError(
            token.start(), f"this space is over the limit of /[{LARGEST_SPACE_FACTOR}]; narrow it"
        )
    return Space(Gap.SCALED, written == token[0], factor)


def bar(scanner: Scanner) -> Bar:
    token = scanner.take()
    sign = "::" if token[0].startswith("::") else token[0][0]
    details = token[0][len(sign) :]
    division, position = DIVISIONS[sign], int(details[0]) if details[:1].isdigit() else 0
    if position > (most := 2 * (scanner.dialect.staff_lines - 1)):
        scanner.fault(token, f"this staff has no Dominican bar {position}; write ;1 to ;{most}")
        position = most
    queried = "?" in details
    return Bar(
        Division.DOMINICAN if position else division,
        position,
        high="0" in details,
        dotted=queried and division is Division.MAIOR,
        parenthesised=queried and division is not Division.MAIOR,
        ictus=any(mark in details for mark in APOSTROPHES),
        brace="_" in details,
    )


def clef(scanner: Scanner) -> Clef:
    token, lines = scanner.take(), scanner.dialect.staff_lines
    if not token[0].islower():
        scanner.fault(token, f"a clef takes a small letter; write {token[0].lower()[:9]}")
    read = None
    for name in reversed(token[0].lower().split("@")):
        written = int(name.lstrip("cfb")[:9])
        line = min(max(written, 1), lines)
        read = Clef(name[0], line, "b" in name, read)
        if line != written:
            message = f"there is no clef {name[:9]}: the staff has lines 1 to {lines}"
            scanner.fault(token, f"{message}; {name[0]}{line} is drawn, so check the pitches")
    assert read
    return read


def custos(scanner: Scanner) -> Custos | None:
    token = scanner.take()
    if token[0] == "z0":
        return Custos()
    if fault := off_staff(token[0][0], scanner.dialect.staff_lines):
        scanner.fault(token, fault)
        return None
    return Custos(pitch_of(token[0][0]))


def line_break(scanner: Scanner) -> LineBreak:
    written = scanner.take()[0]
    return LineBreak(written[0] == "z", written[1] == "+" if written[1:] else None)


def control(scanner: Scanner) -> Control:
    return CONTROLS[scanner.take()[0]]
