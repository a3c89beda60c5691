"""chantsvg psalm, and the formats of chantsvg convert."""

from pathlib import Path

import pytest
from pages import AMEN, PSALM, written

import chantsvg

ANTIPHON = "mode: 8;\n%%\n(c4) A(g)men.(g) (::) E(j) u(j) o(i) u(j) a(h) e.(g) (::)"


@pytest.fixture(autouse=True)
def psalm(tmp_path):
    written(tmp_path, {"p.txt": PSALM, "ant.gabc": ANTIPHON})
    return chantsvg.psalm(PSALM, "8G")


@pytest.mark.parametrize("tone", ["--tone 8G", "--tone viii.G", "--antiphon ant.gabc"])
def test_a_psalm_is_drawn_as_in_python(run, psalm, tone):
    assert run(f"psalm p.txt {tone} -o - --width 400")[:2] == (0, chantsvg.render(psalm, width=400))


def test_a_psalm_is_written_in_any_kind(run, psalm):
    score = psalm.to_score()
    for name, content in {
        "p.md": psalm.to_markdown().encode(),
        "p.gabc": score.to_gabc().encode(),
        "p.mid": score.to_midi(),
        "p.mei": score.to_mei().encode(),
        "p.musicxml": score.to_musicxml().encode(),
    }.items():
        assert run(f"psalm p.txt --tone 8G -o {name}")[0] == 0
        assert Path(name).read_bytes() == content


@pytest.mark.parametrize(
    ("options", "advice"), [("", "tone=8G"), ("--tone 8Z", "8G"), ("--tone 8G --layout x", "stacked")]
)
def test_a_wrong_tone_or_layout_is_a_misuse(run, options, advice):
    status, _, messages = run(f"psalm p.txt {options}")
    assert status == 2 and advice in messages


def test_a_changed_tone_is_not_up_to_date(run):
    run("psalm p.txt --tone 8G")
    first = Path("p.svg").read_bytes()
    assert "up to date" in run("psalm p.txt --tone 8G")[2]
    run("psalm p.txt --tone 8G --solemn")
    assert Path("p.svg").read_bytes() != first


@pytest.mark.parametrize("kind", ["mei", "musicxml", "volpiano"])
def test_a_folder_is_converted(run, tmp_path, kind):
    written(tmp_path, {"in/a.gabc": AMEN, "in/deep/b.gabc": AMEN})
    assert run(f"convert in -o out --to {kind}")[0] == 0
    expected = getattr(chantsvg.parse(AMEN), f"to_{kind}")().strip()
    for name in ("a", "deep/b"):
        assert Path(f"out/{name}.{kind}").read_text(encoding="utf-8").startswith(expected)


def test_volpiano_keeps_its_words_and_pitches_through_a_file(run):
    assert run("convert a.gabc -o a.volpiano")[0] == run("convert a.volpiano -o b.gabc")[0] == 0
    first, second = chantsvg.load("a.gabc"), chantsvg.load("b.gabc")
    assert [word.text for word in second.words()] == [word.text for word in first.words()]
    assert [note.midi for note in second.sung_notes()] == [note.midi for note in first.sung_notes()]
