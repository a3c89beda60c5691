"""What must hold for any input. The examples are the same on every run."""

import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from subprocess import run
from typing import Any

import pytest
from gabc_samples import pitches
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from promises import assert_drawn_once, assert_inert
from tools import ROOT

import chantsvg

pytestmark = pytest.mark.filterwarnings("ignore::chantsvg.ChantWarning")
seeded = settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))

Sung = tuple[str, str]
"""Some gabc, and the pitches that it sings."""


def choice(spaced: str) -> st.SearchStrategy[str]:
    return st.sampled_from(spaced.split())


def seldom(spaced: str) -> st.SearchStrategy[str]:
    return st.just("") | choice(spaced)


@st.composite
def note(draw: st.DrawFn) -> Sung:
    pitch = draw(st.sampled_from("gfhieabcdjklm"))
    shape = draw(seldom("v V o O o1 w W q s ss sss vv = R r r0 inclinatum"))
    head = pitch.upper() if shape == "inclinatum" else pitch + shape
    signs = draw(seldom("~ < >")) + draw(seldom(". .. ' '1 _ _0 _3 _0_ '_. r1 r6"))
    mark = draw(
        seldom("[ll:1] [cs:t] [ob:1;6mm] [uslur:1;5mm,2mm] [oh:h] [shape:stroke] [alt:a] [oll:1;5mm]")
    )
    return draw(seldom("- @")) + head + signs + mark, pitch * (len(shape) if shape[:2] in ("ss", "vv") else 1)


@st.composite
def figure(draw: st.DrawFn) -> Sung:
    notes = draw(st.lists(note(), min_size=1, max_size=6))
    form = draw(st.just("*") | choice("@[*] {*} [[*]] <nlba>*</nlba> ix* hy?* fX*"))
    after = draw(st.just(" ") | seldom("/ // ! /0 /! !/ /[2] /[-1] , ; :: ` z Z z0 g+ c3 fb2 [nocustos]"))
    return form.replace("*", "".join(text for text, _ in notes)) + after, "".join(sung for _, sung in notes)


@st.composite
def syllable(draw: st.DrawFn) -> Sung:
    word = draw(seldom("a Ký ri stræ mus, * <sp>V/</sp> g{r}a{} Sanctissimorumque"))
    form = draw(st.just("#") | choice("<i>#</i> <eu>#</eu> <clear># #[us] #[/] <alt>All</alt># #<pr>,"))
    figures = draw(st.lists(figure(), max_size=4))
    text = draw(st.sampled_from(["", " ", "\n"])) + form.replace("#", word)
    return f"{text}({''.join(notes for notes, _ in figures)})", "".join(sung for _, sung in figures)


@st.composite
def chant(draw: st.DrawFn) -> Sung:
    header = draw(seldom("mode:8; annotation:Ant.; staff-lines:5; name:Kyrie; language:English;"))
    syllables = draw(st.lists(syllable(), min_size=1, max_size=8))
    body = "".join(text for text, _ in syllables)
    return f"{header}\n%%\n(c4) {body}", "".join(sung for _, sung in syllables)


@st.composite
def damaged_chant(draw: st.DrawFn) -> str:
    source, _ = draw(chant())
    for _ in range(draw(st.integers(1, 4))):
        place = draw(st.integers(0, len(source)))
        typed = draw(st.text("()[]{}<>%$|&\\@;:\n", max_size=2) | st.text(st.characters(), max_size=2))
        source = source[:place] + typed + source[place + draw(st.integers(0, 3)) :]
    return source


OPTIONS = st.fixed_dictionaries(
    {"width": st.floats(1, 1500)},
    optional={
        "initial": st.sampled_from([0, 2]),
        "titles": st.just(True),
        "last_line": st.sampled_from(["justified", "full"]),
        "centering": st.sampled_from(["syllable", "firstletter"]),
        "source_map": st.just(True),
    },
)
ANYTHING = st.text(st.characters())


@settings(seeded, max_examples=150)
@given(
    st.binary() | ANYTHING | st.builds("(c4) {}(g{})".format, ANYTHING, ANYTHING) | damaged_chant(), OPTIONS
)
def test_anything_gives_svg_or_a_chant_error(source: str | bytes, options: dict[str, Any]) -> None:
    with suppress(chantsvg.ChantError):
        svg = chantsvg.render(source, **options)
        assert_inert(svg)
        assert_drawn_once(chantsvg.parse(source), svg)


@settings(seeded, max_examples=80)
@given(chant(), OPTIONS)
def test_every_note_is_read_and_drawn_once_at_any_width(written: Sung, options: dict[str, Any]) -> None:
    source, sung = written
    score = chantsvg.parse(source)
    assert pitches(score) == sung
    assert_drawn_once(score, chantsvg.render(score, **options))


@settings(seeded, max_examples=3)
@given(st.lists(st.tuples(chant(), OPTIONS), min_size=4, max_size=4))
def test_threads_give_the_same_bytes(jobs: list[tuple[Sung, dict[str, Any]]]) -> None:
    def engrave(job: tuple[Sung, dict[str, Any]]) -> str:
        return chantsvg.render(job[0][0], **job[1])

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            together = list(pool.map(engrave, jobs * 6))
    finally:
        sys.setswitchinterval(interval)
    assert together == [engrave(job) for job in jobs] * 6


COLD_START = """
import sys, chantsvg
from concurrent.futures import ThreadPoolExecutor
sys.setswitchinterval(1e-5)
with ThreadPoolExecutor(8) as pool:
    sys.stdout.buffer.write("".join(pool.map(lambda text: chantsvg.render(text), sys.argv[1:])).encode())
"""


def test_threads_that_meet_empty_caches_give_the_same_bytes() -> None:
    sources = [f"(c4) Al(gh)<i>le</i>({notes})<b>lu</b>ia.(g.) (::)" for notes in ("hgh", "gwhvGF_") * 4]
    command = [sys.executable, "-c", COLD_START, *sources]
    output = run(command, capture_output=True, check=True, cwd=ROOT).stdout
    assert output.decode() == "".join(map(chantsvg.render, sources))
