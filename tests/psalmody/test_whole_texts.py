"""Whole texts, syllable by syllable. A syllable on the reciting note is shown without its note."""

import re

import pytest
from pages import parsed

import chantsvg
from chantsvg import psalm, recite


def shown(score):
    music = score.to_gabc().partition("%%")[2]
    return " ".join(re.sub(r"</?[ci]>|\(h?\)|^\s*\(\w+\)", "", music).split())


PRAYER = "Orémus.\nDeus pacis, qui nos amas: da nobis grátiam; ut tibi serviámus.\n$Qui vivis"
READING = "Léctio libri Job.\nDixit Job: Scio enim quod vivit. Quis dabit? Hæc spes mea, in sinu meo."
CASES = [
    ("collect simple", PRAYER,
     "Orémus.(f.) (::) Deus pacis, qui nos amas:(f.) (;) da no(g)bis(f) grátiam;(h.) (;) ut tibi "
     "serviámus.(d.) (::) Qui vivis et regnas cum Deo Patre in unitáte Spíritus Sanc(g)ti,(f) Deus,(h.) "
     "(;) per ómnia sǽcula sæculórum.(f.) (::) ℟. A(g.)men.(h.) (::)"),
    ("collect festal", PRAYER,
     "Orémus.(h.) (::) Deus pacis, qui(g) nos(f) amas:(h.) (;) da nobis grátiam;(g.) (;) ut tibi "
     "serviámus.(h.) (::) Qui vivis et regnas cum Deo Patre in unitáte Spíritus Sanc(g)ti,(f) Deus,(h.) "
     "(;) per ómnia sǽcula sæculórum.(h.) (::) ℟. Amen.(h.) (::)"),
    ("collect solemn", PRAYER,
     "Oré(gh)mus.(h.) (::) De(g)us pacis, qui nos amas:(g.) (;) da(g) nobis grátiam;(h.) (;) ut(g) tibi "
     "ser(g)vi(g)ámus.(h.) (::) Qui(g) vivis et regnas cum Deo Patre in unitáte Spíritus Sanc(g)ti,(g) "
     "Deus,(h.) (;) per(g) ómnia sǽcula sæ(g)culó(hg)rum.(g.) (::) ℟. A(g.)men.(h.) (::)"),
    ("collect simple", "Præsta nobis, omnípotens Deus, dona grátiæ tuæ cæléstis, ut in pace semper vivámus.",
     "Præsta nobis, omnípotens Deus, dona grátiæ tuæ(g) cæ(f)léstis,(h.) (;) ut in pace semper "
     "vivámus.(d.) (::)"),
    ("collect solemn", "Da nobis pacem: * et salva nos semper.",
     "Da(g) nobis pacem:(g.) *(;) et(g) salva(g) nos(g) semper.(h.) (::)"),
    ("prophecy", READING,
     "Léctio libri(d) Job.(d.) (::) Dixit Job:(g.) (;) Scio enim quod vivit.(d.) (:) Quis(f) "
     "da(g)bit?(gh..) (:) Hæc spes mea, in si(i)nu me(gxg)o.(g.) (::)"),
    ("epistle", READING,
     "Léc(hi)ti(g)o(g) li(f)bri(g) Job.(g.) (::) Di(g)xit Job:(h.) (;) Scio e(hi)nim(g) quod(g) "
     "vi(f)vit.(g.) (:) Quis(f) da(g)bit?(gh..) (:) Hæc spes me(fh)a,(h.) (;) in(g) si(g)nu(g) "
     "me(gh)o.(h.) (::)"),
    ("gospel", READING,
     "Léctio(f) libri Job.(h.) (::) Dixit Job:(h.) (;) Scio enim(f) quod vivit.(h.) (:) Quis(f) "
     "da(g)bit?(gh..) (:) Hæc spes mea, in si(f!gwh)nu meo.(h.) (::)"),
    ("gospel ad libitum", READING,
     "Léctio li(hf)bri(f) Job.(f.) (::) Di(g)xit Job:(h.) (;) Scio enim quod vi(hf)vit.(f.) (:) Quis(f) "
     "da(g)bit?(gh..) (:) Hæc spes me(fh)a,(h.) (;) in(g) si(g)nu(g) me(gh)o.(h.) (::)"),
    ("gospel ancient", READING,
     "Léctio li(g)bri(g) Job.(g.) (::) Di(g)xit Job:(h.) (;) Scio enim quod vi(g)vit.(g.) (:) Quis(f) "
     "da(g)bit?(gh..) (:) Hæc spes me(fh)a,(h.) (;) in(g) si(g)nu(g) me(gh)o.(h.) (::)"),
    ("lesson", "Dixit Job: Scio enim quod vivit.\nTu autem, Dómine, miserére nobis.\n℟. Deo grátias.",
     "Dixit Job:(g.) (;) Scio enim quod vivit.(d.) (::) Tu au(g)tem,(f) Dómine,(h.) (;) miserére "
     "nobis.(d.) (::) ℟. Deo gráti(d)as.(d.) (::)"),
    ("lesson solemn", "Dixit Job: Scio enim quod vivit.\nTu autem, Dómine, miserére nobis.\n℟. Deo grátias.",
     "Dixit Job:(h.) (;) Scio enim quod(e) vi(f)vit.(d.) (::) Tu au(g)tem,(f) Dómine,(h.) (;) miserére(e) "
     "no(f)bis.(d.) (::) ℟. Deo(e) grá(f)ti(d)as.(d.) (::)"),
    ("lesson ancient", "Dixit Job: Scio enim quod vivit.\nTu autem, Dómine, miserére nobis.\n℟. Deo grátias.",
     "Dixit Job:(h.) (;) Scio enim quod(f) vi(g)vit.(d.) (::) Tu au(g)tem,(f) Dómine,(h.) (;) miserére(f) "
     "no(g)bis.(d.) (::) ℟. Deo(f) grá(g)ti(d)as.(d.) (::)"),
    ("short lesson", "Dixit Job: Scio enim quod vivit.\nTu autem, Dómine, miserére nobis.\n℟. Deo grátias.",
     "Dixit Job:(h.) (;) Scio enim quod vivit.(d.) (::) Tu au(g)tem,(f) Dómine,(h.) (;) miserére "
     "nobis.(d.) (::) ℟. Deo gráti(d)as.(d.) (::)"),
    ("chapter", "Quis ut Deus? Ipse salus nostra est.\n℟. Deo grátias.",
     "Quis(g) ut(f) De(g)us?(gh..) (:) Ipse salus nos(f)tra(e) est.(ef..) (::) ℟. Deo grá(f)ti(e)as.(ef..)"
     " (::)"),
    ("lesson!", "Dixit ad me: Deus locútus est. Et vidit eum Jacób.",
     "Dixit ad(f) me:(hg..) (;) Deus locútus(f) est.(g.) (:) Et vidit eum Ja(f)cób.(g.) (::)"),
    ("versicle solemn", "Vespertína orátio * ascéndat ad te, Dómine.",
     "Vespertína orá(hi)tio(h_) *(;) ascéndat ad(f) te,(e) Dó(f_h)mine.(hiH'G/hih./ghG'FE'/fg/gf.) (::)"),
    ("introit 6", "Laudáte eum in sanctis: laudáte eum, in firmaménto virtútis eius.",
     "Lau(fg)dá(gf)te(gh) e(g)um(ixi) in sanc(g)tis:(f.) *(:) lau(f)dá(gh)te e(hj)um,(g) in(f) "
     "fir(f)ma(f)mén(f)to(f) vir(g)tú(fd)tis(f) e(g)ius.(f.) (::)"),
    ("introit 6", "Cantáte Dómino semper * et in sǽcula sæculórum. Amen.",
     "Cantáte(g) Dó(ixi)mino sem(g)per(f.) *(:) et(f) in(gh) sǽ(hj)cu(g)la(f) sæ(f)cu(g)ló(fd)rum.(f) "
     "A(g)men.(f.) (::)"),
    ("introit 4", "Cæli enárrant glóriam Dei: et ópera mánuum eius annúntiat.",
     "Cæ(hg)li(gh) enárrant gló(hg)ri(gi)am(i) De(hi)i:(h.) *(:) et(hg) ó(gh)pera mánuum eius "
     "an(gf)nún(gh)ti(g)at.(e.) (::)"),
    ("introit 8 b", (
        "Deus noster refúgium: adiútor in tribulatióne.\nDóminus virtútum nobíscum: suscéptor noster "
        "Deus est."
    ),
     "De(j)us(j) nos(ji)ter(jk) re(k)fú(jk)gi(j)um:(j.) *(:) ad(jh)iú(hj)tor(j) in(j) "
     "tri(j)bu(jji)la(gh)ti(ji)óne.(g.) (::) ℣. Dó(g)mi(hg)nus(gj) vir(j)tú(ji)tum(jk) "
     "no(k)bís(jk)cum:(j.) *(:) su(jh)scép(hj)tor(jji) nos(gh)ter(ji) Deus est.(g_h_d_/ffg.) (::)"),
]  # fmt: skip


