"""Which syllable gets which note."""

import pytest
from psalm_singing import VERSE, faulty, notes, sung

from chantsvg import ChantError, psalm


def later(verse, tone, **options):
    """As it is sung when it is not the first."""
    return sung(psalm(f"{VERSE}\n{verse}", tone, **options))[1]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("in corde meo", "in:C cor:C de:C me:D o:C"),
        ("ad te, Dómine", "ad:C te:C Dó:D mi:C ne:C"),
        ("qui potens est", "qui:C pot:D ens:C est:C"),
        ("et líbera me", "et:C lí:C be:C ra:D me:C"),
        ("sperávi in te", "spe:C rá:C vi:C in:D te:C"),
        ("ad te Oculi", "ad:C te:C O:D cu:C li:C"),
    ],
)
def test_the_accent_is_three_back_if_that_is_stressed_and_else_two(words, expected):
    assert later(f"{words} * Amen", "8G").startswith(f"{expected} *")


def test_a_second_accent_is_found_from_the_first():
    assert later("Dixit Dóminus Dómino * a dextris meis", "7a") == (
        "Di:D xit:D Dó:F mi:E nus:E Dó:D mi:E no:E * a:D dex:E tris:D me:C is:BA"
    )


def test_a_spare_note_before_the_accent_takes_the_stressed_syllable():
    assert later("nomen Dómini * et usque in sǽculum", "3b").startswith("no:D men:C Dó:C mi:BA ni:C")
    assert later("nomen eius * et usque in sǽculum", "4E").endswith("us:G que:A in:BA sǽ:G cu:GF lum:E")


def test_the_flex_falls_after_its_accent():
    assert later("dedit paupéribus: † iustítia eius † manet semper * Amen", "8G").startswith(
        "de:C dit:C pau:C pé:C ri:A bus:A † ius:C tí:C ti:C a:C e:C ius:A † ma:C net:C sem:D per:C *"
    )


def test_a_first_verse_with_a_flex_is_intoned_once():
    assert notes(psalm("Beátus vir qui ábiit † et in via stetit * non sedit", "2")) == (
        "C D F F F F D D † F F F F G F * E C D"
    )


def test_the_intonation_is_for_the_first_verse_or_for_every_one():
    text = f"{VERSE}\n{VERSE}"
    assert [notes(psalm(text, "8G"), verse)[:5] for verse in (1, 2)] == ["G A C", "C C C"]
    assert notes(psalm(text, "8G", intonation="every"), 2)[:5] == "G A C"


def test_a_short_half_drops_the_intonation_and_then_the_start_of_its_cadence():
    assert sung(psalm("Laudáte * eum", "8G")) == ["Lau:C dá:D te:C * e:A um:G"]
    assert sung(psalm("Laudáte * Dóminum", "4E")) == ["Lau:A dá:B te:A * Dó:G mi:GF num:E"]


@pytest.mark.parametrize("solemn", [False, True])
@pytest.mark.parametrize(("tone", "opening"), [("8G", "G AG GC C"), ("2", "C DC CF F"), ("5", "F A C C")])
def test_the_magnificat_opens_with_no_mediant(solemn, tone, opening):
    assert notes(psalm("Magníficat * ánima mea Dóminum.", tone, solemn=solemn)).startswith(f"{opening} * ")


def test_the_doxology_is_added_once():
    whole = psalm(VERSE, "8G", doxology=True)
    assert sung(whole)[1].startswith("Gló:C ri:C a:C Pa:C tri:C et:C Fí:D li:C o:C *")
    assert sung(whole)[2].endswith("sæ:C cu:C ló:B rum:C A:A men:G")
    typed = f"{VERSE}\nGlória Patri, et Fílio, * et Spirítui Sancto.\nSicut erat * in princípio."
    assert len(sung(psalm(typed, "8G", doxology=True))) == 3


