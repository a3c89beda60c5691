"""Scores that are built or changed in code."""

import copy
import pickle
from dataclasses import replace

import pytest
from lxml import etree
from tools import need_module

import chantsvg
from chantsvg import ChantError, Score, model
from chantsvg.model import (
    Accidental,
    Bar,
    Clef,
    Custos,
    Division,
    Figure,
    Gap,
    Group,
    Liquescence,
    Neume,
    Note,
    Run,
    Shape,
    Side,
    Space,
    Syllable,
    Verse,
)
from chantsvg.model.notes import CONTOURS

AMEN = "name: Amen;\nmode: 8;\ncommentary: Ap. 7;\n%%\n(c4) A(g)men.(ixhi) (::)"


def sung(*pitches):
    return Group([Neume.of(*pitches)])


def built():
    syllables = [
        Syllable(music=[Clef("c", 4)]),
        Syllable("A", [sung(3)]),
        Syllable("men.", [Group([Accidental(5, "flat"), Neume.of(4, 5)])], starts_word=False),
        Syllable(music=[Bar("finalis")]),
    ]
    return Score(syllables=syllables, headers={"Name": "Amen", "mode": "8", "commentary": "Ap. 7"})


def lengthened():
    score = chantsvg.parse(AMEN)
    clef, first, *rest = score.syllables
    return replace(
        score, syllables=[clef, replace(first, music=(*first.music, Space(Gap.CUT), sung(4, 2))), *rest]
    )


def doubled():
    score = chantsvg.parse(AMEN)
    return replace(score, syllables=score.syllables + built().syllables[1:] + score.syllables[1:])


def of_class(svg, name):
    return etree.fromstring(svg.encode()).xpath(f"//*[@class='{name}']")


def test_a_built_score_is_the_score_that_is_read():
    assert built() == chantsvg.parse(AMEN) and hash(built()) == hash(chantsvg.parse(AMEN))
    assert chantsvg.render(built(), titles=True) == chantsvg.render(AMEN, titles=True)


def test_the_exports():
    assert {"Syllable", "Group", "Neume", "Note", "Bar", "Clef", "Run", "Verse"} <= set(model.__all__)
    assert all(isinstance(getattr(model, name), type) for name in model.__all__)


@pytest.mark.parametrize("make", [built, lengthened, doubled])
@pytest.mark.parametrize("notation", ["square", "modern"])
@pytest.mark.parametrize(
    "options", [{}, {"source_map": True}, {"text": "live"}, {"initial": 2, "width": 150}]
)
def test_it_is_drawn_in_every_mode(make, notation, options):
    score = make()
    svg = chantsvg.render(score, notation=notation, **options)
    assert len(of_class(svg, "note")) == len(list(score.notes()))
    assert "chant-responsive" in chantsvg.render(score, notation=notation, responsive=True, **options)


@pytest.mark.parametrize("make", [built, lengthened, doubled])
def test_it_is_exported(make, tmp_path):
    score = make()
    again = chantsvg.parse(score.to_gabc())
    assert again == score and again.to_midi() == score.to_midi()
    assert (again.to_mei(), again.to_musicxml()) == (score.to_mei(), score.to_musicxml())
    assert score.verse(1) == score and score.stacked() == again.stacked()
    need_module("reportlab")
    chantsvg.render(score).save(tmp_path / "a.pdf")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    "headers",
    [
        [("name", r"\textit{Alleluia}"), ("mode", "8"), ("commentary", "Ap. 7")],
        [("name", "Amen"), ("mode", "2"), ("commentary", "Ap. 7")],
        [("name", "Amen"), ("mode", "8"), ("commentary", "<sp>V/</sp> Ps. 1")],
        [("name", "Amen"), ("mode", "8"), ("annotation", "Ant.")],
        [("staff-lines", "5")],
        [],
    ],
)
def test_changed_headers_change_the_picture(headers):
    changed = replace(chantsvg.parse(AMEN), headers=headers)
    written = "".join(f"{name}: {value};\n" for name, value in headers) + AMEN[AMEN.index("%%") :]
    assert chantsvg.render(changed, titles=True) == chantsvg.render(written, titles=True)


def test_a_fault_in_a_new_header_is_reported():
    (fault,) = replace(built(), headers={"name": r"\mine{Amen}"}).diagnostics
    assert "mine" in fault.message


def test_the_staff_lines_header_follows_the_field():
    score = replace(chantsvg.parse("staff-lines: 5;\n%%\n(c4) a(g)"), staff_lines=4)
    assert chantsvg.parse(score.to_gabc()).staff_lines == 4


def test_a_score_can_be_copied_and_pickled():
    score = chantsvg.parse(AMEN)
    hash(score)
    for again in copy.deepcopy(score), pickle.loads(pickle.dumps(score)):
        assert again == score and chantsvg.render(again) == chantsvg.render(score)


def test_a_value_shows_only_what_is_set():
    shown = "Neume(figure='clivis', notes=[Note(pitch=4), Note(pitch=3, morae=['auto'])])"
    assert repr(Neume.of(4, Note(3, morae=[Side.AUTO]))) == shown


def test_a_name_will_do_for_a_member():
    assert Note(3, "virga", "deminutus").shape is Shape.VIRGA
    assert Verse("Qui") == Verse([Run("Qui")])