@pytest.mark.parametrize(("tone", "text", "notes"), CASES)
def test_a_whole_text(tone, text, notes):
    is_introit, abrupt = tone.startswith("introit"), tone.endswith("!")
    score = psalm(text, tone).to_score() if is_introit else recite(text, tone.rstrip("!"), abrupt=abrupt)
    assert shown(score) == notes


@pytest.mark.parametrize(
    ("opening", "repeated"),
    [
        ("CAN(g)té(g)mus(g) Dó(g)mi(g)no(g)", "Cantémus Dómino"),
        ("O(g) SA(g)pi(g)én(g)ti(g)a(g)", "O Sapiéntia"),
        ("A(g) SO(g)lis(g) or(g)tu(g)", "A solis ortu"),
        ("A(g) DÓ(g)mi(g)no(g)", "A Dómino"),
        ("A(g) Ja(g)cob(g)", "A Jacob"),
        ("IN(g) PA(g)ce(g)", "In PAce"),
    ],
)
def test_a_repeat_has_ordinary_capitals(opening, repeated):
    assert parsed(chantsvg.render(f"(c4) {opening}", repeat=True)).findtext(".//desc") == repeated


def test_a_translation_gets_its_own_gloria_patri():
    both = psalm(
        "Laudáte eum * omnes gentes.", "2", doxology=True, translation="Praise him, * all ye nations."
    )
    words = parsed(chantsvg.render(both)).findtext(".//desc")
    order = ["all ye nations", "Glória Patri", "Glory be to the Father", "Sicut erat", "world without end"]
    assert sorted(order, key=words.index) == order
