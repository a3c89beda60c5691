"""A chant as long as a book is laid out in sections. Here the sizes are made small."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

import chantsvg
from chantsvg import ChantError, ChantWarning, Style
from chantsvg.api import pages
from chantsvg.layout import sections
from chantsvg.output.svg import document as svg_sections

PIECE = "Dó(fg)mi(hg)nus(f) (,) vo(g)bís(hvGF)cum.(f) (::) "
BOOK = f"name: Book;\nannotation: 8;\n%%\n(c4) {PIECE * 5} (f3) {PIECE * 5}"


@pytest.fixture
def small(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(pages, "SHORT_SOURCE", 0)
    monkeypatch.setattr(sections, "LONGEST_WHOLE", 100)
    monkeypatch.setattr(sections, "SECTION", 50)


def cut(source: str) -> list[str]:
    parts = sections.sections(chantsvg.parse(source), Style())
    return [" ".join(chantsvg.Score(part.syllables).to_gabc().split()[1:]) for part, _ in parts]


def found(pattern: str, svg: str) -> list[str]:
    return re.findall(pattern, svg)


@pytest.mark.usefixtures("small")
def test_a_section_ends_at_a_double_bar_and_the_next_has_its_clef() -> None:
    assert cut(f"(c4) {PIECE * 3} (f3) {PIECE * 2}") == [
        f"(c4) {PIECE * 2}(f+)",
        f"(c4) {PIECE}(f3) {PIECE}(f+)",
        f"(f3) {PIECE}".strip(),
    ]


@pytest.mark.usefixtures("small")
@pytest.mark.parametrize("body", ["la(g) " * 200, "la(g)" * 200, f"la({'g/' * 400})", f"la(g{',' * 800})"])
def test_no_section_is_long_whatever_the_chant_lacks(body: str) -> None:
    score = chantsvg.parse(f"(c4) {body}")
    parts = [part for part, _ in sections.sections(score, Style())]
    assert max(sum(len(each.music) + len(each.text) for each in part.syllables) for part in parts) < 210
    assert [note for part in parts for each in part.syllables for note in each.notes()] == list(score.notes())


@pytest.mark.parametrize("options", [{}, {"notation": "modern"}, {"text": "live"}, {"source_map": True}])
def test_the_picture_has_all_that_the_whole_has(
    options: dict[str, object], request: pytest.FixtureRequest
) -> None:
    def contents(svg: str) -> list[tuple[str, ...]]:
        kept = {"note", "lyric", "bar", "initial", "annotation", "title"}
        return [
            (
                each.get("class", ""),
                each.get("data-pitch", ""),
                each.get("data-text", ""),
                each.get("data-source", ""),
            )
            for each in ElementTree.fromstring(svg).iter()
            if kept & set(each.get("class", "").split())
        ]

    whole = chantsvg.render(BOOK, titles=True, width=2000, **options)
    request.getfixturevalue("small")
    svg = chantsvg.render(BOOK, titles=True, width=2000, **options)
    assert contents(svg) == contents(whole)
    assert set(found('href="#([^"]+)"', svg)) <= set(found(' id="([^"]+)"', svg))
    depths = [float(each) for each in found(r'class="system" transform="[^"]*? ([\d.]+)\)', svg)]
    assert len(depths) == len(svg.systems()) == 5 > whole.count('class="system"')
    assert depths == sorted(set(depths))
    assert depths[-1] < float(found(r'viewBox="[^"]* ([\d.]+)"', svg)[0])


@pytest.mark.usefixtures("small")
def test_a_fault_of_the_layout_is_reported_once() -> None:
    with pytest.warns(ChantWarning):
        svg = chantsvg.render("(c4) A(g) " + f"漢(g) {PIECE}" * 9)
    assert [(each.line, each.column) for each in svg.diagnostics] == [(1, 11)]


@pytest.mark.usefixtures("small")
def test_the_size_of_the_picture_has_a_limit(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(svg_sections, "MOST_MARKUP", 10_000)
    with pytest.raises(ChantError, match="SVG is over the limit of 10,000"):
        chantsvg.render(BOOK)


def test_a_score_that_is_built_in_code_with_too_many_notes_is_not_laid_out() -> None:
    score = chantsvg.parse(f"(c4) a({'gh' * 500})")
    with pytest.raises(ChantError, match="limit of 600,000 notes"):
        chantsvg.render(replace(score, syllables=score.syllables * 601))
