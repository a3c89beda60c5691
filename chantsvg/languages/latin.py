"""Divides liturgical Latin into syllables, as the books of Solesmes do.

A word is first cut after its prefixes. In each part, an i or u that is a consonant is respelt, which leaves
one vowel or diphthong for each syllable. The consonants between two of them are then shared out.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

# What the letters of a word do not tell: its prefixes, and the vowels that break the rules.
# The entries are parted by spaces. Each is a regular expression over small letters with no accents, in which
# æ and œ are written out and j is i. It fits the opening of a word, or of what follows a prefix.

FORMS_OF_IRE = "ii iens ient[eiu] ier(?:a[mnst]|unt|i[mnst]|o$|e$) iu[ei][rst]"
"""These words open with the vowel i, though another vowel follows: i-ens, i-e-runt."""

ROOTS_IN_J_OR_V = (
    "iac ie[cx] iic iu[bcdgrstv] iun[cgx] iuu uad uen[ie] uent[ou] uer[st] uest uia uid uin[ce] uita uo[clr]"
)
"""After a prefix, only these open with an i or u that is a consonant: ad-iu-tor, but ab-i-e-runt."""

_ROOTS_IN_A_VOWEL = (
    "e[ao]$ ea[mnst] eun i$ i[ei] ib[aiou] i[mst]$ imus ir[ei] is[st] it[aeiou] iv "  # eo
    "es$ es[st] er(?:a[mnst]|i[mnst]|o$|unt) "  # sum
    "act ag eg ig em[aeioptu] im[aeiou] ed es[uo] ic[ei] "  # ago, emo, edo, iacio
    "ab[lsu] ad aedif aequ aest ambul amic anh aper ard ares argu ast att aud aur "
    "eb eff ele emin enn err ex ill imp in ob omn op or[an] ung unc unx ur[aeiou] us[st]"
)
_ROOTS_IN_S = (
    "scand scen[ds] scind sciss scri scrut spa[rt] spe[crx] spic spir splen spo[lnp] spu "
    "sta ste sti[glnpt] sto$ str[aeiu] stup"
)
_ANY_ROOT = "[a-z]*[aeiouy]"

PREFIXES = (
    # Prefixes, and the roots before which they are prefixes. The first row that fits is taken.
    ("abs", "con d temi te[nr][tgrs] tin tol tra[chx] tru tul"),
    ("obs", "cur tru[ds]"),
    ("dis", "par(?![gs]) perd pon pos pu tr[ai][bchx]"),
    ("tran", "scen scri sil[iu] su[aeilmotu] ser"),
    ("pro", "deamb"),
    ("intro retro ante circu", "i e[aou]"),
    ("inter super praeter preter propter subter per", f"{_ROOTS_IN_A_VOWEL} {_ROOTS_IN_S} trans"),
    ("inter super praeter preter subter per con dis", ROOTS_IN_J_OR_V),
    ("red", "a[cgm] a[dr] e[agmou] i u[nl] ol"),
    ("prod", "act ag amb e[gou] ea er[aiou] es[st] i[abegirsv]"),
    ("amb", "ag e[ds] i[abegiortuv] u[rs]"),
    ("ind", "u[aeimotv] usi"),
    ("pot", "e[nrs] u[ei]"),
    ("omni prae pre im", "pot"),
    ("circum trans ab ad ob sub ex in", _ANY_ROOT),
    ("a con de di intro pre prae pro re", _ROOTS_IN_S),
    ("au su", "sp[ei][cr]"),
    ("co com con de per prae re", "ad ex per[ei] sub trans"),
    ("co", "e[gorux] i[ei]"),
    ("com", "e[ds][aeiot]"),
    ("de re", "u[lnrst]"),
    ("ante", "u"),
    ("re", "coni[au]"),
    # Words that are two words
    ("alter", "ut"),
    ("arch", "ang"),
    ("et quon", "iam$ enim$"),
    ("id semet temet memet", "eo$ ips"),
    ("neg", "oti"),
    ("post", "ea$ er[aiou] h"),
    ("quem", "admod"),
    ("sic vel", "uti?$"),
)

NO_PREFIX = (
    "abac abel abra[hm] abyss adam$ adip(?!isc) adon asper(?![gns]) astr(?:a|is|o|um|orum)$ exod exeg "
    "interi[ou]r interi[mu]s?$ intera[bmnrtv](?!h|bl) superi(?:[ou][rs]|s?$) supera[bmnrstv]?$ "
    "supera[bmrtv][aeio] superabunt peric[lu] periti peregri redamn inguin"
)
"""These only seem to open with a prefix."""

HIATUS = (
    "(?:isra|micha|rapha|isma|nathana|misa)-el a-er(?:$|[aei][ms]?$) po-e[mt] (?:n|al|sil|gelb)o-e$ io-el "
    "sa-ul(?:$|is$|em$) esa-u$ (?:emma|nicola|archela|stanisla|wencesla|ladisla|menela)-u[ms]$ capharna-u "
    "[eiy]sai-a (?:ten|stren)ui-o (?:e|re)?langu-(?:er[aiou]|i$|it|is[st]) le-unc "
    "(?:e|re|ob)?langu-imus coenomy-i"
)
"""The hyphen parts two vowels that the rules would sing together."""

DIPHTHONGS = (
    "saec c[ao]el quaes quaer prae laet h[ao]ed haer aeg aeq aest aeth foed poen proel"
    " aet aed aem caes maer moer maes saep saev taed foet refraen trophae "
    "galilae iudae judae hebrae pharisae chaldae matthae"
)
"""Some printers put the acute on the second letter of ae or oe. In these it does not part them."""

CONSONANTS = "ben-iam sal-u[aeiou] ser-u[aeiou] par-u[aou] sol-u[aeo] sil-ua cur-u[ao]"
"""The i or u after the hyphen is a consonant, though no vowel stands before it. Manuscripts write u for v."""


_LIGATURES = {"æ": "ae", "œ": "oe"}
_ACUTE, _DIAERESIS = "\u0301", "\u0308"
_NAME_WITH_A_U = re.compile(r"(?i)(?:\bsaúl(?:is|em|[ie])?|\waú|\w{3}aú[ms])\b")
_MOST_PREFIXES = 3


def _any_of(entries: str) -> str:
    """One pattern for one of the lists above. What follows an entry's hyphen is only looked at."""
    return "(?:" + "|".join(re.sub(r"(?<!\[a)-(.*)", r"(?=\1)", entry) for entry in entries.split()) + ")"


