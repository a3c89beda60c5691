import pytest
from gabc_samples import lenient, music, notes, parts, pitches, sound

from chantsvg.model.elements import (
    Accidental,
    Alteration,
    Bar,
    Bracket,
    Clef,
    Control,
    Custos,
    Division,
    Element,
    Gap,
    Group,
    LineBreak,
    Space,
)
from chantsvg.model.marks import (
    AboveText,
    ChoralSign,
    Curve,
    Edge,
    EpisemaTuning,
    LedgerHint,
    LedgerLine,
    Mark,
    Nabc,
    Side,
    Span,
    Stroke,
    Verbatim,
)
from chantsvg.model.notes import Episema, Extent, Lean, Liquescence, Note, Shape, Sign
from chantsvg.model.text import Look, Run

G = 3
ABOVE, BELOW, AUTO = Side.ABOVE, Side.BELOW, Side.AUTO
NABC = "nabc-lines: 1;"


def test_pitch_d_is_the_bottom_line() -> None:
    assert [note.pitch for note in notes("abcdefghijklmnp", "staff-lines: 5;")] == list(range(-3, 12))


@pytest.mark.parametrize(
    ("written", "note"),
    [
        ("g", Note(G)),
        ("G", Note(G, Shape.INCLINATUM)),
        ("G0", Note(G, Shape.INCLINATUM, lean=Lean.DESCENDING)),
        ("G1", Note(G, Shape.INCLINATUM, lean=Lean.ASCENDING)),
        ("G2", Note(G, Shape.INCLINATUM, lean=Lean.UPRIGHT)),
        ("G~", Note(G, Shape.INCLINATUM, Liquescence.DEMINUTUS)),
        ("Gr", Note(G, Shape.INCLINATUM, cavum=True)),
        ("GV", Note(G, Shape.VIRGA_REVERSA)),
        ("gv", Note(G, Shape.VIRGA)),
        ("gV", Note(G, Shape.VIRGA_REVERSA)),
        ("gs", Note(G, Shape.STROPHA)),
        ("gw", Note(G, Shape.QUILISMA)),
        ("gW", Note(G, Shape.QUILISMA, quadratum=True)),
        ("gq", Note(G, quadratum=True)),
        ("go", Note(G, Shape.ORISCUS)),
        ("go0", Note(G, Shape.ORISCUS, lean=Lean.DESCENDING)),
        ("gO1", Note(G, Shape.ORISCUS, lean=Lean.ASCENDING, scapus=True)),
        ("g~", Note(G, liquescence=Liquescence.DEMINUTUS)),
        ("g<", Note(G, liquescence=Liquescence.ASCENDING)),
        ("g>", Note(G, liquescence=Liquescence.DESCENDING)),
        ("g=", Note(G, Shape.LINEA)),
        ("gr", Note(G, cavum=True)),
        ("gR", Note(G, Shape.LINEA_PUNCTUM)),
        ("gr0", Note(G, Shape.LINEA_PUNCTUM, cavum=True)),
        ("-g", Note(G, debilis=True)),
        ("g.", Note(G, morae=(AUTO,))),
        ("g..", Note(G, morae=(AUTO, AUTO))),
        ("g.0.1", Note(G, morae=(BELOW, ABOVE))),
        ("g'", Note(G, ictus=AUTO)),
        ("g'0", Note(G, ictus=BELOW)),
        ("g'1", Note(G, ictus=ABOVE)),
        ("g_", Note(G, episemata=(Episema(),))),
        ("g_0", Note(G, episemata=(Episema(BELOW),))),
        ("g_1", Note(G, episemata=(Episema(ABOVE),))),
        ("g_2", Note(G, episemata=(Episema(bridges=False),))),
        ("g_3", Note(G, episemata=(Episema(extent=Extent.LEFT),))),
        ("g_502", Note(G, episemata=(Episema(BELOW, Extent.RIGHT, bridges=False),))),
        ("g_0_4", Note(G, episemata=(Episema(ABOVE, Extent.CENTRE), Episema(BELOW)))),
        *[(f"gr{sign.value}", Note(G, sign=sign)) for sign in Sign],
        ("gv'_.r3", Note(G, Shape.VIRGA, morae=(AUTO,), ictus=AUTO, episemata=(Episema(),), sign=Sign(3))),
    ],
)
def test_note(written: str, note: Note) -> None:
    assert notes(written) == [note]