@pytest.mark.parametrize(
    ("notes", "figure"),
    [
        ([3], Figure.SINGLE),
        ([3, 5], Figure.PODATUS),
        ([5, 3, 4, 2], Figure.PORRECTUS_FLEXUS),
        ([Note(3, quadratum=True), 4], Figure.PES_QUADRATUM),
        ([1, Note(3, Shape.ORISCUS, scapus=True), 5], Figure.SALICUS),
        ([5, 4, Note(3, liquescence=Liquescence.DEMINUTUS)], Figure.ANCUS),
    ],
)
def test_notes_find_their_figure(notes, figure):
    assert Neume.of(*notes).figure is figure


@pytest.mark.parametrize("figure", Figure)
@pytest.mark.parametrize("step", [1, 2])
def test_any_shape_in_any_figure_is_drawn(figure, step):
    pitches = [3]
    for move in CONTOURS[figure]:
        pitches.append(pitches[-1] + (step if move == "up" else -step))
    neumes = [Neume(figure, [Note(pitch, shape) for pitch in pitches]) for shape in Shape]
    score = Score([Syllable(music=[Clef("c", 4)]), *(Syllable("a", [Group([each])]) for each in neumes)])
    drawn = "".join(note.get("data-pitch") for note in of_class(chantsvg.render(score), "note"))
    assert drawn == "".join("defghijklm"[pitch] if pitch >= 0 else "abc"[pitch] for pitch in pitches) * len(
        Shape
    )


def alone(*music, **fields):
    return Score([Syllable("a", music)], **fields)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Note(-4), r"Note\(pitch=-4\) is not possible; .* from -3 to 11"),
        (lambda: Note(12), "pitch=12"),
        (lambda: Note(2.5), "pitch=2.5.*give int"),
        (lambda: Note("g"), "pitch='g'"),
        (lambda: Note(3, "round"), "shape='round'.*give Shape"),
        (lambda: Note(3, morae=1), "list or tuple"),
        (lambda: Note(3, morae=[Side.AUTO] * 3), "two dots"),
        (lambda: Note(3, cavum="yes"), "give bool"),
        (lambda: replace(Note(3), pitch=40), "pitch=40"),
        (lambda: Accidental(-9), "pitch=-9"),
        (lambda: Custos(20), "pitch=20"),
        (lambda: Clef("g", 2), "letter='g'"),
        (lambda: Clef("c", 0), "line=0"),
        (lambda: Clef("c", 6), "line=6"),
        (lambda: Bar(Division.DOMINICAN), "position=0"),
        (lambda: Bar(Division.MINOR, 2), "position=2"),
        (lambda: Space(Gap.SCALED, factor=float("nan")), "factor=nan"),
        (lambda: Run(None), "text=None"),
        (lambda: Neume(Figure.SINGLE, []), "has one note"),
        (lambda: Neume(Figure.PODATUS, [Note(4), Note(3)]), r"goes up.*\[4, 3\]"),
        (lambda: Neume(Figure.TORCULUS, [Note(3), Note(4)]), "goes up and down"),
        (lambda: Neume(Figure.CLIVIS, [Note(8), Note(1)]), "1 to 5 steps"),
        (lambda: Neume(Figure.SINGLE, [3]), "must be Note"),
        (lambda: Neume.of(3, 3), "no single figure"),
        (lambda: Neume.of(), "no single figure"),
        (lambda: Group([Note(3)]), "must be Neume"),
        (lambda: Syllable("a", [Neume.of(3)]), "must be Group"),
        (lambda: Syllable("a", "gh"), "music='gh'"),
        (lambda: Syllable("a", later_verses=["b"]), "must be Verse"),
        (lambda: Score("(c4) a(g)"), "syllables="),
        (lambda: Score([]), "no music"),
        (lambda: alone(sung(3), staff_lines=6), "staff_lines=6"),
        (lambda: alone(sung(3), headers=[("mode", 8)]), "a name and a string"),
        (lambda: alone(sung(3), headers=[("my name", "a")]), "a name and a string"),
        (lambda: alone(sung(3), headers={"staff-lines": "9"}), "staff-lines"),
        (lambda: alone(sung(10)), r"syllables\[0\] \('a'\): pitch 10 is above a staff of 4 lines"),
        (lambda: alone(Clef("c", 5)), "no clef c5"),
        (lambda: alone(Space(Gap.HALF)), "inside a Group"),
        (lambda: alone(Group([Space(Gap.CUT)])), "between groups"),
        (lambda: replace(chantsvg.parse("(c3) a(m)"), staff_lines=3), "above a staff of 3 lines"),
    ],
)
def test_an_impossible_value_is_refused(make, message):
    with pytest.raises(ChantError, match=message):
        make()


@pytest.mark.parametrize(
    ("source", "clef", "side"), [("(c4) a(a)", "c1", "below"), ("(c1) a(m)", "c4", "above")]
)
def test_a_clef_that_does_not_fit_says_on_which_side(source, clef, side):
    with pytest.raises(chantsvg.ChantError, match=side):
        chantsvg.parse(source).with_clef(clef)


@pytest.mark.parametrize("notes", ["ghi", "iyihixi", "g!iyi!h!ixi!g", "hg!ixi!iyi", "i!h!iyi!j", "gxg!i!gyg"])
def test_a_clefs_flat_becomes_accidentals_that_change_no_other_note(notes):
    score = chantsvg.parse(f"(cb4) a({notes})b(i) c(i)")
    moved = chantsvg.parse(score.with_clef("c4").to_gabc())
    assert [each.midi for each in moved.sung_notes()] == [each.midi for each in score.sung_notes()]
