"""Programs written against version 0.2.0 (commit b144dcb), using all that its manual added to 0.1.0's.

This file is never edited to pass: a failure here is a broken promise. `test_released_interface.py` holds
what both manuals name. Nothing is asked of a picture's geometry or of a message's words, which may improve.
It needs no file of the project but tests/tools.py, so it can be run against that commit too.
"""

import dataclasses
import json
import os
import re
import subprocess
import sys
from collections import Counter
from http.client import HTTPConnection
from io import BytesIO
from pathlib import Path

import mido
import pytest
from lxml import etree, html
from tools import need_module

import chantsvg
from chantsvg import model

AMEN = "(c4) A(g)men.(gh) (::)"
KYRIE = "name: Kyrie;\nmode: 1;\n%%\n(c4) Ký(f)ri(gh)e(h.) *(,) e(hg)lé(ixi)i(e)son.(d.) (::)"
ANTIPHON = "mode: 8;\n%%\n(c3) Al(e)le(f)lú(e)ia.(e) (::) E(h) u(h) o(g) u(h) a(f) e.(e) (::)"
HYMN = (
    "(c4) Te(g) lu(h)cis(i) an(h)te(g.) (;) tér(f)mi(g)num.(g.) (::)\n"
    "2. Pro(g)cul(h) re(i)cé(h)dant(g.) (;) só(f)mni(g)a.(g.) (::) A(ghg)men.(fg..) (::)"
)
VERSE = "Laudáte Dóminum, omnes gentes: * laudáte eum, omnes pópuli."
PSALM = (
    f"Psalmus 116\n1 {VERSE}\n"
    "2 Quóniam confirmáta est super nos misericórdia eius: * et véritas Dómini manet in ætérnum.\n"
)
VERSE_IN_8G = "G4 A4 C5 C5 C5 C5 C5 C5 D5 C5 C5 C5 C5 C5 C5 B4 C5 A4 G4 G4"
MELODY = "1---f--g---h--hij--h---gh-hgf--g---fE--d---4"
MELODY_WORDS = "Lauda anima mea Deum"
MACROS = {"verse": r"\textsuperscript{#1}", "rubric": r"\textit{\color{red}#1}"}
WITH_MACROS = r"(c4) <v>\verse{2}</v>Can(g)tá(h)te.(g) <v>\rubric{bis}</v>(::)"
MACRO_FILE = "\\newcommand{\\verse}[1]{\\textsuperscript{#1}}\n\\def\\rubric#1{\\textit{\\color{red}#1}}\n"


def found(svg, name):
    root = etree.fromstring(str(svg).encode())
    return [each for each in root.iter("{*}*") if name in each.get("class", "").split()]


def data(svg, name, attribute):
    return [each.get(f"data-{attribute}") for each in found(svg, name)]


def sung(score):
    return " ".join(note.name for note in score.sung_notes())


def words(score):
    return " ".join(word.text for word in score.words())


def keys(midi):
    return [event.note for event in mido.MidiFile(file=BytesIO(midi)) if event.type == "note_on"]


def pointed(psalm, tag):
    return [each.text_content() for each in html.fromstring(psalm.to_html()).iter(tag)]


def process(*arguments):
    home = Path(chantsvg.__file__).parent.parent
    environment = {**os.environ, "PYTHONPATH": str(home), "PYTHONUTF8": "1", "NO_COLOR": "1"}
    return {"args": [sys.executable, "-m", *map(str, arguments)], "env": environment, "encoding": "utf-8"}


def run(*arguments, input=""):
    """Returns the standard output of a command that must succeed."""
    done = subprocess.run(**process(*arguments), input=input, capture_output=True, timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stdout


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")


def read(name):
    return Path(name).read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / ".cache"))


# The model

