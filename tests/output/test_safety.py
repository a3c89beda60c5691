"""Users' text stays text, wherever it is written."""

import re
import sys
from pathlib import Path
from subprocess import run

import pytest
from promises import assert_inert, tree, with_class
from tools import ROOT

import chantsvg

pytestmark = pytest.mark.filterwarnings("ignore::chantsvg.ChantWarning")

CHANT = "(c4) A(g)men(h)"
MARKUP = [
    "<script>alert(1)</script>",
    '"><image href="x" onerror="alert(1)"/>',
    "' onload='alert(1)",
    "</title></desc></text></style></svg><a>",
    "]]><!-- --><?x?><![CDATA[",
    "&amp; &#0; &name;",
    "a{}*{fill:url(x)}",
    "a\0\1\2\3\4\x1b\ud800\uffffb",
]
PLACES = {
    "lyric": "(c4) A(g) @(h)",
    "initial": "(c4) @(g)",
    "centre": "(c4) A(g) {@}(h)",
    "verbatim": "(c4) A(g) <v>@</v>(h)",
    "special": "(c4) A(g) <sp>@</sp>(h)",
    "above": "(c4) A(g) <alt>@</alt>(h)",
    "translation": "(c4) A[@](g)",
    **{name: f"(c4) A(g[{name}:@]h)" for name in ("alt", "cs", "cn", "nv", "ev")},
    **{name: f"{name}: @;\n%%\n{CHANT}" for name in ("name", "commentary", "annotation", "mode", "language")},
    "macro": "def-m1: @;\n%%\n(c4) A(g[em1])",
    "nabc": "nabc-lines: 1;\n%%\n(c4) A(g|@)",
}


def escaped(text: str) -> str:
    return re.sub(r"(?s).", r"$\g<0>", text)


@pytest.mark.parametrize("markup", MARKUP, ids=ascii)
@pytest.mark.parametrize("place", PLACES)
def test_markup_in_a_source(place: str, markup: str) -> None:
    for text in (markup, escaped(markup)):
        assert_inert(chantsvg.render(PLACES[place].replace("@", text), titles=True, source_map=True))


@pytest.mark.parametrize("text", ["outline", "live"])
@pytest.mark.parametrize("markup", MARKUP[:-1])
def test_markup_comes_back_as_the_same_text(markup: str, text: str) -> None:
    svg = chantsvg.render(f"{CHANT} {escaped(markup)}(g)", text=text)
    assert_inert(svg)
    assert with_class(tree(svg), "lyric")[-1].get("data-text") == markup
    assert tree(svg).findtext("{*}desc") == f"Amen {markup}"


def test_a_title_comes_back_as_the_same_text() -> None:
    name = '</title><script>"a" & b</script>'
    assert tree(chantsvg.render(f"name: {name};\n%%\n{CHANT}")).findtext("{*}title") == name


@pytest.mark.parametrize("text", ["outline", "live"])
@pytest.mark.parametrize("markup", MARKUP, ids=ascii)
def test_markup_in_the_callers_special_characters(markup: str, text: str) -> None:
    assert_inert(chantsvg.render(f"{CHANT} <sp>x</sp>(g)", specials={"x": markup}, text=text))


@pytest.mark.parametrize("value", [*MARKUP, "url(#a)", "red;fill:url(a)", "red\n", "rgb(url(a))"], ids=ascii)
@pytest.mark.parametrize(
    "option", ["id_prefix", "note_color", "staff_color", "text_color", "rubric_color", "initial_color"]
)
def test_ids_and_colours_take_no_markup(option: str, value: str) -> None:
    with pytest.raises(chantsvg.ChantError, match=option):
        chantsvg.render(CHANT, **{option: value})


def test_ids_and_colours_are_written_as_given() -> None:
    svg = chantsvg.render(CHANT, id_prefix="my-1", note_color="rgb(160 0 0)")
    assert_inert(svg)
    assert tree(svg).get("fill") == "rgb(160 0 0)"
    assert {element.get("id")[:4] for element in tree(svg).iterfind(".//*[@id]")} == {"my-1"}


def test_a_diagnostic_cannot_steer_the_terminal() -> None:
    diagnostics = chantsvg.render("(c4) a\x1b[2J(g\x9b\u202e\u2061)").diagnostics
    assert diagnostics
    assert all(line.isprintable() for each in diagnostics for line in str(each).split("\n"))


def test_a_string_is_never_taken_for_a_path(tmp_path: Path) -> None:
    path = tmp_path / "chant.gabc"
    path.write_text(CHANT)
    with pytest.raises(chantsvg.ChantError):
        chantsvg.render(str(path))


AUDITED = """
import sys, warnings, chantsvg
warnings.simplefilter("ignore")
chantsvg.render("(c4) A(g)men(h)")
events = []
sys.addaudithook(lambda event, arguments: events.append(f"{event} {arguments!r:.300}"))
print(ascii(chantsvg.render(sys.argv[1], titles=True)))
print(ascii([event for event in events if event.startswith(("open", "os.", "subprocess"))]))
"""


def test_a_score_cannot_name_a_file_or_a_command(tmp_path: Path) -> None:
    path = tmp_path / "private.txt"
    path.write_text("hidden words")
    tex = f"\\input{{{path}}}\\write18{{echo {path}}}"
    source = f"language: {path};\ndef-m1: {tex};\nannotation: {tex};\n%%\n(c4) a<v>{tex}</v>(g[em1])"
    command = [sys.executable, "-c", AUDITED, source]
    output = run(command, capture_output=True, check=True, text=True, cwd=ROOT).stdout
    svg, events = output.splitlines()
    assert "<svg" in svg
    assert "hidden" not in svg
    assert "private.txt" not in events