_PREFIXES = "|".join(f"{_any_of(prefixes)}(?={_any_of(roots)})" for prefixes, roots in PREFIXES)
_PREFIX = re.compile(f"{_any_of(HIATUS)}|(?!{_any_of(NO_PREFIX)})(?:{_PREFIXES})")
_BEFORE_CONSONANT = re.compile(_any_of(CONSONANTS))
_DIPHTHONG = re.compile(_any_of(DIPHTHONGS))
_FORM_OF_IRE = re.compile(_any_of(FORMS_OF_IRE))
_ROOT_IN_J_OR_V = re.compile(_any_of(ROOTS_IN_J_OR_V))

# From here on, a capital is a vowel with an acute or a diaeresis.
_VOWEL = "[aeiouyAEIOUY]"
_V_OR_J_AS_VOWEL = re.compile(f"[jv](?!{_VOWEL})")
_U_AS_CONSONANT = re.compile(f"(?<=q)u|(?<=ng)u(?={_VOWEL})")
_I_OR_U_AS_CONSONANT = re.compile(f"(^|{_VOWEL})[iuy](?={_VOWEL})|^(h)i(?=[eE][rs]|is$)|^i(?=h{_VOWEL})")
_SUNG_VOWEL = re.compile(
    f"[aAoO]e|[aA]u|^[eE]u(?=s)|(?<=^d)eu(?=ter)|(?<=^eh)eu|[eE]u(?![ms](?!{_VOWEL})|n[dt])|{_VOWEL}"
)
_OPENING_CONSONANTS = re.compile(r"(?:(?:[cpt]h|[bcdfgpt])r|(?:[cp]h|[bcfgp])l|[cpt]h|gn|[gq]w|.)?$")
_SOFT_SC = re.compile("sc(?:[eiy]|[ao]e)", re.IGNORECASE)
_TYPED_HYPHEN = re.compile(r"(?<=[^-‐‑\s])[-‐‑](?=\W?\w)(?![-‐‑\s])")