FIELDS = {
    "Syllable": "text music starts_word later_verses",
    "Verse": "text starts_word",
    "Run": "text look",
    "Group": "parts overlaid",
    "Neume": "figure notes fused",
    "Note": "pitch shape liquescence lean debilis cavum morae ictus episemata sign",
    "Episema": "side extent bridges",
    "Accidental": "pitch alteration parenthesised soft",
    "Bar": "division position high dotted parenthesised ictus brace",
    "Clef": "letter line flat",
    "Space": "gap breakable factor",
    "Custos": "pitch",
    "LineBreak": "justified custos",
}
MEMBERS = {
    "Figure": "SINGLE PODATUS PES_QUADRATUM PES_ORISCUS CLIVIS TORCULUS TORCULUS_LIQUESCENS "
    "TORCULUS_RESUPINUS TORCULUS_RESUPINUS_FLEXUS PORRECTUS PORRECTUS_FLEXUS SCANDICUS SALICUS "
    "SALICUS_FLEXUS ANCUS",
    "Shape": "PUNCTUM INCLINATUM VIRGA VIRGA_REVERSA QUILISMA ORISCUS STROPHA LINEA LINEA_PUNCTUM",
    "Division": "VIRGULA MINIMIS MINIMA MINOR MAIOR FINALIS DOMINICAN",
    "Liquescence": "DEMINUTUS ASCENDING DESCENDING",
    "Lean": "ASCENDING DESCENDING UPRIGHT",
    "Alteration": "FLAT NATURAL SHARP",
    "Side": "AUTO ABOVE BELOW",
    "Extent": "WHOLE LEFT CENTRE RIGHT",
    "Sign": "ACCENTUS CIRCULUS SEMICIRCULUS",
    "Gap": "NONE HALF SMALL CUT DOUBLE_CUT LARGE SCALED",
    "Look": "ITALIC BOLD SMALL_CAPS UNDERLINE TELETYPE RUBRIC",
}


def test_the_names():
    assert {"Book", "Psalm", "book", "psalm", "syllabify"} <= set(chantsvg.__all__)
    assert {*FIELDS, *MEMBERS} <= set(model.__all__)
    for name, fields in FIELDS.items():
        assert set(fields.split()) <= {field.name for field in dataclasses.fields(getattr(model, name))}
    for name, members in MEMBERS.items():
        assert set(members.split()) <= set(getattr(model, name).__members__)
    for name in "Figure", "Shape", "Division":
        for member in MEMBERS[name].split():
            assert getattr(model, name)[member] == member.lower().replace("_", "-")


def test_walking_a_score():
    score = chantsvg.parse(f"{KYRIE} <sp>V/</sp>.() Gló(j)ri(j)a.(h) (::)")
    kyrie, eleison, _ = score.words()
    assert (kyrie.text, len(kyrie.syllables), len(list(eleison.notes()))) == ("Kýrie", 3, 5)
    assert Counter(neume.figure for neume in score.neumes()) == {"single": 8, "podatus": 1, "clivis": 1}
    assert [note.pitch for note in score.notes()][:4] == [2, 3, 4, 4]
    syllable = score.syllables[2]
    assert len(list(syllable.neumes())) == 1 and [note.pitch for note in syllable.notes()] == [3, 4]
    lowest, highest = ambitus = score.ambitus()
    assert (lowest.name, highest.name, score.final().name) == ("D4", "C5", "D4")
    assert (ambitus.lowest, ambitus.highest, ambitus.semitones) == (lowest, highest, 10)


def test_changing_a_score():
    score = chantsvg.parse(KYRIE)
    plain = score.map_notes(lambda note: dataclasses.replace(note, morae=(), episemata=(), ictus=None))
    assert not any(note.morae for note in plain.notes()) and sung(plain) == sung(score)
    amen = chantsvg.parse("(cb3) A(fg)men.(f.) (::)")
    assert amen.with_clef("c4") == chantsvg.parse("(c4) A(ixhi)men.(h.) (::)")
    with pytest.raises(chantsvg.ChantError):
        chantsvg.parse("(c1) a(m)").with_clef("c4")
    renamed = dataclasses.replace(score, headers=dict(score.headers) | {"name": "Kyrie XI"})
    assert "<title>Kyrie XI</title>" in chantsvg.render(renamed)
    assert words(dataclasses.replace(score, syllables=score.syllables[:4])) == "Kýrie"


def test_building_a_score():
    last = model.Note(4, morae=[model.Side.AUTO])
    built = chantsvg.Score(
        syllables=[
            model.Syllable(music=[model.Clef("c", 4)]),
            model.Syllable(
                "A", [model.Group([model.Accidental(5, "flat"), model.Neume.of(3, model.Note(5))])]
            ),
            model.Syllable("men.", [model.Group([model.Neume.of(last)])], starts_word=False),
            model.Syllable(music=[model.Bar("finalis")]),
        ],
        headers={"name": "Amen", "mode": "1"},
    )
    assert built == chantsvg.parse("name: Amen;\nmode: 1;\n%%\n(c4) A(ixgi)men.(h.) (::)")
    assert built.staff_lines == 4 and model.Note(3, "virga") == model.Note(3, model.Shape.VIRGA)
    pes = model.Neume(model.Figure.PODATUS, [model.Note(3, episemata=[model.Episema()]), model.Note(4)])
    music = [model.Group([pes]), model.Space(model.Gap.LARGE), model.Custos(3), model.LineBreak()]
    text = [model.Run("Lux", model.Look.ITALIC | model.Look.BOLD)]
    syllable = model.Syllable(text, [model.Clef("c", 5), *music], later_verses=[model.Verse("Nox")])
    score = chantsvg.Score(syllables=[syllable], staff_lines=5)
    assert [verse.text[0].text for verse in syllable.verses] == ["Lux", "Nox"]
    assert sung(score) == "E4 F4" and len(found(chantsvg.render(score), "staff-line")) % 5 == 0
    for impossible in (
        lambda: model.Note(-4),
        lambda: model.Clef("g", 2),
        lambda: model.Neume("clivis", [last]),
    ):
        with pytest.raises(chantsvg.ChantError):
            impossible()


