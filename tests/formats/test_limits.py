from dataclasses import replace

import pytest
from gabc_samples import all_notes, lenient, pitches, sound

from chantsvg.formats import limits
from chantsvg.formats.abc.tune import TuneReader
from chantsvg.formats.building import Builder
from chantsvg.formats.gabc.read import lyrics, music
from chantsvg.formats.gabc.read import score as reader
from chantsvg.formats.gabc.read.runs import MOST_MARKS_ON_NOTE
from chantsvg.formats.limits import MOST_NOTES, SHORT_SOURCE
from chantsvg.formats.reading import read
from chantsvg.formats.volpiano import reader as volpiano_reader
from chantsvg.model.diagnostics import ChantError

TEXT = limits.MOST_TEXT_IN_SYLLABLE
BOOK = "la(gh) <i>la</i>(g/[2]h) " * (SHORT_SOURCE // 20)

# Each is a source with one place for a size, the filler for that place, and the largest size.
BODIES = {
    "notes": ("a(@)", "gh", limits.MOST_NOTES_IN_SYLLABLE // 2),
    "square brackets": ("a(g@)", "[[", limits.MOST_NOTES_IN_SYLLABLE - 1),
    "text": ("@(g)", "a", TEXT),
    "escaped text": ("@(g)", "$%", TEXT // 2),
    "tex": ("<v>%@</v>(g)", "a", TEXT - len("<v>%</v>")),
    "bracket": ("a(g[alt:@])", "a", TEXT - len("alt:")),
    "nesting": ("<v>@</v>(g)", "{", limits.DEEPEST_NESTING),
    "nesting above": ("<alt>@</alt>(g)", "\\textit{", limits.DEEPEST_NESTING),
    "nesting in a translation": ("a[<v>@</v>](g)", "{", limits.DEEPEST_NESTING),
    "nesting among notes": ("a(g[ev:@])", "{", limits.DEEPEST_NESTING),
    "space": ("a(g/[@]h)", None, limits.LARGEST_SPACE_FACTOR),
    "backspace": ("a(g!/[-@]h)", None, limits.LARGEST_SPACE_FACTOR),
    "brace": ("a(g[ob:1;@mm])", None, limits.LONGEST_MILLIMETRES),
    "kern": ("<v>\\kern-@in</v>(g)", None, int(limits.LONGEST_MILLIMETRES / 25.4)),
}
HEADERS = {
    "header": ("name: @;\n", "a", TEXT),
    "headers": ("@", "a: b;\n", limits.MOST_HEADERS),
    "nesting in a title": ("name: @;\n", "{", limits.DEEPEST_NESTING),
    "nesting in a macro": ("def-m1: @;\n", "{", limits.DEEPEST_NESTING),
}


def source(kind: str, excess: int, before: str = "") -> str:
    form, filler, most = (BODIES | HEADERS)[kind]
    piece = form.replace("@", filler * (most + excess) if filler else str(most + excess))
    return f"{piece}%%\n(c4) {before}a(g)" if kind in HEADERS else f"(c4) {before}\n{piece}"


@pytest.mark.parametrize("kind", BODIES | HEADERS)
def test_a_limit_may_be_reached_but_not_passed(kind: str) -> None:
    assert pitches(sound(source(kind, 0))).startswith("g")
    with pytest.raises(ChantError, match="limit of") as raised:
        lenient(source(kind, 1))
    line = limits.MOST_HEADERS + 1 if kind == "headers" else 1 if kind in HEADERS else 2
    assert [diagnostic.line for diagnostic in raised.value.diagnostics] == [line]


@pytest.mark.parametrize("kind", BODIES | HEADERS)
def test_a_book_is_refused_before_its_syllables_are_read(kind: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delattr(reader._Parser, "score")
    with pytest.raises(ChantError, match="limit of"):
        lenient(source(kind, 1, BOOK))


@pytest.mark.parametrize("unit", ["a", b"a", "é".encode()])
def test_input_size(unit: str | bytes) -> None:
    with pytest.raises(ChantError, match="limit of 2,000,000 characters"):
        lenient(unit * (limits.MOST_CHARACTERS + 1))


def test_blanks_and_comments_are_not_text() -> None:
    filler = "% a remark\n" * (limits.MOST_CHARACTERS // 12)
    assert pitches(sound(f"(c4) a(g){filler} b(h)")) == "gh"


@pytest.mark.parametrize("music", ["[alt:x]", "z", "g+", "|vi"])
def test_a_long_source_is_read_as_a_short_one_is(music: str) -> None:
    comment = "% a remark\n" * SHORT_SOURCE
    assert lenient(f"{comment}a({music})").syllables == lenient(f"a({music})").syllables


def test_large_numbers_in_a_book_are_only_words() -> None:
    assert pitches(sound(f"(c4) {BOOK} 9999mm(i) a(j[alt:9999mm])")).endswith("ij")


def test_a_macro_cannot_multiply_a_short_source() -> None:
    macro = f"def-m1: {'a' * 5000};\n%%\n(c4)"
    assert pitches(sound(macro + "(g[em1])" * 2)) == "gg"
    with pytest.raises(ChantError, match="macros print is over the limit"):
        lenient(macro + "(g[em1])" * 10)


def test_long_macros_are_not_kept_alive_by_the_caches() -> None:
    before = music.remembered_music.cache_info()
    sound(f"def-m1: {'a' * 5000};\n%%\n(c4) a(g)")
    assert music.remembered_music.cache_info() == before


def test_unknown_tags_do_not_pile_up() -> None:
    lyric = lyrics.read_lyric("".join(f"<t{number}>" for number in range(500)))
    assert len(lyric.running_on.spans) < 30


def test_marks_do_not_pile_up_on_a_note() -> None:
    score = lenient("(c4) a(g" + "[ll:1]" * (MOST_MARKS_ON_NOTE + 1) + ")")
    assert [len(note.marks) for note in all_notes(score)] == [MOST_MARKS_ON_NOTE]
    assert len(score.diagnostics) == 1


class ReadingBeganError(Exception):
    pass


@pytest.fixture
def unread(monkeypatch: pytest.MonkeyPatch) -> None:
    """Stops every reader at the point where its slow work would begin."""

    def stop(*arguments: object) -> None:
        raise ReadingBeganError

    for owner, name in (
        (reader, "_Parser"),
        (TuneReader, "read"),
        (Builder, "add"),
        (volpiano_reader, "read_melody"),
    ):
        monkeypatch.setattr(owner, name, stop)


TWENTY_FIVE_NOTES = {
    "gabc": ("nabc-lines: 1;\n%%\n", "face(cb4ixgsss/hvvGF|cl|fgfgfgfgfgfgfgfg[ll:1]g+hg)", "\n(g)", ""),
    "abc": ("X:1\nT:A face\nK:C\n", f'{"GA" * 12} "Am"c %a\nw:face\n', "G", ""),
    "gcnt": ('Name = "1"\nClef = "7c"\nText = """', f"1{'(p[56])' * 2}({'5' * 21})", "\n(5)", '"""'),
    "volpiano": ("1---", f"{'gh' * 12}iJ--", "\ng--", "\nface"),
}
"""The start of a source, a part of it with much that only looks like notes, one more note, and its end."""


@pytest.mark.parametrize("format", TWENTY_FIVE_NOTES)
def test_the_limit_of_notes_may_be_reached_but_not_passed(
    format: str, request: pytest.FixtureRequest
) -> None:
    start, part, note, end = TWENTY_FIVE_NOTES[format]
    assert len(list(all_notes(read(start + part + end, "", format)))) == 25
    request.getfixturevalue("unread")
    full = start + part * (MOST_NOTES // 25)
    with pytest.raises(ReadingBeganError):
        read(full + end, "", format)
    with pytest.raises(ChantError, match="limit of 600,000 notes") as raised:
        read(full + note + end, "", format)
    assert raised.value.diagnostics[0].line == (full + note).count("\n") + 1


@pytest.mark.usefixtures("unread")
@pytest.mark.parametrize(
    ("format", "start", "unit"),
    [
        *[("gabc", "", unit) for unit in ("(", "a()", "( )", "(face", "(no)", "([face])", "(%a\n)", "a\n")],
        *[("abc", "X:1\nK:C\n", unit) for unit in ("z|", "X:1\n", "w:a\n", "some words\n", '"A"')],
        ("gcnt", 'Text = "', "a()"),
        ("gcnt", "", "a(5)\n"),
        ("volpiano", "1", "---3"),
    ],
)
def test_a_long_source_with_no_chant_is_refused_unread(format: str, start: str, unit: str) -> None:
    with pytest.raises(ChantError, match="no chant here"):
        read(start + unit * SHORT_SOURCE, "", format)


def test_a_score_that_is_built_in_code_has_the_same_limit() -> None:
    score = sound(f"(c4) a({'gh' * 500})")
    full = replace(score, syllables=score.syllables * (MOST_NOTES // 1000))
    limits.check_notes_in(full)
    with pytest.raises(ChantError, match=r"syllables\[1201\].*limit of 600,000 notes"):
        limits.check_notes_in(replace(full, syllables=full.syllables + score.syllables))