def syllabify(word: str) -> tuple[str, ...]:
    """The syllables of a Latin word, with its case, accents and punctuation.

    A word with hyphens is divided at these and nowhere else.

    >>> syllabify("Dóminus")
    ('Dó', 'mi', 'nus')
    """
    syllables: list[str] = []
    for each in re.findall(r"[\S\xa0]+", word):
        syllables += _TYPED_HYPHEN.split(each) if has_typed_hyphen(each) else _divided(each)
    return tuple(syllables)


def has_typed_hyphen(word: str) -> bool:
    return bool(_TYPED_HYPHEN.search(word))


@lru_cache(maxsize=4096)
def plain_spelling(word: str) -> str:
    """The word's letters alone, small, with no accents or ligatures."""
    return "".join(letter for letter, _ in _letters(word)).lower()


@lru_cache(maxsize=4096)
def _divided(word: str) -> tuple[str, ...]:
    letters = list(_letters(word))
    spelling, places = "".join(letter for letter, _ in letters), [place for _, place in letters]
    cuts = [end for end in _ends_of_prefixes(spelling) if places[end] != places[end - 1]]  # not in æ or œ
    starts = [
        places[start + inside]
        for start, end in pairwise([0, *cuts, len(spelling)])
        for inside in _starts_of_syllables(_respelt(spelling[start:end], opens_word=start == 0))
    ]
    return tuple(word[start:end] for start, end in pairwise([0, *starts[1:], len(word)]))


def _letters(word: str) -> Iterator[tuple[str, int]]:
    """Each letter and its place in the word. It is small, unless it has an acute or a diaeresis."""
    for found in re.finditer(r"[^\W\d_][\u0300-\u036f]*", word):
        decomposed = unicodedata.normalize("NFD", found[0].lower())
        letters = _LIGATURES.get(decomposed[0], decomposed[0])
        marked = letters[0] in "aeiouy" and (_ACUTE in decomposed or _DIAERESIS in decomposed)
        if decomposed == f"u{_ACUTE}" and word[: found.start()].lower().endswith("a"):
            marked = bool(_NAME_WITH_A_U.search(word))  # many books put the acute of au on the u
        for letter in letters.capitalize() if marked else letters:
            yield letter, found.start()


def _ends_of_prefixes(spelling: str) -> Iterator[int]:
    plain, end = spelling.lower().replace("j", "i"), 0
    for _ in range(_MOST_PREFIXES):
        if prefix := _PREFIX.match(plain, end):
            yield (end := prefix.end())


def _starts_of_syllables(part: str) -> list[int]:
    """Where the syllables of a prefix or a root start. There are none if it has no vowel."""
    vowels = [found.span() for found in _SUNG_VOWEL.finditer(part)]
    starts = [0] if vowels else []
    for (_, first), (last, _) in pairwise(vowels):
        if last - first >= len("sc") and _SOFT_SC.match(part, last - len("sc")):
            starts.append(last - len("sc"))
        elif opening := _OPENING_CONSONANTS.search(part, first, last):
            starts.append(opening.start())
    return starts


def _respelt(part: str, opens_word: bool) -> str:
    """With w for an i, u or y that is a consonant, i for a j or v that is a vowel, and plain diphthongs."""
    plain = part.lower()
    if root := _DIPHTHONG.match(plain):
        part = root[0] + part[root.end() :]
    if part.startswith(("i", "u")) and (
        _FORM_OF_IRE.match(plain) if opens_word else not _ROOT_IN_J_OR_V.match(plain)
    ):
        part = part[0].upper() + part[1:]
    if opens_word and (before := _BEFORE_CONSONANT.match(plain)) and part[before.end()].islower():
        part = f"{part[: before.end()]}w{part[before.end() + 1 :]}"
    part = _U_AS_CONSONANT.sub("w", _V_OR_J_AS_VOWEL.sub("i", part))
    return _I_OR_U_AS_CONSONANT.sub(r"\1\2w", part)


def has_long_penult(syllables: Sequence[str]) -> bool:
    """Whether the spelling shows that the last syllable but one is long, and so takes the stress.

    A consonant that closes only a prefix, as in pér-e-o, does not make it so.
    """
    penult, last = map(plain_spelling, syllables[-2:])
    is_closed = bool(re.search("[^aeiouy]$", penult) and re.match("[^aeiouyh]", last))
    return is_closed or bool(re.search("[ao]e|au", penult) or re.match("[xzj]|gn|sc|que$", last))