# Verses, macros and modern notation


def test_verses():
    written_out = chantsvg.parse(HYMN)
    hymn = written_out.stacked()
    assert words(hymn.verse(1)) == "Te lucis ante términum. Amen."
    assert "Pro(g)cul(h) re(i)cé(h)dant(g.)" in hymn.verse(2).to_gabc()
    assert hymn.to_midi() == written_out.to_midi()
    svg = chantsvg.render(HYMN, stack=True)
    assert svg == chantsvg.render(HYMN, chantsvg.Style(stack=True)) and not chantsvg.Style().stack
    assert set(data(svg, "lyric", "verse")) == {"1", "2"} and "2." in data(svg, "verse-number", "text")
    abc = chantsvg.parse("X:1\nK:C Doh4\nG G A G ||\nw:1.~Lau-da De-um\nw:2.~Et in ter-ra\n", strict=True)
    assert words(abc.verse(2)) == "Et in terra"


def test_macros():
    write({"choir.sty": MACRO_FILE, "a.gabc": WITH_MACROS})
    for options in {"macros": MACROS}, {"macro_file": "choir.sty"}:
        svg = chantsvg.render(WITH_MACROS, initial=0, strict=True, **options)
        assert data(svg, "lyric", "text") == ["2Can", "tá", "te.", "bis"]
        assert svg == chantsvg.render(WITH_MACROS, chantsvg.Style(initial=0, **options))
        score = chantsvg.parse(WITH_MACROS, strict=True, **options)
        assert chantsvg.load("a.gabc", **options) == score
        assert list(chantsvg.parse_all(WITH_MACROS, **options)) == [score]


def test_modern_notation():
    source = "(c4) A(f)ve(ixhi/hgfgh) Ma(h)rí(gh)a.(gf..) (::)"
    assert data(chantsvg.render(source, notation="modern"), "clef", "key") == ["-1"]
    higher = chantsvg.render(source, notation="modern", transpose=2)
    assert data(higher, "clef", "key") == ["1"] and data(higher, "note", "sung")[:3] == ["G4", "B4", "C5"]
    assert higher == chantsvg.render(source, chantsvg.Style(notation="modern", transpose=2))
    assert higher == chantsvg.render(source, notation="modern", transpose=2, staff_size=8)
    assert found(higher, "extender") and chantsvg.Style().transpose == 0


def test_older_headers_and_the_custos_of_a_flat():
    assert not found(chantsvg.render(f"initial-style: 0;\n%%\n{AMEN}"), "initial")
    assert found(chantsvg.render(f"initial-style: 0;\n%%\n{AMEN}", initial=1), "initial")
    english = chantsvg.render("centering-scheme: english;\n%%\n(c4) praise(g)", initial=0)
    assert data(english, "lyric", "centre") == ["praise"]
    assert data(chantsvg.render("(c4) a(g) (z) b(ixi)"), "custos", "accidental") == ["flat"]


# Volpiano, MEI and MusicXML


def test_volpiano():
    write({"a.volpiano": f"{MELODY}\n{MELODY_WORDS}\n", "bare.volpiano": MELODY})
    score = chantsvg.parse(MELODY, format="volpiano", words=MELODY_WORDS)
    assert score.to_volpiano() == MELODY and words(score) == MELODY_WORDS
    assert sung(score) == "F4 G4 A4 A4 Bb4 A4 G4 A4 A4 G4 F4 G4 F4 E4 D4"
    assert chantsvg.load("a.volpiano") == chantsvg.load("bare.volpiano", words=MELODY_WORDS) == score
    assert list(chantsvg.parse_all(MELODY, words=MELODY_WORDS)) == [score]
    assert chantsvg.render(MELODY, words=MELODY_WORDS) == chantsvg.render(score)