@pytest.mark.parametrize("letter", "vVs")
@pytest.mark.parametrize("count", [2, 3])
def test_repeats(letter: str, count: int) -> None:
    assert notes("g" + letter * count) == notes("g" + letter) * count


def test_the_last_repeat_takes_the_signs_but_an_episema_covers_all() -> None:
    assert notes("gss>.") == notes("gsgs>.")
    assert notes("gvv_") == notes("gv_gv_")


def test_further_underscores_mark_the_notes_before() -> None:
    assert notes("fghg___") == notes("fg_h_g_")
    assert notes("fge___5") == notes("f_5g_e_")
    assert notes("fge_3_2_") == notes("f_g_2e_3")
    assert notes("f@g__") == notes("f_g_")


def test_a_note_knows_its_place_in_the_source() -> None:
    source = "(c4) a(g/-hi)"
    syllable = sound(source).syllables[1]
    group = syllable.music[2]
    assert isinstance(group, Group)
    assert [source[syllable.origin(2) + note.offset :] for note in group.notes()] == ["-hi)", "i)"]


@pytest.mark.parametrize(
    ("alteration", "hard", "soft"),
    [(Alteration.FLAT, "x", "X"), (Alteration.NATURAL, "y", "Y"), (Alteration.SHARP, "#", "##")],
)
def test_accidentals(alteration: Alteration, hard: str, soft: str) -> None:
    assert parts(f"g{hard}g{hard}?g{soft}") == [
        Accidental(G, alteration),
        Accidental(G, alteration, parenthesised=True),
        Accidental(G, alteration, soft=True),
    ]


@pytest.mark.parametrize(
    ("written", "element"),
    [
        ("`", Bar(Division.VIRGULA)),
        ("`0", Bar(Division.VIRGULA, high=True)),
        ("`?", Bar(Division.VIRGULA, parenthesised=True)),
        ("^", Bar(Division.MINIMIS)),
        ("^0", Bar(Division.MINIMIS, high=True)),
        (",", Bar(Division.MINIMA)),
        (",0?", Bar(Division.MINIMA, high=True, parenthesised=True)),
        (",_", Bar(Division.MINIMA, brace=True)),
        (";", Bar(Division.MINOR)),
        (":", Bar(Division.MAIOR)),
        (":?", Bar(Division.MAIOR, dotted=True)),
        (":'", Bar(Division.MAIOR, ictus=True)),
        ("::", Bar(Division.FINALIS)),
        *[(f"{sign}{place}", Bar(Division.DOMINICAN, place)) for sign in ",;" for place in (1, 6)],
        ("c1", Clef("c", 1)),
        ("f3", Clef("f", 3)),
        ("cb3", Clef("c", 3, flat=True)),
        ("c1@fb4", Clef("c", 1, second=Clef("f", 4, flat=True))),
        ("z0", Custos()),
        ("g+", Custos(G)),
        ("z", LineBreak()),
        ("z+", LineBreak(custos=True)),
        ("z-", LineBreak(custos=False)),
        ("Z", LineBreak(justified=False)),
        ("Z+", LineBreak(justified=False, custos=True)),
        ("Z-", LineBreak(justified=False, custos=False)),
        ("[nocustos]", Control.NO_CUSTOS),
        ("/", Space(Gap.CUT)),
        ("//", Space(Gap.DOUBLE_CUT)),
        (" ", Space(Gap.LARGE)),
        ("\n    ", Space(Gap.LARGE)),
        ("/[-1.5]", Space(Gap.SCALED, factor=-1.5)),
        ("!/", Space(Gap.CUT, breakable=False)),
        ("!//", Space(Gap.DOUBLE_CUT, breakable=False)),
        ("! ", Space(Gap.LARGE, breakable=False)),
        ("!/[2]", Space(Gap.SCALED, breakable=False, factor=2)),
    ],
)
def test_element_between_two_notes(written: str, element: Element) -> None:
    assert music(f"e{written}h") == (*music("e"), element, *music("h"))


