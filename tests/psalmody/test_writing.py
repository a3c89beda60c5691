"""A psalm as a score and as pointed text."""

import pickle
import re
from itertools import groupby

import pytest
from lxml import html
from psalm_singing import VERSE, faulty

from chantsvg import ChantError, parse, psalm
from chantsvg.model.text import plain

TEXT = f"{VERSE}\nQuóniam confirmáta est † misericórdia eius: * manet in ætérnum."


def test_the_gabc_has_a_bar_for_each_sign_and_no_hollow_note():
    assert " ".join(psalm(TEXT, "8G").to_score().to_gabc().split()) == (
        "office-part: Psalmus; "
        "mode: 8; mode-differentia: G; %% (c4) Lau(g)dá(h)te(j) Dó(j)mi(j)num,(j) om(j)nes(j) "
        "gen(k)tes:(j.) <c>*</c>(:) lau(j)dá(j)te(j) e(j)um,(j) om(i)nes(j) pó(h)pu(g)li.(g.) (::) "
        "2.() Quón(j)i(j)am(j) con(j)fir(j)má(j)ta(h) est(h.) <c>+</c>(,) "
        "mi(j)se(j)ri(j)cór(j)di(j)a(j) e(k)ius:(j.) <c>*</c>(:) ma(j)net(j) in(i) æ(j)tér(h)num.(g.) (::)"
    )


def test_the_score_is_read_back_whatever_the_words_hold():
    score = psalm("(Dó%mine {De$us} * <c>tu|a</c>) [es]", "1D", name="50%; {b}").to_score()
    assert parse(score.to_gabc()) == score
    assert plain(score.title) == "50%; {b}"


def columns(score):
    """The notes of each column in gabc, and what each verse has under them."""
    music = re.findall(r"\((.*?)\)", score.to_gabc())
    texts = [[plain(verse.text) for verse in syllable.verses] for syllable in score.syllables]
    return [(notes, *text) for notes, text in zip(music, texts, strict=True)]


def test_the_stacked_score_has_the_formula_once():
    assert columns(psalm(TEXT, "8G").to_score(stacked=True)) == [
        ("c4", ""),
        ("", "1.", "2."),
        ("g", "Lau", ""),
        ("h", "dá", ""),
        ("jr0", "te Dóminum,", "Quóniam confir"),
        ("jr", "", "má"),
        ("hr", "", "ta"),
        ("hr.", "", "est"),
        (",", "", "†"),
        ("jr0", "omnes", "misericórdia"),
        ("k", "gen", "e"),
        ("jr", "", ""),
        ("j.", "tes:", "ius:"),
        (":Z", "*", "*"),
        ("jr0", "laudáte eum,", "manet"),
        ("i", "om", "in"),
        ("j", "nes", "æ"),
        ("h", "pó", "tér"),
        ("gr", "pu", ""),
        ("g.", "li.", "num."),
        ("::", ""),
    ]


@pytest.mark.parametrize("tone", ["1D", "3b", "4E", "peregrinus"])
def test_a_stacked_verse_has_the_cadences_that_it_sings_in_full(tone):
    def melody(score):
        """A run of one pitch counts once, as the reciting note does."""
        return [pitch for pitch, _ in groupby(note.name for note in score.sung_notes())]

    whole = psalm(TEXT, tone)
    stacked = whole.to_score(stacked=True)
    in_turn = [pitch for pitch, _ in groupby(melody(stacked.verse(1)) + melody(stacked.verse(2)))]
    assert in_turn == melody(whole.to_score())


def test_the_magnificats_first_verse_stands_before_the_stack():
    score = psalm(f"Magníficat * ánima mea Dóminum.\n{VERSE}\n{VERSE}", "8G").to_score(stacked=True)
    assert columns(score)[4:6] == [("j.", "cat"), (":", "*")]
    assert columns(score)[14:16] == [("::Z-", ""), ("", "2.", "3.")]


def test_a_hundred_flexes_are_not_stacked():
    with pytest.raises(ChantError, match="100 flexes"):
        psalm("et † " * 100 + f"{VERSE}\n" * 201, "8G").to_score(stacked=True)


def test_markdown():
    assert psalm(TEXT, "8G").to_markdown() == (
        "1\\. Laudáte Dóminum, omnes **gen**tes:\xa0\\* laudáte eum, *omnes* **pó**puli.\n\n"
        "2\\. Quóniam confir**má**ta est\xa0† misericórdia **e**ius:\xa0\\* manet *in* *æ***tér**num.\n"
    )


def test_html():
    page = html.fromstring(psalm(TEXT, "7a").to_html())
    assert [each.text for each in page.xpath("p[1]/b")] == ["om", "gen", "om", "pó"]
    assert [" ".join(each.text_content().split()) for each in page] == [
        f"{number}. {verse}" for number, verse in enumerate(TEXT.splitlines(), 1)
    ]


def test_pointed_text_is_escaped():
    hostile = faulty("<script>x</script> & [a](b) _c_ * <img/src=x> `Amen`\nAmen")
    assert {each.tag for each in html.fromstring(hostile.to_html()).iter()} <= {"div", "p", "span", "b", "i"}
    assert hostile.to_markdown().startswith("1\\. &lt;script&gt;x&lt;/script&gt;\xa0&amp; ")
    assert not {"<", "[", "`", "_"} & set(
        hostile.to_markdown().replace("\\[", "").replace("\\`", "").replace("\\_", "")
    )


def test_a_psalm_is_a_value():
    one = psalm(TEXT, "8G", name="Psalm 116")
    assert pickle.loads(pickle.dumps(one)) == one != psalm(TEXT, "8c", name="Psalm 116")
    assert repr(one) == "<psalm 'Psalm 116', tone 8G, 2 verses>"