def test_a_typed_hyphen_changes_the_count():
    assert later("per manum Móy-si * Amen", "8G").startswith("per:C ma:C num:C Móy:D si:C *")


def test_latin_with_many_hyphens_is_still_latin():
    assert "me:A us:G" in sung(psalm("Be-ne-díc-tus Dó-mi-nus * De-us meus", "8G"))[0]


@pytest.mark.parametrize(
    "verse",
    [
        "The Lord is my shép-herd, * he leads me be-síde still wá-ters.",
        "The Lord is my 'shep-herd, * he leads me be-'side still 'wa-ters.",
        "The Lord is my shep'-herd, * he leads me be-side' still wa'-ters.",
        "The Lord is my ‘shep-herd, * he leads me be-’side still wa-ters.",
    ],
)
def test_english_is_divided_and_stressed_as_it_is_typed(verse):
    assert notes(psalm(verse, "7a")) == "CB CD F E D E * D D D D E D C BA"
    assert "'" not in psalm(verse, "7a").to_markdown()


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("in the land of the lív-ing", "of:B the:C lív:A ing:G"),
        ("and his mér-cy is mán-i-fold", "cy:B is:C mán:A i:G fold:G"),
        ("and so I sháll not wánt", "so:B I:C sháll:A not:G wánt:G"),
        ("in the house of the Lórd", "of:B the:C Lórd:AG"),
    ],
)
def test_english_endings(words, expected):
    assert sung(psalm(f"O praise the Lórd * {words}", "8G"))[0].endswith(expected)


def test_an_apostrophe_that_belongs_to_the_word_is_kept():
    text = psalm("The Lord's my 'shep-herd * of our fa-thers' 'chil-dren", "8G").to_html()
    assert "Lord’s" in text
    assert "thers</i>’" in text


def test_among_acutes_apostrophes_are_quotation_marks():
    text = psalm(
        "Dixit insípiens in corde: 'Non est Deus.' * Corrúpti et abominábiles in stúdiis", "8G"
    ).to_html()
    assert "‘Non est <b>De</b>us.’" in text


def test_an_apostrophe_outranks_an_acute_that_is_only_spelling():
    assert sung(psalm("Ren-dez 'grâ-ce * puis-qu'il est l'É-ter-'nel", "2", language="French")) == [
        "Ren:C dez:D grâ:G ce:F * puis:F qu’il:F est:F l’É:F ter:E nel:CD"
    ]


def test_another_alphabet():
    assert notes(psalm("Хва-ли́-те Го́с-по-да * вси я-зы́-цы", "8G")) == "G A C D C C * B C A G"
    assert "Господа is sung as one" in faulty("Хва-ли́-те Господа * вси я-зы́-цы").diagnostics[0].message


def test_english_has_its_own_doxology():
    assert "Spir:A it:G" in sung(psalm("O praise the Lórd * all ye ná-tions", "8G", doxology=True))[1]


def test_another_language_is_not_divided_as_latin():
    assert sung(psalm("Lo-bet den Hérrn, al-le Héi-den, * preist ihn, al-le Völ-ker", "8G")) == [
        "Lo:G bet:A den:C Hérrn:C al:C le:C Héi:D den:C * preist:C ihn:C al:B le:C Völ:A ker:G"
    ]
    assert "cieux:AG" in sung(psalm("Lou-ez Díeu * dans les cie'ux", "8G", language="fr"))[0]


def test_an_undivided_english_word_is_reported(without_dictionary):
    (fault,) = faulty("The Lord is my shepherd * there-fore I shall not 'want").diagnostics
    assert (fault.column, fault.message[:32]) == (16, "shepherd is sung as one syllable")


@pytest.mark.parametrize(
    "options", [{"intonation": "all"}, {"layout": "wide"}, {"solemn": "yes"}, {"name": 4}]
)
def test_a_wrong_option_is_refused(options):
    with pytest.raises(ChantError, match=f"{next(iter(options))}=.* is not possible"):
        psalm(VERSE, "8G", **options)