def test_mei_and_musicxml():
    score = chantsvg.parse(AMEN)
    mei = etree.fromstring(score.to_mei().encode())
    assert [each.get("pname") + each.get("oct") for each in mei.iter("{*}nc")] == ["g3", "g3", "a3"]
    assert [each.text for each in mei.iter("{*}syl")] == ["A", "men."]
    musicxml = etree.fromstring(score.to_musicxml(transpose=-2).encode())
    assert musicxml.xpath("//pitch/step/text()") == ["F", "F", "G"]
    assert musicxml.xpath("//lyric/text/text()") == ["A", "men."]
    assert score.to_musicxml() == score.to_musicxml(transpose=0)


def test_midi_keeps_its_lengths():
    score = chantsvg.parse("(c4) a(g) b(h_) c(g.) (`) d(f) (,) e(g) (;) f(h) (:) g(g) (::)")
    assert mido.MidiFile(file=BytesIO(score.to_midi(tempo=60))).length == pytest.approx(13.5)


# Psalms

TONES = """1D 1D- 1D2 1f 1g 1g2 1g3 1a 1a2 1a3 3b 3a 3a2 3g 3g2 4g 4E 4c 4A 4A* 4d 7a 7b 7c 7c2 7d 8G 8G* 8c
    2 5 6 peregrinus"""


def test_a_psalm():
    write({"a.txt": PSALM})
    psalm = chantsvg.psalm(PSALM, "8G")
    assert isinstance(psalm, chantsvg.Psalm)
    assert (psalm.name, psalm.tone, psalm.diagnostics) == ("Psalmus 116", "8G", ())
    assert sung(psalm.to_score()).startswith(VERSE_IN_8G) and isinstance(psalm.to_score(), chantsvg.Score)
    assert any(syllable.later_verses for syllable in psalm.to_score(stacked=True).syllables)
    assert "**gen**tes" in psalm.to_markdown()
    for text in PSALM.encode(), Path("a.txt"):
        again = chantsvg.psalm(
            text=text, tone="8G", solemn=False, intonation="first", doxology=False, language="Latin",
            name="Laudate", layout="pointed", encoding="utf-8", strict=True,
        )  # fmt: skip
        assert again.name == "Laudate" and sung(again.to_score()) == sung(psalm.to_score())
    page = html.fromstring(chantsvg.psalm(f"{PSALM}3 (fit reverentia) {VERSE}", "8G").to_html())
    assert page.tag == "div" and "psalm" in page.classes
    assert [each.tag for each in page.find_class("verse")] == ["p"] * 3
    assert all(page.find_class(name)[0].tag == "span" for name in ("number", "sign", "rubric"))


def test_the_options_of_a_psalm():
    def melody(**options):
        return sung(chantsvg.psalm(PSALM, "8G", **options).to_score())

    assert melody(intonation="every").count("G4 A4 C5") == 2 and melody().count("G4 A4 C5") == 1
    assert melody(solemn=True) != melody()
    assert "Spirítui" in words(chantsvg.psalm(PSALM, "8G", doxology=True).to_score())
    with pytest.warns(chantsvg.ChantWarning):
        (fault,) = chantsvg.psalm(f"{VERSE}\n\n{VERSE.replace('*', '')}", "8G").diagnostics
    assert fault.line == 3
    with pytest.raises(chantsvg.ChantError):
        chantsvg.psalm(VERSE.replace("*", ""), "8G", strict=True)


def test_the_picture_of_a_psalm():
    psalm = chantsvg.psalm(PSALM, "8G", doxology=True)
    svg = chantsvg.render(psalm, width=500, titles=True)
    assert len(found(svg, "verse")) == 3 and found(svg, "title")
    assert all(found(svg, name) for name in ("verse-number", "verse-text", "note"))
    assert len(list(svg.systems())) > len(found(svg, "system"))
    for layout in "full", "stacked":
        drawn = chantsvg.render(chantsvg.psalm(PSALM, "8G", doxology=True, layout=layout))
        score = psalm.to_score(stacked=layout == "stacked")
        assert data(drawn, "note", "pitch") == data(chantsvg.render(score), "note", "pitch")


def test_the_tones():
    for name in *TONES.split(), "in directum":
        assert chantsvg.psalm(VERSE, name).tone == name
    assert {chantsvg.psalm(VERSE, name).tone for name in ("8 g", "VIII G", "viii.G")} == {"8G"}
    psalm = chantsvg.psalm(VERSE, chantsvg.parse(ANTIPHON))
    assert (psalm.tone, sung(psalm.to_score())) == ("8G", VERSE_IN_8G)
    assert data(chantsvg.render(psalm), "clef", "clef")[0] == "c3"
    marked = chantsvg.parse("annotation: VIII G;\n%%\n(c4) A(h)men.(g) (::)")
    assert sung(chantsvg.psalm(VERSE, marked).to_score()) == VERSE_IN_8G
    with pytest.raises(chantsvg.ChantError):
        chantsvg.psalm(VERSE, "9Z")


