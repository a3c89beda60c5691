"""Latin words, divided as the chant books divide them."""

import unicodedata
from unicodedata import normalize

import pytest
from hypothesis import given
from hypothesis import strategies as st

from chantsvg import syllabify

RULES = {
    "one consonant goes with the second vowel": "Dó-mi-nus mi-se-ri-cór-di-a di-xit",
    "of several, the last does": "om-nes sanc-tus nos-ter ter-ra sem-per",
    "a stop or f holds on to l and r": "pa-trem té-ne-bræ tem-plum af-flíc-ti",
    "ch, ph, th and gn are one sound": "brá-chi-o pro-phé-ta cí-tha-ra ma-gnus se-púl-chrum",
    "so is sc before e and i": "co-gnó-sce-re pi-sces pas-cha es-ca",
    "diphthongs": "cæ-li cae-li cœ-li coe-li lau-dá-te eu-ge heu",
    "eu is mostly two vowels": "De-us me-um e-un-tes le-ún-cu-lus",
    "a mark on the second letter parts them": "Is-ra-ël Mi-cha-é-lis po-é-ta a-ë-re Sa-úl",
    "but not where the word has no other reading": "saé-cu-la caé-lum ex-aú-di gaú-di-um",
    "names that books leave unmarked": "Is-ra-el Mi-cha-el No-e E-sa-u Mó-y-ses A-a-ron",
    "u after q and ng": "quó-que an-tí-quus san-guis lin-gua ar-gu-it su-á-vis",
    "i and j as consonants": "Ie-sus Je-sus e-ius e-jus al-le-lú-ia ma-ior iam Ie-rú-sa-lem",
    "i as a vowel": "fí-li-i di-é-i cu-i Si-on i-it",
    "prefixes": "in-i-mí-cos ab-é-o red-émp-tor sic-ut ad-o-rá-te per-í-bit ob-au-dí-te de-scén-dit",
    "i after a prefix": "ad-iú-tor in-iús-tus ab-i-é-runt ex-i-it con-iúnc-tus",
    "what only looks like a prefix": "A-bra-ham a-býs-sus á-di-pe pe-rí-cu-lum su-pé-ri-or",
    "case and punctuation": "DÓ-MI-NUS Æ-gýp-to «Dó-mi-ne,» (al-le-lú-ia.) est:",
}


@pytest.mark.parametrize("rule", RULES)
def test_division(rule):
    words = RULES[rule].split()
    assert ["-".join(syllabify(word.replace("-", ""))) for word in words] == words


def test_typed_hyphens_override_the_rules():
    assert syllabify("san-cto") == ("san", "cto")
    assert syllabify("Moy-ses,") == ("Moy", "ses,")


def test_a_combining_accent_stays_with_its_letter():
    decomposed = syllabify(unicodedata.normalize("NFD", "sǽcula"))
    assert [unicodedata.normalize("NFC", each) for each in decomposed] == ["sǽ", "cu", "la"]


def test_what_has_no_vowel_is_not_divided():
    assert [syllabify(each) for each in ("", "*", "Ps.")] == [(), ("*",), ("Ps.",)]


@given(st.text("aeiouyæœáéǽëbcdghjlmnpqrstvxAEIİß,'\u0301", min_size=1, max_size=14))
def test_no_letter_is_lost(word):
    syllables = syllabify(word)
    assert normalize("NFC", "".join(syllables)) == normalize("NFC", word)
    assert all(syllables)
