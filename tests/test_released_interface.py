"""Programs written against version 0.1.0 (commit 1e7acc9), using all that its manual names.

This file is never edited to pass: a failure here is a broken promise. It asks nothing of a picture's
geometry, which may improve, and it needs no file of the project but tests/tools.py, so it can be run
against that commit too.
"""

import dataclasses
import json
import os
import re
import subprocess
import sys
import warnings
from http.client import HTTPConnection
from io import BytesIO
from pathlib import Path

import mido
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from lxml import etree, html
from tools import need_module

import chantsvg

AMEN = "(c4) A(g)men.(gh) (::)"
FAULTY = "(c4) A(g)men.(gu) (::)"
HEADED = "name: Amen;\ncommentary: Ap. 7;\nmode: 7;\nmode: 8;\n%%\n" + AMEN
LONG = "(c4) " + "Al(g)le(hi)lú(jvIH)ia.(g.) (;) " * 12 + "(::)"
GCNT = 'Name = "Amen"\nClef = "7c"\nText = "A(4)men(p[45]) (||||)"\n'
ABC = "X:1\nT:First\nK:C Doh4\nG (GA) ||\nw:A-men*\n\nX:2\nT:Second\nK:C Doh4\nF (FG) ||\nw:A-men*\n"


def found(svg, name):
    root = etree.fromstring(str(svg).encode())
    return [each for each in root.iter("{*}*") if name in each.get("class", "").split()]


def data(svg, name, attribute):
    return [each.get(f"data-{attribute}") for each in found(svg, name)]


def width(svg):
    return float(etree.fromstring(svg.encode()).get("width"))


def sung(score):
    return " ".join(note.name for note in score.sung_notes())


def process(*arguments):
    home = Path(chantsvg.__file__).parent.parent
    environment = {**os.environ, "PYTHONPATH": str(home), "PYTHONUTF8": "1", "NO_COLOR": "1"}
    return {"args": [sys.executable, "-m", *map(str, arguments)], "env": environment, "encoding": "utf-8"}


def run(*arguments, input=""):
    return subprocess.run(**process(*arguments), input=input, capture_output=True, timeout=300)


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")