def test_syllabify():
    assert chantsvg.syllabify("inimícos") == ("in", "i", "mí", "cos")
    assert chantsvg.syllabify("Israël,") == ("Is", "ra", "ël,")
    assert chantsvg.syllabify("san-cto") == ("san", "cto")


# What users stored. The gabc and the Volpiano are as version 0.2.0 wrote them.

STORED_HYMN = """name: Hymnus;
%%
(c4)| 2.|() Te| Pro| 3. Prae(g) lu|cul|sta(h)cis| re| Pa(ixi) an|cé|ter(h)|| o(hr)te|dant|mni(g.)
(;) tér| só| po(f)mi|mni|tens(g)num.|a.| Rex.(g.) (::)
A(ghg)men.(fg..) (::)
"""
STORED_PSALM = """mode: 4;
mode-differentia: E;
%%
(c4) Lau(h)dá(gh)te(h) Dó(h)mi(h)num,(h) om(g)nes(h) gen(i)tes:(h.) <c>*</c>(:)
lau(h)dá(h)te(h) e(h)um,(g) om(h)nes(ih) pó(g)pu(gf)li.(e.) (::)
2.() Sú(h)sci(h)tans(h) a(h) ter(h)ra(h) ín(h)o(g)pem,(g.) <c>+</c>(,)
<i><c>$(fit reverentia$)</c></i>() et(h) de(h) stér(h)co(h)re(h) é(h)ri(g)gens(h)
páu(i)pe(h)rem:(h.) <c>*</c>(:)
ut(h) cól(h)lo(h)cet(h) e(h)um(g) cum(h) prin(ih)cí(g)pi(gf)bus.(e.) (::)
"""
STORED_STACKED_PSALM = """mode: 4;
mode-differentia: E;
%%
(c4) 1.| 2.() Lau|(h)dá|(gh)te Dóminum,| Súscitans a terra(hr0) <nlba>| <b>ín</b>(hr) |o(gr)
|pem,</nlba>(gr.) | <c>+</c>(,) | <i><c>$(fit reverentia$)</c></i> et de stércore é(hr0)
<nlba><i>om</i>|<i>ri</i>(g)<i>nes</i>|<i>gens</i>(h) <b>gen</b>| <b>páu</b>(i)
|pe(hr)tes:|rem:</nlba>(h.) <c>*</c>| <c>*</c>(:Z)
laudáte e| ut cóllocet e(hr0)<nlba><i>um</i>,|<i>um</i>(g)
<i>om</i>| <i>cum</i>(h)<i>nes</i>| <i>prin</i>(ih)
<b>pó</b>|<b>cí</b>(gr)pu|pi(gf)li.|bus.</nlba>(e.) (::)
"""
STORED_FROM_MACROS = "%%\n(c4) <v>\\textsuperscript{2}</v>Can(g)tá(h)te.(g) <i><c><v>bis</v></c></i>(::)\n"
STORED_FROM_VOLPIANO = (
    "%%\n(c4) Lau(f)da(g) a(h)ni(ixhi)ma(h) me(gh/hvGF)a(g) De(fe~)um(d) meum([alt:$[…$]]/[12]) (::)\n"
)
STORED_VOLPIANO = "1---f--hij--h---hG--fe-fg--Ij---3---g---gf--f---4\nGloria Israel et~in Deo.\n"
STORED_FORMULA = "clef: c4; intonation: f g; reciting: h; flex: g; mediant: 'j (h) h.; ending: g 'f (d) d."
STORED_ENGLISH = (
    "O praise the Lord, all ye 'na-tions; * praise him, all ye 'peo-ple.\n"
    "For his 'mer-ci-ful kind-ness is 'great to-'ward us, * and the truth of the Lord en-'dur-eth for 'ev-er."
)
STORED_PASTED = (
    "Canticum\n109:5 Dispérsit, dedit paupéribus: + iustítia eius manet in s&#509;culum sǽculi, *\n"
    "cornu eius exaltábitur in glória.\n\nV. Oculi mei semper ad Dó-mi-num: * [fit reverentia] san-cto."
)


def test_stored_verses_open_whole():
    hymn = chantsvg.parse(STORED_HYMN, strict=True)
    assert [words(hymn.verse(number)) for number in (1, 2, 3)] == [
        "Te lucis ante términum. Amen.",
        "Procul recédant sómnia. Amen.",
        "3. Praesta Pater omni potens Rex. Amen.",
    ]
    first, third = [67, 69, 70, 69, 67, 65, 67, 67], [67, 69, 70, 69, 69, 67, 65, 67, 67]
    assert keys(hymn.to_midi()) == [*first, *first, *third, 67, 69, 67, 65, 67]


