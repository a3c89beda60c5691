"""What the letters of a Latin word do not tell: its prefixes, and the vowels that break the rules.

The entries are parted by spaces. Each is a regular expression over small letters with no accents, in which
æ and œ are written out and j is i. It fits the opening of a word, or of what follows a prefix.
"""

FORMS_OF_IRE = "ii iens ient[eiu] ier(?:a[mnst]|unt|i[mnst]|o$|e$) iu[ei][rst]"
"""These words open with the vowel i, though another vowel follows: i-ens, i-e-runt."""

ROOTS_IN_J_OR_V = (
    "iac ie[cx] iu[bcdgnrstv] iuu uad uen[ie] uent[ou] uer[st] uest uia uid uin[ce] uita uo[clr]"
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
    ("co", "e[gorux]"),
    ("com", "e[ds][aeiot]"),
    ("de re", "u[lnrst]"),
    ("intro", "i"),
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
    "sa-ul(?:$|is$|em$) esa-u$ (?:emma|nicola|archela|stanisla)-u[ms]$ capharna-u "
    "[eiy]sai-a (?:ten|stren)ui-o (?:e|re)?langu-(?:er[aiou]|i$|it|is[st]) le-unc"
)
"""The hyphen parts two vowels that the rules would sing together."""

DIPHTHONGS = (
    "saec c[ao]el quaes quaer prae laet h[ao]ed haer aeg aeq aest aeth foed poen proel gaud laud claud paup "
    "aud aur aut"
)
"""Some printers put the acute on the second letter of ae, oe or au. In these it does not part them."""

CONSONANTS = "ben-iam sal-u[aeiou] ser-u[aeiou] par-u[aou] sol-u[aeo] sil-ua cur-u[ao]"
"""The i or u after the hyphen is a consonant, though no vowel stands before it. Manuscripts write u for v."""
