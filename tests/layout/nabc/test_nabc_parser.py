import pytest
from hypothesis import given
from hypothesis import strategies as st

from chantsvg.layout.nabc.parser import (
    AncientNeume,
    Base,
    Dot,
    Letter,
    Modifier,
    Place,
    Puncta,
    Script,
    Sign,
    Skip,
    parse_nabc,
    script_of,
)


def neume(code: str) -> AncientNeume:
    snippet = parse_nabc(code)
    assert not snippet.faults
    (only,) = snippet.neumes
    return only


def signs(code: str) -> str:
    return " ".join("!".join(sign.code for sign in each.signs) for each in parse_nabc(code).neumes)


@pytest.mark.parametrize("base", Base)
def test_each_base(base: Base) -> None:
    assert neume(base.value) == AncientNeume((Sign(base),))


def test_modifiers_variant_and_height() -> None:
    assert neume("clS-2hi").signs == (Sign(Base.CLIVIS, (Modifier.MARK, Modifier.EPISEMA), 2, 3),)
    assert [neume(f"vih{pitch}").signs[0].height for pitch in "afnp"] == [-5, 0, 8, 9]


def test_modifiers_may_come_in_any_order() -> None:
    assert neume("cl>-M") == neume("clM->")


def test_neumes_need_nothing_between_them() -> None:
    assert signs("tatoclhhpihh") == "ta to cl pi"
    assert signs("stsut1salsst2st") == "st sa st"


def test_compound() -> None:
    assert signs("to!cl-!pive") == "to!cl-!pi"
    assert [sign.height for sign in neume("qlhh!po").signs] == [2, 0]


def test_puncta_keep_their_order_on_each_side() -> None:
    read = neume("visu2ppt1sux1ppn3")
    assert read.prepuncta == (Puncta(Dot.TRACTULUS, 1), Puncta(Dot.UNCINUS, 3))
    assert read.subpuncta == (Puncta(Dot.PUNCTUM, 2), Puncta(Dot.LIQUESCENT, 1))


def test_letters() -> None:
    assert neume("cllsc3lseq-4ltsr8").letters == (
        Letter("c", Place.UPPER_RIGHT),
        Letter("eq-", Place.LEFT),
        Letter("sr", Place.BELOW, tironian=True),
    )


def test_puncta_may_follow_a_letter() -> None:
    assert neume("pelsc2su2") == neume("pesu2lsc2")


def test_skips() -> None:
    assert neume("///```vi").skips == (Skip.LARGE_RIGHT, Skip.RIGHT, Skip.LARGE_LEFT, Skip.LEFT)
    assert neume("vi//") == neume("vi")


@pytest.mark.parametrize(
    ("code", "kept", "said"),
    [
        ("vixxta", "vi ta", "there is no neume xx"),
        ("xxlsc3ta", "ta", "there is no neume xx"),  # and no scandicus, though it holds sc3
        ("lsc3ta", "ta", "right after its neume"),
        ("su2", "", "right after its neume"),
        ("vihz/ta", "ta", "h is followed by a pitch"),
        ("vih", "", "h is followed by a pitch"),
        ("toS12ta", "ta", "a variant is one digit"),
        ("visu/ta", "vi ta", "a count from 1 to 9"),
        ("visu0", "vi", "a count from 1 to 9"),
        ("visu" + "9" * 5000, "vi", "a count from 1 to 9"),
        ("visuk1", "vi", "the shapes after su"),
        ("cllsc", "cl", "a place from 1 to 9"),
        ("clls3", "cl", "a letter has a name"),
        ("cl!/ta", "cl ta", "between two neumes"),
        ("VI?é/ta", "ta", "the nabc VI?é is not drawn"),
    ],
    ids=lambda value: value[:12],
)
def test_a_fault_costs_only_its_own_part(code: str, kept: str, said: str) -> None:
    (fault,) = parse_nabc(code).faults
    assert said in fault and len(fault) < 150
    assert signs(code) == kept


@given(st.text("vitaclsuph!/`-S>0129?", max_size=30))
def test_any_code_gives_neumes_or_a_fault(code: str) -> None:
    snippet = parse_nabc(code)
    assert snippet.neumes or snippet.faults or not code.strip("/`")


@pytest.mark.parametrize(
    ("codes", "script"),
    [
        ("un oc visun1 vippz1 pelsa2 viltsr2", Script.LAON),
        ("st qi cl- visut2", Script.ST_GALL),
        ("vi clsu2 pelsc2", None),
    ],
)
def test_script(codes: str, script: Script | None) -> None:
    assert {script_of(neume(code)) for code in codes.split()} == {script}