def test_stored_psalms_open_whole():
    full, stacked = (chantsvg.parse(each, strict=True) for each in (STORED_PSALM, STORED_STACKED_PSALM))
    first = "Laudáte Dóminum, omnes gentes: laudáte eum, omnes pópuli."
    second = "Súscitans a terra ínopem, et de stércore érigens páuperem: ut cóllocet eum cum princípibus."
    assert words(full) == f"{first} {second}" and full.header("mode-differentia") == "E"
    assert sung(full).startswith("A4 G4 A4 A4 A4 A4 A4 G4 A4 B4 A4 A4 A4 A4 A4 G4 A4 B4 A4 G4 G4 F4 E4 A4")
    assert words(stacked.verse(1)) == first
    assert words(stacked.verse(2)).replace("(fit reverentia) ", "") == second
    assert sung(stacked.verse(2)) == "A4 A4 G4 G4 A4 G4 A4 B4 A4 A4 A4 G4 A4 B4 A4 G4 G4 F4 E4"


def test_stored_conversions_open_whole():
    svg = chantsvg.render(STORED_FROM_MACROS, initial=0, strict=True)
    assert data(svg, "lyric", "text") == ["2Can", "tá", "te.", "bis"]
    score = chantsvg.parse(STORED_FROM_VOLPIANO, strict=True)
    assert sung(score) == "F4 G4 A4 A4 Bb4 A4 G4 A4 A4 G4 F4 G4 F4 E4 D4"
    assert data(chantsvg.render(score), "above-text", "text") == ["[…]"]
    write({"a.volpiano": STORED_VOLPIANO})
    score = chantsvg.load("a.volpiano", strict=True)
    assert sung(score) == "F4 A4 Bb4 A4 A4 G4 F4 E4 F4 G4 B4 G4 G4 F4 F4"
    assert words(score) == "Gloria Israel et in Deo."


def test_stored_formulas_sing_as_before():
    def melody(tone, text=VERSE, **options):
        return sung(chantsvg.psalm(text, tone, strict=True, **options).to_score())

    assert melody(STORED_FORMULA) == "F4 G4 A4 A4 A4 A4 A4 A4 C5 A4 A4 A4 A4 A4 A4 A4 G4 F4 D4 D4"
    assert melody({"tone": "6", "mediant": "g 'h (f) f."}) == (
        "F4 G4 A4 A4 A4 A4 A4 A4 G4 A4 F4 A4 A4 A4 A4 A4 F4 G4 A4 G4 F4 F4"
    )
    solemn = f"{STORED_FORMULA}; solemn_intonation: d f; solemn_mediant: g 'i (h) h.; second_reciting: g"
    assert melody(solemn, solemn=True) == "D4 F4 A4 A4 A4 A4 A4 G4 B4 A4 G4 G4 G4 G4 G4 G4 G4 F4 D4 D4"


def test_stored_psalm_texts_are_pointed_as_before():
    english = chantsvg.psalm(STORED_ENGLISH, "8G", strict=True)
    assert pointed(english, "b") == ["na", "peo", "ward", "ev"]
    assert " ".join(pointed(english, "i")) == "all ye eth for"
    pasted = chantsvg.psalm(STORED_PASTED, "8G", strict=True)
    assert pasted.name == "Canticum" and pointed(pasted, "b") == ["pé", "sǽ", "gló", "Dó", "san"]


# Booklets

STORED_BOOKLET = f"""---
title: Vespers
subtitle: Sunday
language: en
paper: A5
margins: 18 14 18 16mm
font_size: 11
title_page: true
contents: true
impose: false
staff_color: "#d0281e"
doxology: true
layout: for-the-site
chantsvg:
  language: Latin
  layout: pointed
---

## Psalmody

> All sit.

A *quiet* and **firm** [voice](https://example.org),<br>then\\
silence. <!-- unseen -->

- candles
- incense

```psalm antiphon=antiphon.gabc
{VERSE}
```

---

### Hymn

```gabc stack width=300
{HYMN}
```

```gabc file=antiphon.gabc
```

| | |
|---|---|
| V/. Benedicámus Dómino. | Bless. |
| ℟. Deo grátias. | Thanks #1. |

![A cross](cross.svg)
"""
CROSS = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M4 0h1v9H4zM0 3h9v1H0z"/></svg>'
)


@pytest.fixture
def pdf_pages():
    for name in "typst", "markdown_it", "yaml", "coloraide":
        need_module(name)
    write({"a.md": STORED_BOOKLET, "antiphon.gabc": ANTIPHON, "cross.svg": CROSS, "b.md": "Compline ends."})
    return lambda name: need_module("pypdf").PdfReader(name).pages