@pytest.mark.parametrize(("written", "gap"), [("!", Gap.NONE), ("/0", Gap.HALF), ("/!", Gap.SMALL)])
def test_space_inside_a_group(written: str, gap: Gap) -> None:
    assert music(f"g{written}h") == (Group((*parts("g"), Space(gap), *parts("h"))),)


@pytest.mark.parametrize(
    ("written", "same"),
    [("g/\nh", "g/h"), ("g\n/h", "g/h"), ("\ng\n", "g"), ("g% a) remark\nh", "gh")],
)
def test_line_ends_and_comments_among_notes(written: str, same: str) -> None:
    assert music(written) == music(same)


def test_a_bracket_after_a_cut_is_no_scaled_space() -> None:
    assert music("g/[nocustos]h")[1:3] == (Space(Gap.CUT), Control.NO_CUSTOS)
    assert music("g//[alt:a]h")[1:] == (Space(Gap.DOUBLE_CUT), *music("[alt:a]h"))
    assert music("g//[2]h")[1:3] == (Space(Gap.CUT), Space(Gap.SCALED, factor=2))


def test_no_line_break_area() -> None:
    assert music("<nlba>g</nlba>") == (Control.KEEP_START, *music("g"), Control.KEEP_END)


def test_a_second_voice_takes_no_width() -> None:
    assert music("{g}i") == (Group(tuple(parts("g")), overlaid=True), *music("i"))


def test_square_brackets() -> None:
    assert parts("[[gh]]") == [Bracket(opens=True), *parts("gh"), Bracket(opens=False)]


@pytest.mark.parametrize(
    ("written", "mark"),
    [
        ("cs:t", ChoralSign((Run("t"),))),
        ("cn:po", Nabc("po")),
        ("ob:1;2.87mm", Span(Curve.ROUND_BRACE, ABOVE, Edge.WHOLE, 1, 1)),
        ("ub:0;0.574cm", Span(Curve.ROUND_BRACE, BELOW, Edge.WHOLE, 0, 2)),
        ("ocb:1;2.87mm", Span(Curve.CURLY_BRACE, ABOVE, Edge.WHOLE, 1, 1)),
        ("ocba:1;2.87mm", Span(Curve.ACCENTED_BRACE, ABOVE, Edge.WHOLE, 1, 1)),
        ("oslur:2;5.74mm,2.87mm", Span(Curve.SLUR, ABOVE, Edge.WHOLE, 0.5, 2, 1)),
        ("uslur:0;5.74mm,2.87mm", Span(Curve.SLUR, BELOW, Edge.WHOLE, 0, 2, 1)),
        ("ll:1", LedgerHint(BELOW, present=True)),
        ("hl:0", LedgerHint(ABOVE, present=False)),
        ("oll:1", LedgerHint(ABOVE, present=True, drawn=True)),
        ("ull:0", LedgerHint(BELOW, present=False, drawn=True)),
        *[(f"oh:{p}", EpisemaTuning(ABOVE, Edge.WHOLE, p)) for p in ("m", "l", "h", "ol", "oh", "ul", "uh")],
        ("uh:l-2.87mm", EpisemaTuning(BELOW, Edge.WHOLE, "l", -1)),
        ("oh:+2.87mm", EpisemaTuning(ABOVE, Edge.WHOLE, "", 1)),
        ("shape:stroke", Stroke()),
        ("nv:\\dag", Verbatim("n", "\\dag", (Run("†"),))),
    ],
)
def test_a_mark_on_a_note_leaves_its_neume_whole(written: str, mark: Mark) -> None:
    assert notes(f"g[{written}].f") == [Note(G, morae=(AUTO,), marks=(mark,)), Note(G - 1)]
    assert len(parts(f"g[{written}]f")) == 1


