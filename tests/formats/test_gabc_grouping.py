import pytest
from gabc_samples import music, neumes, parts

from chantsvg.model.elements import Group
from chantsvg.model.marks import LedgerLine
from chantsvg.model.notes import Neume, pitch_letter
from chantsvg.transform.grouping import LONGEST_GROUP


def letters(neume: Neume) -> str:
    return "@" * neume.fused + "".join(pitch_letter(note.pitch) for note in neume.notes)


@pytest.mark.parametrize(
    ("written", "figure"),
    [
        ("g", "single"),
        *[(written, "podatus") for written in ("gh", "gl", "gh~", "-gh", "gwh", "goh", "gOh", "go<h")],
        *[(written, "pes-quadratum") for written in ("gqh", "gWh")],
        ("ghO", "pes-oriscus"),
        *[(written, "clivis") for written in ("hg", "hg~", "hog")],
        *[(written, "torculus") for written in ("ghg", "-ghf", "gwhg")],
        ("gihg~", "torculus-liquescens"),
        ("ghgh", "torculus-resupinus"),
        ("ghghg", "torculus-resupinus-flexus"),
        ("hgh", "porrectus"),
        ("hghg", "porrectus-flexus"),
        ("ghi", "scandicus"),
        ("ghOi", "salicus"),
        ("ghOih", "salicus-flexus"),
        ("ihg~", "ancus"),
    ],
)
def test_figure(written: str, figure: str) -> None:
    assert [neume.figure for neume in neumes(written)] == [figure]


@pytest.mark.parametrize(
    ("written", "parted"),
    [
        ("gg", "g g"),
        ("gm", "g m"),
        ("ihg", "ih g"),
        ("fghi", "fgh i"),
        ("fg!hi", "fg hi"),
        ("gh~g", "gh g"),
        ("g-hi", "g hi"),
        ("fgwh", "f gh"),
        ("fgoh", "f gh"),
        ("ghv", "g h"),
        ("gvh", "g h"),
        ("hGF", "h g f"),
        ("gWhO", "g h"),
        ("gqhO", "g h"),
        ("gWf", "g f"),
        ("gixh", "g h"),
        ("gohg", "g @hg"),
    ],
)
def test_where_a_neume_ends(written: str, parted: str) -> None:
    assert " ".join(map(letters, neumes(written))) == parted


@pytest.mark.parametrize(
    ("written", "parted"),
    [
        ("g@h", "g @h"),
        ("@hg", "@hg"),
        ("g@hv", "g @h"),
        ("@[ghij]", "g @h @ij"),
        ("@[jihg]", "j @i @hg"),
        ("@[hgihj]", "hg @ihj"),
        ("@[ghwih]", "g @h @ih"),
        ("@[efogf]", "e @f @gf"),
        ("@[hgwh]", "h @gh"),
        ("@[ghgo]", "gh @g"),
        ("@[hg~f]", "hg @f"),
        ("@[GHig]", "g h @ig"),
        ("@[hgF]", "hg f"),
        ("@[gihiv]", "g @ih @i"),
        ("@[hgv]", "h g"),
        ("@[gh/ij]k", "gh @ij k"),
    ],
)
def test_fusion(written: str, parted: str) -> None:
    assert " ".join(map(letters, neumes(written))) == parted


@pytest.mark.parametrize(
    ("written", "sizes"),
    [
        ("ggg", [3]),
        ("gsss", [3]),
        ("hvGF", [3]),
        ("f!gwh", [3]),
        ("ixhi", [2]),
        ("g[gv:]h", [2]),
        ("g@h@i", [3]),
        ("ghgf", [3, 1]),
        ("hghghg", [4, 2]),
        ("g~g", [1, 1]),
        ("gixh", [1, 1]),
        ("hvGFgh", [3, 2]),
        ("d!ewf!gvvFEfvEDevDCd", [14]),
    ],
)
def test_notes_in_each_group(written: str, sizes: list[int]) -> None:
    assert [len(list(group.notes())) for group in music(written) if isinstance(group, Group)] == sizes


@pytest.mark.parametrize("mark", ["[oll:1;5mm]", "[alt:a]", "[gv:]", "[ev:]", "[[", "[ll:1]"])
@pytest.mark.parametrize("written", ["egikmkig", "hfhgh", "fhghf", "gwhvGF"])
def test_a_mark_never_regroups_fused_notes(written: str, mark: str) -> None:
    expected = list(map(letters, neumes(f"@[{written}]")))
    for place in [index for index, letter in enumerate(written) if letter not in "wv"]:
        marked = f"@[{written[:place]}{mark}{written[place:]}]"
        assert list(map(letters, neumes(marked))) == expected, marked


def test_a_ledger_line_inside_a_fused_figure_covers_all_of_it() -> None:
    found = parts("@[k[oll:1{1]m[oll:}]lm]")
    assert [type(part) for part in found] == [Neume, LedgerLine, Neume, LedgerLine]


def test_a_long_recitation_can_break() -> None:
    groups = [element for element in music("g" * 100) if isinstance(element, Group)]
    assert sum(len(group.parts) for group in groups) == 100
    assert max(len(group.parts) for group in groups) <= LONGEST_GROUP + 1