def size(page):
    return round(page.mediabox.width), round(page.mediabox.height)


def test_a_stored_booklet(pdf_pages):
    book = chantsvg.book("a.md", Path("b.md"), strict=True)
    assert isinstance(book, chantsvg.Book) and not book.diagnostics
    book.save("a.pdf")
    book.save(Path("sheets.pdf"), impose=True)
    pages, sheets = pdf_pages("a.pdf"), pdf_pages("sheets.pdf")
    text = "".join("".join(page.extract_text() for page in pages).split())
    printed = "Vespers Sunday Psalmody sit. quiet firm voice silence. candles Spirítui Procul ℣. #1. Compline"
    assert [word for word in printed.split() if word not in text] == [] and "unseen" not in text
    assert size(pages[0]) == (420, 595) and len(sheets) == -(-len(pages) // 4) * 2
    assert size(sheets[0]) == pytest.approx((842, 595), abs=3)


def test_the_options_of_a_booklet(pdf_pages):
    for paper, width in ("half-Letter", 396), ("6x9in", 432):
        options = {"title": "Night", "subtitle": "Monday", "language": "pt-BR", "margins": "15mm"}
        options |= {"font_size": 12, "title_page": False, "contents": False, "impose": False}
        chantsvg.book("b.md", paper=paper, staff_size=9, solemn=True, **options).save("b.pdf")
        (page,) = pdf_pages("b.pdf")
        assert size(page)[0] == width
    write({"faulty.md": "Words.\n\n```gabc\n(c4) a(gu)\n```\n"})
    with pytest.warns(chantsvg.ChantWarning):
        (fault,) = chantsvg.book("faulty.md").diagnostics
    assert fault.line == 4
    with pytest.raises(chantsvg.ChantError):
        chantsvg.book("faulty.md", strict=True)


# The command line


def test_the_book_command(pdf_pages):
    run("chantsvg", "book", "b.md", "-q")
    flags = "--impose --paper A6 --title Night --subtitle Monday --language en --margins 9mm --font-size 9"
    run("chantsvg", "book", "a.md", "b.md", "-o", "c.pdf", "--no-title-page", "--no-contents", *flags.split())
    assert len(pdf_pages("b.pdf")) == 1 and size(pdf_pages("c.pdf")[0]) == pytest.approx((595, 420), abs=3)
    run("chantsvg", "check", "a.md")


def test_the_preview_of_a_booklet(pdf_pages):
    command = process("chantsvg", "preview", "b.md", "--no-browser", "--port", "0")
    with subprocess.Popen(**command, stdout=subprocess.PIPE) as server:
        try:
            port = re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1]
            connection = HTTPConnection("127.0.0.1", int(port), timeout=60)
            connection.request("GET", "/")
            assert connection.getresponse().status == 200
            connection.close()
        finally:
            server.terminate()


def test_the_psalm_command():
    write({"in/a.txt": PSALM, "antiphon.gabc": ANTIPHON})
    flags = "--tone 8G --solemn --intonation every --doxology --name Laudate --layout full --width 500"
    run("chantsvg", "psalm", "in/a.txt", "-o", "a.svg", *flags.split())
    psalm = chantsvg.psalm(
        PSALM, "8G", solemn=True, intonation="every", doxology=True, name="Laudate", layout="full"
    )
    assert read("a.svg").strip() == chantsvg.render(psalm, width=500).strip()
    run("chantsvg", "psalm", "in", "--antiphon", "antiphon.gabc", "--to", "gabc", "-o", "out/", "-j", "1")
    assert sung(chantsvg.load("out/a.gabc")).startswith(VERSE_IN_8G)
    run("chantsvg", "psalm", "in/a.txt", "--tone", STORED_FORMULA, "-o", "a.md")
    assert read("a.md").strip() == chantsvg.psalm(PSALM, STORED_FORMULA).to_markdown().strip()
    run("chantsvg", "psalm", "-", "--tone", "8G", "-o", "a.mid", "--tempo", "99", input=VERSE)
    assert Path("a.mid").read_bytes() == chantsvg.psalm(VERSE, "8G").to_score().to_midi(tempo=99)


def test_the_convert_command():
    write({"in/a.gabc": KYRIE})
    score = chantsvg.parse(KYRIE)
    run("chantsvg", "convert", "in", "-o", "archive", "--to", "mei")
    assert read("archive/a.mei") == score.to_mei()
    run("chantsvg", "convert", "in/a.gabc", "-o", "a.musicxml", "--transpose", "-2")
    assert read("a.musicxml") == score.to_musicxml(transpose=-2)
    run("chantsvg", "convert", "in/a.gabc", "-o", "a.volpiano")
    assert read("a.volpiano").splitlines()[0] == score.to_volpiano()
    assert sung(chantsvg.parse(run("chantsvg", "convert", "a.volpiano", "-o", "-"))) == sung(score)