@pytest.mark.parametrize(
    ("written", "mark"),
    [
        ("alt:All", AboveText((Run("All"),))),
        ("alt:a (b) [c$] $)|:", AboveText((Run("a (b) [c] )|:"),))),
        ("alt:a…", AboveText((Run("a…"),))),
        ("gv:\\relax", Verbatim("g", "\\relax")),
        ("ev:\\textit{a}", Verbatim("e", "\\textit{a}", (Run("a", Look.ITALIC),))),
        ("oll:1;2.87mm", LedgerLine(ABOVE, Edge.WHOLE, None, 1)),
        ("ull:2.87mm;5.74mm", LedgerLine(BELOW, Edge.WHOLE, 1, 2)),
    ],
)
def test_a_mark_between_notes(written: str, mark: Mark) -> None:
    assert parts(f"g[{written}]f") == [*parts("g"), mark, *parts("f")]


def test_marks_in_pairs() -> None:
    first, last = notes("g[ob:1{][uslur:2{] h[ob:0}][uslur:1}]")
    assert first.marks == (
        Span(Curve.ROUND_BRACE, ABOVE, Edge.START, 1),
        Span(Curve.SLUR, BELOW, Edge.START, 0.5),
    )
    assert last.marks == (Span(Curve.ROUND_BRACE, ABOVE, Edge.END), Span(Curve.SLUR, BELOW, Edge.END, 1))
    start, _, end = parts("[oll:0{1]g[oll:}]")
    assert (start, end) == (LedgerLine(ABOVE, Edge.START, 0, None), LedgerLine(ABOVE, Edge.END))
    assert parts("[oh:h{]g_[oh}]")[0] == EpisemaTuning(ABOVE, Edge.START, "h")
    assert notes("[uh{]g_0[uh}]")[0].marks == (EpisemaTuning(BELOW, Edge.END),)


def test_a_pair_may_span_syllables() -> None:
    assert pitches(sound("(c4) a(g[ocb:1{]z) b(h[ocb:0}])")) == "gh"


@pytest.mark.parametrize(("use", "level"), [("nm", "n"), ("gm", "g"), ("em", "e"), ("altm", "e")])
def test_macros(use: str, level: str) -> None:
    assert parts(f"[{use}7]", "def-m7: \\dag;") == [Verbatim(level, "\\dag", (Run("†"),))]


def test_nabc_stands_before_its_notes_and_is_never_sung() -> None:
    expected = (Nabc("pe"), *music("gh/"), Nabc("cl-/ta"), *music("hg"))
    assert music("gh/|pe|hg|cl-/ta", NABC) == expected
    assert music("g|", NABC) == music("g")


def test_a_triplex_has_two_lines_of_nabc_and_either_may_be_empty() -> None:
    triplex = "nabc-lines: 2;"
    expected = (
        Nabc("pe"),
        Nabc("ta", 2),
        *music("gh/"),
        Nabc("cl", 2),
        *music("hg/"),
        Nabc("vi"),
        *music("f"),
    )
    assert music("gh/|pe|ta|hg/||cl|f|vi", triplex) == expected
    assert music("g|||h", triplex) == music("g/h")


def test_further_lines_of_nabc_are_not_sung() -> None:
    score = lenient("nabc-lines: 3;\n%%\n(c4) a(g|vi|cl|pe|h|ta|lsc|cl)")
    assert pitches(score) == "gh"
    assert [each.code for each in score.syllables[1].music if isinstance(each, Nabc)] == [
        "vi",
        "cl",
        "ta",
        "lsc",
    ]


def test_a_fusion_and_a_second_voice_nest_either_way() -> None:
    fused = Group(tuple(parts("@[ghi]")), overlaid=True)
    assert music("{@[ghi]}k") == (fused, *music("k"))
    assert music("@[{ghi}]k") == (Group(tuple(parts("@g@hi")), overlaid=True), *music("k"))


@pytest.mark.parametrize("opening", ["{", "@[", "{@["])
def test_nesting_is_bounded(opening: str) -> None:
    assert pitches(lenient(f"(c4) a({opening * 5000}g)")) == "g"