def square_font(path, glyphs):
    """A font whose glyphs are all one square. `glyphs` maps names to code points."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, -60))
    for point in (0, 60), (120, 60), (120, -60):
        pen.lineTo(point)
    pen.closePath()
    names, square = [".notdef", *glyphs], pen.glyph()
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({code: name for name, code in glyphs.items()})
    builder.setupGlyf(dict.fromkeys(names, square))
    builder.setupHorizontalMetrics(dict.fromkeys(names, (140, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Squares", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(path)
    return path


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / ".cache"))


# Python


def test_the_names():
    names = "ChantError ChantWarning Diagnostic Rendering Score Style load parse parse_all render"
    assert set(names.split()) <= set(chantsvg.__all__)
    assert issubclass(chantsvg.ChantError, ValueError) and issubclass(chantsvg.ChantWarning, Warning)
    assert isinstance(chantsvg.__version__, str)


def test_render_takes_text_bytes_a_path_and_a_score():
    write({"a.gabc": AMEN})
    svg = chantsvg.render(AMEN)
    assert isinstance(svg, chantsvg.Rendering) and isinstance(svg, str) and svg.diagnostics == ()
    for source in AMEN.encode(), AMEN.encode("utf-16"), Path("a.gabc"), chantsvg.parse(AMEN):
        assert chantsvg.render(source) == svg
    assert (
        chantsvg.render(source=AMEN, style=None, format="gabc", encoding=None, tune=None, strict=True) == svg
    )
    with pytest.raises(chantsvg.ChantError):
        chantsvg.render("a.gabc")


def test_formats_encodings_and_tunes():
    write({"a.gcnt": GCNT, "a.toml": GCNT, "a.abc": ABC})
    scores = [
        chantsvg.parse(GCNT),
        chantsvg.parse(GCNT, format="gcnt", strict=True),
        chantsvg.load("a.gcnt"),
        chantsvg.load(Path("a.toml"), encoding="utf-8"),
        chantsvg.parse(ABC, format="abc", tune=1),
        chantsvg.load("a.abc", format="abc", tune=1, strict=True),
    ]
    assert {sung(score) for score in scores} == {"G4 G4 A4"}
    assert data(chantsvg.render(ABC, tune=2), "note", "pitch") == ["f", "f", "g"]
    for source in ABC, Path("a.abc"):
        tunes = chantsvg.parse_all(source, format="abc", encoding=None, strict=True)
        assert [score.name for score in tunes] == ["First", "Second"]
    polish = "(c4) łę(g)".encode("cp1250")
    assert data(chantsvg.render(polish, encoding="cp1250", initial=0), "lyric", "text") == ["łę"]


def test_a_score():
    score = chantsvg.parse(HEADED)
    assert isinstance(score, chantsvg.Score) and score == chantsvg.parse(HEADED.encode())
    assert (score.name, score.header("mode"), score.header("book")) == ("Amen", "8", None)
    assert list(score.headers) == [("name", "Amen"), ("commentary", "Ap. 7"), ("mode", "7"), ("mode", "8")]
    assert score.diagnostics == () and len(score.syllables) == 4
    assert chantsvg.parse(score.to_gabc()) == score
    with pytest.raises(dataclasses.FrozenInstanceError):
        score.headers = ()


def test_sung_notes():
    score = chantsvg.parse("(c4) De(ixiv)us({f}i) est(i)")
    flat, second_voice, *_ = notes = score.sung_notes()
    assert (flat.name, flat.step, flat.octave, flat.alteration, flat.midi) == ("Bb4", "B", 4, "flat", 70)
    assert (flat.note.pitch, flat.note.shape, flat.overlaid, second_voice.overlaid) == (
        5,
        "virga",
        False,
        True,
    )
    assert [note.syllable for note in notes] == [1, 2, 2, 3] and sung(score) == "Bb4 F4 Bb4 B4"
    syllables = [score.syllables[index] for index in (1, 2, 3)]
    assert [(each.text[0].text, each.starts_word) for each in syllables] == [
        ("De", True),
        ("us", False),
        ("est", True),
    ]


def test_midi():
    score = chantsvg.parse(AMEN)
    midi = mido.MidiFile(file=BytesIO(score.to_midi(tempo=120, transpose=-2)))
    assert midi.type == 0 and midi.length == pytest.approx(2.5)
    assert [event.note for event in midi if event.type == "note_on"] == [65, 65, 67]
    assert [event.text for event in midi if event.type == "lyrics"] == ["A", "men. "]
    assert score.to_midi() == score.to_midi(tempo=150, transpose=0)


def test_faults():
    with pytest.warns(chantsvg.ChantWarning):
        svg, score = chantsvg.render(FAULTY), chantsvg.parse(FAULTY)
    (fault,) = svg.diagnostics
    assert isinstance(fault, chantsvg.Diagnostic) and score.diagnostics == (fault,)
    assert (fault.file, fault.line, fault.column) == ("<chant>", 1, 16)
    assert str(fault).startswith(f"<chant>:1:16: {fault.message}") and FAULTY in fault.excerpt
    for read in chantsvg.render, chantsvg.parse, chantsvg.parse_all:
        with pytest.raises(chantsvg.ChantError) as raised:
            read(FAULTY, strict=True)
        assert raised.value.diagnostics == (fault,)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", chantsvg.ChantWarning)
        assert data(chantsvg.render(FAULTY), "note", "pitch") == ["g", "g"]
    for source, options in ("", {}), (AMEN, {"widht": 3}), (AMEN, {"note_color": "url(x)"}):
        with pytest.raises(chantsvg.ChantError):
            chantsvg.render(source, **options)


def test_saving_svg_html_and_systems():
    svg = chantsvg.render(LONG, width=400)
    svg.save("a.svg")
    svg.save(Path("a.html"))
    assert Path("a.svg").read_text(encoding="utf-8").strip() == svg.strip()
    assert html.parse("a.html").xpath("//body//svg")
    systems = list(svg.systems())
    assert len(systems) == len(found(svg, "system")) > 1
    assert {width(system) for system in systems} == {400}
    assert sum(len(found(system, "note")) for system in systems) == len(found(svg, "note"))
    systems[0].save("first.svg")


def test_saving_png():
    for name in "resvg_py", "coloraide":
        need_module(name)
    chantsvg.render(AMEN, width=300).save("a.png", dpi=96, background="transparent")
    chantsvg.render(AMEN, width=300).save("b.png")
    assert [int.from_bytes(Path(name).read_bytes()[16:20]) for name in ("a.png", "b.png")] == [300, 600]


@pytest.mark.parametrize(("paper", "points"), [("A4", 595), ("Letter", 612), ("fit", 525)])
def test_saving_pdf(paper, points):
    need_module("reportlab")
    chantsvg.render(AMEN).save("a.pdf", paper=paper)
    assert round(need_module("pypdf").PdfReader("a.pdf").pages[0].mediabox.width) == points


def test_drawing():
    svgwrite = need_module("svgwrite")
    drawing = chantsvg.render(AMEN).drawing()
    assert isinstance(drawing, svgwrite.Drawing)
    drawing.add(drawing.circle((10, 10), 3, class_="mine"))
    assert len(found(drawing.tostring(), "note")) == 3 and len(found(drawing.tostring(), "mine")) == 1


# Options

DEFAULTS = {
    "width": 700, "responsive": False, "staff_size": 12, "spacing": 1, "initial": 1, "titles": False,
    "last_line": "ragged", "custos": True, "notation": "square", "note_color": "currentColor",
    "staff_color": "currentColor", "text_color": "currentColor", "rubric_color": "#d0281e", "text": "outline",
    "centering": "vowel", "nabc": True, "source_map": False,
}  # fmt: skip
CHANGES = [
    ("width", 500), ("staff_size", 14), ("lyric_size", 24), ("spacing", 2), ("initial", 0), ("initial", 2),
    ("titles", True), ("last_line", "full"), ("last_line", "justified"), ("custos", False),
    ("notation", "modern"), ("note_color", "rgb(160 0 0)"), ("staff_color", "#a00"), ("text_color", "navy"),
    ("rubric_color", "var(--red)"), ("initial_color", "teal"), ("text", "live"), ("centering", "syllable"),
    ("centering", "firstletter"), ("language", "English"), ("source_map", True), ("id_prefix", "mine"),
    ("responsive", True),
]  # fmt: skip
OPTIONED = f"name: Alleluia;\n%%\n{LONG} <c>Ps.</c>() young(g) (::)"


def test_a_style():
    style = chantsvg.Style(staff_color="#c02020", width=600)
    assert chantsvg.render(AMEN, style, width=500) == chantsvg.render(AMEN, staff_color="#c02020", width=500)
    assert chantsvg.render(AMEN, dataclasses.replace(style, width=500)) == chantsvg.render(
        AMEN, style, width=500
    )
    assert {name: getattr(chantsvg.Style(), name) for name in DEFAULTS} == DEFAULTS
    assert chantsvg.render(OPTIONED, **DEFAULTS) == chantsvg.render(OPTIONED)
    with pytest.raises(dataclasses.FrozenInstanceError):
        style.width = 1


@pytest.mark.parametrize(("name", "value"), CHANGES)
def test_each_option_changes_the_picture(name, value):
    svg = chantsvg.render(OPTIONED, **{name: value})
    assert svg != chantsvg.render(OPTIONED)
    assert svg == chantsvg.render(OPTIONED, chantsvg.Style(**{name: value}))
    assert not name.endswith("color") or value in svg


def test_what_the_options_mean():
    assert width(chantsvg.render(LONG, width=500)) == 500
    assert found(chantsvg.render(LONG), "custos") and not found(chantsvg.render(LONG, custos=False), "custos")
    assert found(chantsvg.render(AMEN), "initial") and not found(chantsvg.render(AMEN, initial=0), "initial")
    assert "<text" in chantsvg.render(AMEN, text="live") and "<text" not in chantsvg.render(AMEN)
    assert all(
        each.startswith("mine") for each in re.findall(' id="(.*?)"', chantsvg.render(AMEN, id_prefix="mine"))
    )
    special = chantsvg.render("(c4) <sp>cross</sp>(g)", specials={"cross": "✠"}, initial=0)
    assert data(special, "lyric", "text") == ["✠"]
    fragment = html.fromstring(str(chantsvg.render(LONG, responsive=True)))
    assert "chant-responsive" in fragment.classes and len(fragment.find_class("system")) > 8


def test_the_options_that_name_files():
    write({"vowels.dat": "language [Welsh];\nvowel aeiouwy;\n"})
    welsh = chantsvg.render("(c4) cwm(g)", language="Welsh", vowel_file="vowels.dat", initial=0)
    assert data(welsh, "lyric", "centre") == ["w"]
    letters = square_font("letters.ttf", {"m": ord("m"), "han": ord("漢")})
    assert chantsvg.render(AMEN, text_font=letters) == chantsvg.render(AMEN, text_font=[Path(letters)])
    assert chantsvg.render(AMEN, text_font=letters) != chantsvg.render(AMEN)
    assert chantsvg.render("(c4) a(g) 漢(g)", fallback_fonts=[letters]).diagnostics == ()
    notes = square_font("notes.ttf", {"chantPunctum": 0xE990})
    assert chantsvg.render(AMEN, font=Path(notes).resolve()) != chantsvg.render(AMEN)
    neumes = Path(square_font("neumes.ttf", {"vi": 0xE000, "ta": 0xE001, "pe": 0xE002})).resolve()
    source = "nabc-lines: 1;\n%%\n(c4) A(g|ta)men.(gh|pe) (::)"
    assert data(chantsvg.render(source, nabc_font=neumes), "nabc", "nabc") == ["ta", "pe"]
    assert not found(chantsvg.render(source, nabc_font=neumes, nabc=False), "nabc")


# The SVG, and gabc that to_gabc wrote

STORED = r"""name: Omnia signa; \textit{probatio};
commentary: Ps. 1, 2;
annotation: Ant.;
annotation: VIII g;
def-m1: \textit{bis};
user-notes: one
two;;
%%
(cb3) DÓ<alt>Cantor</alt>[O Lord](f/gwh!iv)mi(h_g_/f_)ne[/](gxhvGF'E.) <sp>*</sp>(,)
<i>ex</i>(g@hi)<i>áu</i>(-fg~)di(goh/g[nv:\textit{bis}]) vit |(j) (;1) <sp>V/</sp>.(z0::c4)
s{t}ans(ixi/iyi/f#f) <e>e</e>in({f}i) a$(b$)(gss//hvv) 50$%(g[ob:1;5mm]/h/g) <c>+</c>(,_)
<sc><v>Ps</v></sc><v>\grecross{}</v>(g[oslur:2{]/i/g[oslur:2}])
<clear>tu<pr:0.5>:(g_[oh:+1mm]/[2]hr1[cs:t]) (i+Z)
<eu>E(j) u(j) o(i) u(j) a(h) e.</eu>(g.) (::)
"""
STORED_NOTES = (
    "A4 Bb4 C5 D5 C5 Bb4 A4 C5 Bb4 A4 G4 Bb4 C5 D5 A4 Bb4 Bb4 C5 Bb4 E5 Bb4 B4 F#4 F4 B4 G4 G4 A4 A4 "
    "G4 A4 G4 G4 B4 G4 G4 A4 C5 C5 B4 C5 A4 G4"
)
STORED_WORDS = "DÓ,mi,ne,*,ex,áu,di,vit |,℣.,stans,ein,a(b),50%,†,Ps✠,tu:,E,u,o,u,a,e."
STORED_NABC = "staff-lines: 5;\nnabc-lines: 1;\n%%\n(c5) A(fg|pe|hvGF|ci-lsc3)men.(pn..|cl-) (::)\n"
STORED_FROM_ABC = "name: Amen;\n%%\n(c4) A(g)men,(gh/ixih) (,) a(hvGF)men.(g.) (::)\n"


def test_stored_gabc_opens_whole():
    score = chantsvg.parse(STORED, strict=True)
    svg = chantsvg.render(score, initial=0, strict=True)
    assert sung(score) == STORED_NOTES and ",".join(data(svg, "lyric", "text")) == STORED_WORDS
    assert score.header("user-notes") == "one\ntwo"
    assert data(svg, "above-text", "text") == ["Cantor", "bis"] and data(svg, "translation", "text") == [
        "O Lord"
    ]
    assert sung(chantsvg.parse(STORED_NABC, strict=True)) == "D4 E4 F4 E4 D4 F5 E5"
    assert sung(chantsvg.parse(STORED_FROM_ABC, strict=True)) == "G4 G4 A4 Bb4 A4 A4 G4 F4 G4"


def test_the_classes():
    svg = chantsvg.render(STORED + "a(a[[g]])b(ghghg/ghghg)c(g)", titles=True, width=500)
    root = etree.fromstring(svg.encode())
    assert "chant" in root.get("class").split() and root.get("role") == "img" and root.get("viewBox")
    assert root.findtext("{*}title") == "Omnia signa; probatio" and "stans" in root.findtext("{*}desc")
    names = """titles title commentary system staff-line ledger-line clef syllable neume stem note accidental
        bar custos mora ictus episema sign choral-sign brace slur bracket lyric vowel hyphen initial
        annotation translation above-text rubric"""
    assert [name for name in names.split() if not found(svg, name)] == []
    assert len(found(svg, "staff-line")) == 4 * len(found(svg, "system"))
    assert "<script" not in svg and "stroke=" not in svg


def test_the_attributes():
    figures = {
        "g": "single", "fg": "podatus", "fqg": "pes-quadratum", "egO": "pes-oriscus", "hg": "clivis",
        "fgf": "torculus", "fhgf~": "torculus-liquescens", "fgfg": "torculus-resupinus",
        "fgfgf": "torculus-resupinus-flexus", "gfg": "porrectus", "hfge": "porrectus-flexus",
        "fgh": "scandicus", "egOi": "salicus", "egOih": "salicus-flexus", "hgf~": "ancus",
    }  # fmt: skip
    assert data(chantsvg.render(f"(c4) ({' '.join(figures)})"), "neume", "neume") == list(figures.values())
    shapes = "punctum inclinatum virga virga-reversa quilisma oriscus stropha linea linea-punctum"
    assert data(chantsvg.render("(c4) (g G gv gV gw go gs g= gR)"), "note", "shape") == shapes.split()
    bars = "virgula minimis minima minor maior dominican finalis"
    assert data(chantsvg.render("(c4) (g`g^g,g;g:g;1g::)"), "bar", "bar") == bars.split()
    svg = chantsvg.render("(cb3) stans(gyhgh/f#f/ixi) (e+)", initial=0, source_map=True)
    assert data(svg, "clef", "clef") == ["cb3"] and data(svg, "custos", "pitch") == ["e"]
    assert data(svg, "note", "pitch") == ["hg", "h", "f", "i"]
    assert data(svg, "accidental", "accidental") == ["natural", "sharp", "flat"]
    assert data(svg, "accidental", "pitch") == ["g", "f", "i"]
    assert (data(svg, "lyric", "text"), data(svg, "lyric", "centre")) == (["stans"], ["a"])
    assert "1:7" in data(svg, "syllable", "source") and data(svg, "note", "source")[0] == "1:15"
    modern = chantsvg.render("(c4) a(ixih)", notation="modern")
    assert data(modern, "clef", "clef") == ["g2"] and data(modern, "note", "sung") == ["Bb4", "A4"]
    assert data(modern, "note", "pitch") == ["i", "h"]


# The command line


def test_the_render_command():
    write({"in/a.gabc": HEADED, "in/deep/b.gcnt": GCNT, "in/c.abc": ABC.partition("\n\n")[0]})
    flags = (
        "--width 500 --staff_size 14 --titles --no-custos --specials cross=✠ --format gabc --encoding utf-8"
    )
    assert run("chantsvg", "render", "in/a.gabc", "-o", "a.svg", "--strict", *flags.split()).returncode == 0
    options = {"width": 500, "staff_size": 14, "titles": True, "custos": False, "specials": {"cross": "✠"}}
    assert Path("a.svg").read_text(encoding="utf-8").strip() == chantsvg.render(HEADED, **options).strip()
    done = run("chantsvg", "render", "in", "-o", "out/", "--to", "html", "--force", "--jobs", "1", "--quiet")
    assert (done.returncode, done.stderr) == (0, "")
    assert sorted(path.name for path in Path("out").rglob("*.html")) == ["a.html", "b.html", "c.html"]
    assert run("chantsvg", "render", "in/c.abc", "-f", "-j", "1", "-q", "--tune", "1").returncode == 0
    assert Path("in/c.svg").exists()
    assert run("chantsvg", "render", input=AMEN).stdout.strip() == chantsvg.render(AMEN).strip()
    assert "chant-responsive" in run("chantsvg", "render", "-", "-o", "-", "--responsive", input=AMEN).stdout


def test_the_render_command_has_every_option():
    names = [*DEFAULTS, *dict(CHANGES), "text_font", "fallback_fonts", "font", "nabc_font", "vowel_file"]
    flags = set(re.findall(r"--([\w-]+)", run("chantsvg", "render", "--help").stdout))
    assert {name.replace("_", "-") for name in [*names, "dpi", "background", "paper", "no-nabc"]} <= flags


def test_the_render_command_prints():
    for name in "resvg_py", "reportlab", "coloraide":
        need_module(name)
    write({"a.gabc": AMEN})
    assert (
        run("chantsvg", "render", "a.gabc", "--to", "png", "--dpi", "96", "--background", "red").returncode
        == 0
    )
    assert run("chantsvg", "render", "a.gabc", "-o", "a.pdf", "--paper", "Letter").returncode == 0
    assert Path("a.png").read_bytes().startswith(b"\x89PNG") and Path("a.pdf").read_bytes().startswith(
        b"%PDF"
    )


def test_the_check_command_and_the_exit_status():
    write({"good.gabc": AMEN, "bad.gabc": FAULTY})
    assert run("chantsvg", "check", "good.gabc").returncode == 0
    checked = run("chantsvg", "check", "bad.gabc")
    assert checked.returncode == 1 and "bad.gabc:1:16: " in checked.stderr
    assert run("chantsvg", "render", "bad.gabc").returncode == 0
    assert run("chantsvg", "render", "bad.gabc", "--strict").returncode == 1
    assert run("chantsvg", "render", "good.gabc", "--no-such-option").returncode == 2


def test_the_convert_command():
    write({"a.gcnt": GCNT})
    score = chantsvg.parse(GCNT)
    assert run("chantsvg", "convert", "a.gcnt", "-o", "a.gabc").returncode == 0
    assert chantsvg.load("a.gabc") == score
    assert run("chantsvg", "convert", "a.gcnt", "-o", "-").stdout == score.to_gabc()
    run("chantsvg", "convert", "a.gcnt", "-o", "a.mid", "--tempo", "130", "--transpose", "-2")
    assert Path("a.mid").read_bytes() == score.to_midi(tempo=130, transpose=-2)


def test_the_html_command():
    blocks = [
        f'<pre><code class="language-gabc">% chantsvg: width=500 initial=0\n{AMEN}</code></pre>',
        f'<pre class="gabc">{AMEN}</pre>',
        '<pre data-lang="gabc">% chantsvg: file=a.gabc titles</pre>',
    ]
    write({"site/index.html": f"<p>Before</p>{''.join(blocks)}<p>After</p>", "site/a.gabc": HEADED})
    assert run("chantsvg", "html", "site", "--staff-size", "14").returncode == 0
    page = Path("site/index.html").read_text(encoding="utf-8")
    assert page.startswith("<p>Before</p>") and page.endswith("<p>After</p>")
    pictures = html.fromstring(page).find_class("chant-block")
    assert [(len(each.find_class("initial")), len(each.find_class("title"))) for each in pictures] == [
        (0, 0),
        (1, 0),
        (1, 1),
    ]


def test_the_preview_command():
    write({"a.gabc": AMEN})
    command = process("chantsvg", "preview", "a.gabc", "--width", "600", "--no-browser", "--port", "0")
    with subprocess.Popen(**command, stdout=subprocess.PIPE) as server:
        try:
            port = re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1]
            connection = HTTPConnection("127.0.0.1", int(port), timeout=60)
            connection.request("GET", "/")
            assert connection.getresponse().status == 200
            connection.close()
        finally:
            server.terminate()


# Plug-ins

FENCE = 'width=500 staff-size=14 initial=0 titles custos=false note_color="rgb(160 0 0)" specials=a=✠'


def assert_has_the_fences_options(picture):
    assert picture.xpath(".//svg/@width") == ["500"]
    assert picture.find_class("title") and not picture.find_class("initial")
    assert "rgb(160 0 0)" in html.tostring(picture, encoding="unicode")


def test_markdown():
    markdown = need_module("markdown")
    write({"chants/a.gabc": HEADED})

    def page(text, **config):
        return html.fromstring(
            markdown.markdown(f"A\n\n{text}", extensions=["chantsvg"], extension_configs={"chantsvg": config})
        )

    for text in f"```gabc {FENCE}\n{HEADED}\n```", f"```{{ .gabc {FENCE} }}\n{HEADED}\n```":
        assert_has_the_fences_options(page(text).find_class("chant-block")[0])
    assert page("```gabc file=a.gabc titles\n```", base_path="chants").find_class("title")
    assert page(f"```gabc format=abc tune=2\n{ABC}```", responsive=True).find_class("chant-responsive")
    with pytest.warns(chantsvg.ChantWarning):
        assert page("```gabc\nno chant\n```").find_class("chant-error")
    with pytest.raises(chantsvg.ChantError):
        page(f"```gabc\n{FAULTY}\n```", strict=True)


def test_mkdocs():
    need_module("mkdocs")
    config = "site_name: A\nmarkdown_extensions:\n  - chantsvg:\n      responsive: true\n"
    write({"mkdocs.yml": config, "docs/index.md": "```gabc file=a.gabc\n```\n", "docs/a.gabc": AMEN})
    assert run("mkdocs", "build", "--strict").returncode == 0
    assert html.parse("site/index.html").getroot().find_class("chant-responsive")


def test_pelican():
    need_module("pelican")
    config = (
        'PATH = "content"\nTIMEZONE = "UTC"\nMARKDOWN = {"extension_configs": {"chantsvg": {"width": 500}}}\n'
    )
    article = "Title: A\nDate: 2020-01-01\nSummary: A\n\n```gabc file=a.gabc\n```\n"
    write({"pelicanconf.py": config, "content/a.md": article, "content/a.gabc": AMEN})
    assert run("pelican", "-s", "pelicanconf.py").returncode == 0
    assert len(html.parse("output/a.html").getroot().find_class("note")) == 3


def test_sphinx():
    for name in "sphinx", "myst_parser":
        need_module(name)
    options = ":width: 500\n:staff-size: 14\n:initial: 0\n:titles:\n:custos: false\n:specials: a=b c=d\n"
    write(
        {
            "conf.py": 'extensions = ["chantsvg.sphinx", "myst_parser"]\nmyst_fence_as_directive = ["gabc"]\n'
            'chantsvg_options = {"note_color": "rgb(160 0 0)"}\n',
            "a.gabc": HEADED,
            "index.rst": f".. gabc:: a.gabc\n{re.sub('(?m)^:', '   :', options)}\n.. gabc::\n\n   {AMEN}\n",
            "myst.md": "---\norphan: true\n---\n"
            f"```{{gabc}}\n{options}\n{HEADED}\n```\n\n```gabc\n{AMEN}\n```\n",
        }
    )
    for builder in "html", "text":
        built = run("sphinx", "-b", builder, "-W", "-q", ".", f"_build/{builder}")
        assert built.returncode == 0, built.stderr
    for name in "index", "myst":
        first, _ = html.parse(f"_build/html/{name}.html").getroot().find_class("chant-block")
        assert_has_the_fences_options(first)
    assert "Amen" in Path("_build/text/index.txt").read_text(encoding="utf-8")


def test_jinja():
    environment = need_module("jinja2").Environment(autoescape=True)
    environment.filters["gabc"] = need_module("chantsvg.jinja").gabc
    template = "<p>{{ chant | gabc(width=500) }}{% filter gabc %}" + AMEN + "{% endfilter %}{{ svg }}</p>"
    page = html.fromstring(environment.from_string(template).render(chant=AMEN, svg=chantsvg.render(AMEN)))
    assert len(page.find_class("chant")) == 3


def test_notebooks():
    need_module("IPython")
    program = f"""
import json, chantsvg
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
shell.run_line_magic("load_ext", "chantsvg")
cell = shell.run_cell_magic("gabc", "width=500 initial=0 staff_color=#d0281e", {AMEN!r})
cell.save("cell.svg")
shown = (cell, chantsvg.render({AMEN!r}), chantsvg.parse({AMEN!r}))
print(json.dumps([list(shell.display_formatter.format(each)[0]) for each in shown]))
"""
    write({"program.py": f"import os\nos.environ['IPYTHONDIR'] = '.ipython'{program}"})
    bundles = json.loads(run("program").stdout)
    assert [{"text/html", "image/svg+xml"} <= set(bundle) for bundle in bundles] == [True] * 3
    assert width(Path("cell.svg").read_text(encoding="utf-8")) == 500