def test_the_new_options_of_the_render_command():
    write({"hymn.gabc": HYMN, "a.volpiano": MELODY, "macros.gabc": WITH_MACROS, "choir.sty": MACRO_FILE})
    run("chantsvg", "render", "hymn.gabc", "--stack", "--notation", "modern", "--transpose=-3")
    expected = chantsvg.render(HYMN, stack=True, notation="modern", transpose=-3)
    assert read("hymn.svg").strip() == expected.strip()
    run("chantsvg", "render", "a.volpiano", "--format", "volpiano", "--words", MELODY_WORDS)
    assert read("a.svg").strip() == chantsvg.render(MELODY, words=MELODY_WORDS).strip()
    run(
        "chantsvg", "render", "macros.gabc", "--macro-file", "choir.sty", "--macros", "rubric=ter", "--strict"
    )
    assert "terbis" in data(read("macros.svg"), "lyric", "text")


# Plug-ins


def assert_is_the_psalm(block):
    assert block.find_class("note") and len(block.find_class("verse")) == 2


def test_the_html_command():
    blocks = [
        f'<pre><code class="language-psalm">% chantsvg: tone=8G doxology\n{VERSE}</code></pre>',
        f'<pre data-lang="psalm">% chantsvg: antiphon=a.gabc doxology\n{VERSE}</pre>',
    ]
    write({"site/index.html": "".join(blocks), "site/a.gabc": ANTIPHON})
    run("chantsvg", "html", "site")
    first, second = html.fromstring(read("site/index.html")).find_class("chant-block")
    assert_is_the_psalm(first)
    assert_is_the_psalm(second)


def test_markdown():
    markdown = need_module("markdown")
    write({"chants/a.gabc": ANTIPHON, "chants/choir.sty": MACRO_FILE})
    fences = [
        f"psalm tone=8G doxology width=500\n{VERSE}",
        f"psalm antiphon=a.gabc doxology solemn intonation=every name=Laudate\n{VERSE}",
        f"gabc stack notation=modern transpose=-2\n{HYMN}",
        f"gabc format=volpiano\n{MELODY}\n{MELODY_WORDS}",
        f"gabc macro_file=choir.sty\n{WITH_MACROS}",
    ]
    text = "".join(f"```{fence}\n```\n\n" for fence in fences)
    config = {"chantsvg": {"base_path": "chants", "strict": True}}
    page = html.fromstring(markdown.markdown(text, extensions=["chantsvg"], extension_configs=config))
    by_tone, by_antiphon, hymn, melody, with_macros = page.find_class("chant-block")
    assert_is_the_psalm(by_tone)
    assert_is_the_psalm(by_antiphon)
    assert hymn.find_class("verse-number") and hymn.find_class("note")[0].get("data-sung") == "F4"
    assert len(melody.find_class("note")) == 15 and with_macros.xpath(".//*[@data-text='bis']")


def test_sphinx():
    for name in "sphinx", "myst_parser":
        need_module(name)
    write(
        {
            "conf.py": 'extensions = ["chantsvg.sphinx", "myst_parser"]\n'
            'myst_fence_as_directive = ["gabc", "psalm"]\n',
            "index.rst": f".. psalm::\n   :tone: 8G\n   :doxology:\n   :width: 500\n\n   {VERSE}\n",
            "myst.md": f"---\norphan: true\n---\n```{{psalm}}\n:tone: 2\n:doxology:\n\n{VERSE}\n```\n",
        }
    )
    run("sphinx", "-b", "html", "-W", "-q", ".", "_build")
    for name in "index", "myst":
        assert_is_the_psalm(html.fromstring(read(f"_build/{name}.html")).find_class("chant-block")[0])


def test_notebooks():
    need_module("IPython")
    program = f"""
import json, os, chantsvg
os.environ["IPYTHONDIR"] = ".ipython"
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
shell.run_line_magic("load_ext", "chantsvg")
cell = shell.run_cell_magic("psalm", "tone=8G doxology", {VERSE!r})
cell.save("cell.svg")
shown = (cell, chantsvg.psalm({VERSE!r}, "2"))
print(json.dumps([list(shell.display_formatter.format(each)[0]) for each in shown]))
"""
    write({"program.py": program})
    assert [{"text/html", "image/svg+xml"} <= set(each) for each in json.loads(run("program"))] == [True] * 2
    assert len(found(read("cell.svg"), "verse")) == 2
